"""One line of a cue: the speech in it, apart from tags, character references and labels."""

import html
import re
from dataclasses import dataclass

from sltclean.formats.document import Piece
from sltclean.text.labels import label_of
from sltclean.text.marks import MARKUP

_UNIT = re.compile(rf"(<[bB][rR] ?/?>)|({MARKUP})|(&#?\w{{2,10}};)|.", re.DOTALL)
_VOICE = re.compile(r"<v(?:\.[^\s<>]{0,200}+)?[ \t]+([^<>]{1,400}+)>")
_NEW_SPEAKER = re.compile(r"(?:[-–—]++(?=\s|[^\W\d])|>>++)\s*+")
_STAMP = r"<[\d:.]{5,14}>"
_EMPTIED = re.compile(
    rf"<([A-Za-z]+)(?:[ .][^<>]{{0,400}}+)?>(\s?)</\1>|{_STAMP}(?=(?:</c>|<c[^<>]{{0,80}}+>){{0,4}}{_STAMP})"
)
_LAST_STAMP = re.compile(rf"{_STAMP}(?=(?:</\w{{1,9}}>){{0,4}}$)")
_MARKUP = re.compile(MARKUP)


def split_at_voices(line: str) -> list[str]:
    starts = [match.start() for match in _VOICE.finditer(line) if _MARKUP.sub("", line[: match.start()][-999:]).strip()]
    return [line[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]


def _units(source: str) -> tuple[list[str], list[int], str]:
    """The source in tags and characters, the numbers of those that show, and what they show."""
    if not any(character in source for character in "<{&"):
        return list(source), list(range(len(source))), source
    units, shown, characters = list[str](), [], []
    for match in _UNIT.finditer(source):
        reference = html.unescape(match[3]) if match[3] else ""
        parts = list(match[0]) if match[3] and len(reference) != 1 else [match[0]]
        for part in parts:
            if not match[2]:
                shown.append(len(units))
                characters.append(" " if match[1] else reference if len(part) > 1 else part)
            units.append(part)
    return units, shown, "".join(characters)


@dataclass
class Caption:
    """What one voice says in one line. The speech is `shown[start:]`, less the space after it."""

    source: str
    shown: str
    start: int
    speaker: str | None  # "" for a new speaker without a name, None for no sign of a change
    piece: Piece | None = None

    @classmethod
    def read(cls, source: str) -> "Caption":
        shown = _units(source)[2] if "<" in source or "{" in source or "&" in source else source
        start = len(shown) - len(shown.lstrip())
        dash = _NEW_SPEAKER.match(shown, start)
        start = dash.end() if dash else start
        label, voice = label_of(shown[start:]), _VOICE.search(source)
        start = len(shown) - len(shown[start + label.end :].lstrip())
        return cls(source, shown, start, voice[1].strip() if voice else label.speaker or ("" if dash else None))

    @property
    def speech(self) -> str:
        return self.shown[self.start :].rstrip()

    @property
    def is_emptied(self) -> bool:
        return self.piece is not None and not self.piece.clean

    @property
    def label(self) -> str:
        """All that tells who speaks."""
        units, shown, _ = _units(self.source)
        voice = _VOICE.search(self.source)
        unclosed = voice[0] if voice and "</v>" not in self.source else ""
        return unclosed + "".join(units[n] for n in shown[: self.start]).lstrip()

    @property
    def styling(self) -> str:
        """The tags that an emptied line leaves open or closes for other lines, but for its voice."""
        tags = "".join(match[0] for match in _MARKUP.finditer(self.source) if not re.fullmatch(_STAMP, match[0]))
        return _VOICE.sub("", _tidied(tags))

    def written(self) -> str:
        if self.piece is None or self.piece.edited is None:
            return self.source
        units, shown, _ = _units(self.source)
        places, text, edited = shown[self.start :], self.piece.text, list(self.piece.edited)
        for i in range(len(edited)):
            if edited[i] == " ":
                _move_blank(edited, text, places, i)
        for place, old, new in zip(places, text, edited, strict=False):
            units[place] = new.replace(old, units[place], 1)
        result = _tidied("".join(units))
        return result if _LAST_STAMP.search(self.source) else _LAST_STAMP.sub("", result)


def _move_blank(edited: list[str], text: str, places: list[int], i: int) -> None:
    """Of the blanks on both sides of removed words, the later stays if it follows a tag: `<c> word</c>`."""
    last = i
    while last + 1 < len(edited) and not edited[last + 1]:
        last += 1
    if last > i and text[last] == " " and places[last] > places[last - 1] + 1:
        edited[i], edited[last] = "", " "


def _tidied(source: str) -> str:
    """Without pairs of tags that hold nothing, and the times of words that are gone."""
    for _ in range(8):
        source, count = _EMPTIED.subn(lambda match: match[2] or "", source)
        if not count:
            break
    return source
