"""Text as Otter, Teams, Zoom and YouTube export it: speech under lines that give a name, a time or both."""

import re
from collections.abc import Iterator

from sltclean.formats.document import UNNAMED, Document, Piece
from sltclean.formats.headings import BARE, Heading, headings_in, name_lines
from sltclean.formats.source import Line, lines_of
from sltclean.text.cuts import Cut
from sltclean.text.labels import label_of, names_in

_COLUMN = re.compile(r"[^\t]+")
_NEW_SPEAKER = re.compile(r"\s*+(?:>>++|[-–—](?= ))")
_NOTICE = re.compile(
    r"Transcribed by https?://\S+"
    r"|[^a-z].{0,80} (?:(?:started|stopped) transcription|hat die Transkription (?:gestartet|beendet))"
    r"|\d{1,2} (?:hour|minute|second)s?(?:,? \d{1,2} (?:minute|second)s?){0,2}"
)
_LISTS = ("SUMMARY KEYWORDS", "SPEAKERS")  # Otter's, above the transcript
_SLOWEST_WORD = 1.0  # seconds


class Export(Document):
    """Every line stays, and an emptied one is left empty."""

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        lines = list(lines_of(text))
        texts = [line.text for line in lines]
        headings = headings_in(texts)
        named, first = name_lines(texts, headings), min(headings, default=0)
        has_names = bool(named) or any(heading.name for heading in headings.values())
        speech = [texts[n][headings[n].length if n in headings else 0 :].strip() for n in range(len(lines))]
        self._names = None if has_names else names_in(speech)
        self._places: list[int] = []
        self._speaker, self._stream, self._words = "", 0, 0
        chapters = _chapter_titles(speech, headings)
        heading = None
        for n, line in enumerate(lines):
            if n in headings:
                self._pass(heading, headings[n])
                heading = headings[n]
                self._speaker = (heading.name or f"{UNNAMED}{n}") if has_names else self._speaker
            if n in named:
                self._speaker = speech[n]
            elif speech[n] and not _NOTICE.fullmatch(speech[n]) and not (n < first and _is_title(speech, n)):
                self._add(line, headings[n].length if n in headings else 0, heading, alone=n in chapters)

    def _pass(self, last: Heading | None, heading: Heading) -> None:
        """Without the times at which speech ends, a silence shows in how few words there are."""
        if last is None or heading.start - last.start > self.longest_pause + self._words * _SLOWEST_WORD:
            self._stream += last is None or last.end is None
        self._words = 0

    def _add(self, line: Line, at: int, heading: Heading | None, alone: bool) -> None:
        if self._names is not None:
            if mark := _NEW_SPEAKER.match(line.text, at):
                at, self._speaker = mark.end(), f"{UNNAMED}{line.number}"
            label = label_of(line.text[at:], names=self._names)
            at, self._speaker = at + label.end, label.speaker or self._speaker
        start, end = (heading.start, heading.end) if heading else (None, None)
        for n, column in enumerate(_COLUMN.finditer(line.text, at)):
            if speech := column[0].strip():
                stream = (line.number, n) if alone or n else self._stream
                self.pieces.append(Piece(speech, line.number, self._speaker, stream, start, end))
                self._places.append(line.start + column.start() + column[0].index(speech))
                self._words += speech.count(" ") + 1

    def cuts(self) -> Iterator[Cut]:
        for place, piece in zip(self._places, self.pieces, strict=True):
            if piece.edited is not None:
                start = place
                while not piece.clean and start and self.text[start - 1] == " ":
                    start -= 1
                yield Cut(start, place + len(piece.text), piece.clean)


def _is_title(lines: list[str], n: int) -> bool:
    """Of a line above the first heading."""
    listed = any(line in _LISTS for line in lines[max(n - 2, 0) : n])
    return listed or not (lines[n][0].islower() or lines[n][-1] in ".?!")


def _chapter_titles(lines: list[str], headings: dict[int, Heading]) -> set[int]:
    """Where times and lines alternate, as on YouTube, a second line under a time is no part of the speech."""
    times = [n for n, heading in headings.items() if heading.kind == BARE]
    if 2 * sum(n + 2 in headings for n in times) < len(times):
        return set()
    return {n + 2 for n in times if n + 3 in headings and lines[n + 2][:1].isupper()}
