"""One line of a cue: the speech in it, apart from tags, character references and labels."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from sltclean.formats.document import Piece
from sltclean.formats.markup import Look, Markup
from sltclean.text.labels import label_of

VOICE = re.compile(r"<v(?:\.[^\s<>]{0,200}+)?[ \t]+([^<>]{1,400}+)>")
_NEW_SPEAKER = re.compile(r"(?:[-‐–—]++(?=\s|[^\W\d]|[\[(\"„“¿¡…]|\.\.)|>>++)\s*+")
_STAMP = r"<[\d:.]{5,14}>"
_EMPTIED = re.compile(
    rf"<([A-Za-z]+)(?:[ .][^<>]{{0,400}}+)?>(\s?)</\1>|{_STAMP}(?=(?:</c>|<c[^<>]{{0,80}}+>){{0,4}}{_STAMP})"
    r"|\{\\([ibus])1\}(\s?)\{\\\3(?:0)\}"
)
_LAST_STAMP = re.compile(rf"{_STAMP}(?=(?:</\w{{1,9}}>){{0,4}}$)")
_CLOSING = re.compile(r"(?:</\w{1,9}>|\s)*+")


@dataclass
class Caption:
    """What one voice says in one line. The speech is `shown[start:]`, less the space after it."""

    source: str
    markup: Markup
    shown: str
    start: int
    speaker: str | None  # "" for a new speaker without a name, None for no sign of a change
    looks: list[Look] = field(default_factory=list)  # of the speech, if the cue's tags tell any
    piece: Piece | None = None

    @classmethod
    def read(cls, source: str, markup: Markup, names: Collection[str]) -> "Caption":
        shown = markup.text_of(source)
        start = len(shown) - len(shown.lstrip())
        dash = _NEW_SPEAKER.match(shown, start)
        start = dash.end() if dash else start
        label, voice = label_of(shown[start:], names=names), VOICE.search(source)
        start = len(shown) - len(shown[start + label.end :].lstrip())
        return cls(source, markup, shown, start, voice[1].strip() if voice else label.speaker or ("" if dash else None))

    @property
    def speech(self) -> str:
        return self.shown[self.start :].rstrip()

    @property
    def colour(self) -> str:
        return Counter(look.colour for look in self.looks).most_common(1)[0][0] if self.looks else ""

    @property
    def is_emptied(self) -> bool:
        return self.piece is not None and not self.piece.clean

    @property
    def label(self) -> str:
        """All that tells who speaks."""
        units, places, _ = self.markup.shown(self.source)
        voice = VOICE.search(self.source)
        unclosed = voice[0] if voice and "</v>" not in self.source else ""
        return unclosed + "".join(units[n] for n in places[: self.start]).lstrip()

    @property
    def styling(self) -> str:
        """The tags that an emptied line leaves open or closes for other lines, but for its voice."""
        tags = "".join(match[0] for match in self.markup.tag.finditer(self.source) if not re.match(_STAMP, match[0]))
        return VOICE.sub("", _tidied(tags))

    def written(self) -> str:
        if self.piece is None or self.piece.edited is None:
            return self.source
        units, shown, _ = self.markup.shown(self.source)
        places, text, edited = shown[self.start :], self.piece.text, list(self.piece.edited)
        for i in range(len(edited)):
            if edited[i] == " ":
                _move_blank(edited, text, places, i)
        for place, old, new in zip(places, text, edited, strict=False):
            units[place] = new.replace(old, units[place], 1)
        result = _tidied("".join(units))
        return result if _LAST_STAMP.search(self.source) else _LAST_STAMP.sub("", result)


def captions_in(line: str, looks: list[Look], markup: Markup, names: Collection[str], coloured: bool) -> list[Caption]:
    """One for each voice. With `coloured`, a change of colour is one of voice."""
    voices = [match.start() for match in VOICE.finditer(line)]
    starts = [end for start, end in pairwise([0, *voices]) if markup.text_of(line[start:end]).strip()]
    if coloured and not voices:
        starts = list(_colour_changes(line, looks))
    captions = [Caption.read(line[start:end], markup, names) for start, end in pairwise([0, *starts, len(line)])]
    at = 0
    for caption in captions if looks else ():
        caption.looks = looks[at + caption.start : at + caption.start + len(caption.speech)]
        at += len(caption.shown)
    return captions


def _colour_changes(line: str, looks: list[Look]) -> Iterator[int]:
    """A name's colour, and that of a stressed word, are no change of speaker."""
    runs = [list(run) for _, run in groupby((own for own in looks if own.character.strip()), lambda own: own.colour)]
    colours = [run[0].colour for run in runs]
    for n, (left, right) in enumerate(pairwise(runs)):
        end = right[0].place
        start = left[-1].place + 1
        if line[start - 1] == "&" or left[-1].character == ":" or " " not in line[start:end]:
            continue
        inset = colours[n] in colours[n + 2 : n + 3] or (n > 0 and colours[n - 1] == colours[n + 1])
        phrases = all(any(" " in line[a.place : b.place] for a, b in pairwise(run)) for run in (left, right))
        if left[-1].character in ".?!…" or (not inset and (phrases or all(colours[n : n + 2]))):
            closing = _CLOSING.match(line, start)
            yield closing.end() if closing else start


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
        source, count = _EMPTIED.subn(lambda match: match[2] or match[4] or "", source)
        if not count:
            break
    return source
