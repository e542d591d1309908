"""What a subtitle's source shows, and in which colour and language."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from sltclean.text.marks import MARKUP

_DIRECTION = r"&(?:lrm|rlm|#820[67]|#[xX]200[eEfF]);|[\u200e\u200f\u202a-\u202e\u2066-\u2069]"
_SPECIAL = re.compile(rf"[<{{&\\\[]|{_DIRECTION}")
_TELLING = re.compile(r"(?i:colou?r|lang)|<c\.|\\1?c&")
_TAG_NAME = re.compile(r"</?([A-Za-z]+)")
_COLOUR = re.compile(r"""(?i)<(?:font|span)\b.*?(?<!-)colou?r ?[=:] ?["']?#?(\w+)|<c\.([^\s>]+)""")
_OVERRIDDEN_COLOUR = re.compile(r"\\(?:1?c(?:&H(\w+)|(?=[\\}]))|r)")
_LANGUAGE = re.compile(r"""<lang(?:\.\S*+)?\s+([\w-]+)|<\w+ .*?\blang=["']?([\w-]+)""")
# White is the usual colour, and YouTube's two greys tell how sure it is of a word.
_PLAIN = re.compile(r"white|(?:color)?(?:f{3}|f{6}|c{6}|e5e5e5)|bg_\w+")
_DEEPEST = 16


class Shown(NamedTuple):
    units: list[str]  # the source, in tags and characters
    places: list[int]  # the numbers of the units that show
    text: str


class Look(NamedTuple):
    """Of one character that shows."""

    place: int  # in the source
    character: str
    colour: str
    language: str


class Markup:
    def __init__(self, tag: str, blank: str) -> None:
        self.tag = re.compile(tag)
        self._unit = re.compile(rf"({blank})|({tag}|{_DIRECTION})|(&#?\w{{2,10}};)|.", re.DOTALL)

    def text_of(self, source: str) -> str:
        return self.shown(source).text if _SPECIAL.search(source) else source

    def shown(self, source: str) -> Shown:
        if not _SPECIAL.search(source):
            return Shown(list(source), list(range(len(source))), source)
        units, places, characters = list[str](), [], []
        for match in self._unit.finditer(source):
            reference = html.unescape(match[3]) if match[3] else ""
            parts = list(match[0]) if match[3] and len(reference) != 1 else [match[0]]
            for part in parts:
                if not match[2]:
                    places.append(len(units))
                    characters.append(" " if match[1] else reference if len(part) > 1 else part)
                units.append(part)
        return Shown(units, places, "".join(characters))

    def looks(self, lines: list[str]) -> Iterator[list[Look]]:
        """For each line of a cue, whose tags may span lines. They are empty if no tag tells a colour or a language."""
        telling = any(("<" in line or "{" in line) and _TELLING.search(line) for line in lines)
        opened = [("", "", "")]  # each open tag's name, with the colour and the language inside it
        for line in lines:
            looks, place = [], 0
            units, places, text = self.shown(line if telling else "")
            characters = dict(zip(places, text, strict=True))
            for n, unit in enumerate(units):
                if n in characters:
                    looks.append(Look(place, characters[n], *opened[-1][1:]))
                else:
                    _follow(unit, opened)
                place += len(unit)
            yield looks


def _follow(tag: str, opened: list[tuple[str, str, str]]) -> None:
    name, (outer, colour, language) = _TAG_NAME.match(tag), opened[-1]
    if not name:
        for value in _OVERRIDDEN_COLOUR.findall(tag):
            opened[-1] = outer, _colour(value), language
    elif tag.startswith("</"):
        if depths := [n for n, own in enumerate(opened) if own[0] == name[1].lower()]:
            del opened[depths[-1] :]
    elif len(opened) < _DEEPEST:
        painted, marked = _COLOUR.match(tag), _LANGUAGE.match(tag)
        colour = _colour(painted[1] or painted[2]) if painted else colour
        opened.append((name[1].lower(), colour, marked[1] or marked[2] if marked else language))


def _colour(value: str) -> str:
    return ".".join(part for part in value.lower().split(".") if not _PLAIN.fullmatch(part))


HTML = Markup(MARKUP, blank=r"<[bB][rR] ?/?>|\[br\]")
SUBSTATION = Markup(rf"\{{[^{{}}]*+\}}|{MARKUP}", blank=r"\\[nh]")
