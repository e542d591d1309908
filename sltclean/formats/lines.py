"""Plain text whose speech runs on across lines: wrapped text, and dialogue in lines of `Name: text`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sltclean.formats.document import Document, Piece, Row
from sltclean.results import Tagged, moved
from sltclean.text.cuts import Cut, apply_cuts
from sltclean.text.labels import label_of, names_in

_COLUMN = re.compile(r"[^\t]+")


class _Line(NamedTuple):
    start: int
    text: str
    pieces: list[tuple[int, Piece]]  # each with its place in the line

    def cuts(self) -> Iterator[Cut]:
        for start, piece in self.pieces:
            if piece.edited is not None:
                before = start if piece.clean else len(self.text[:start].rstrip(" "))
                yield Cut(before, start + len(piece.text), piece.clean)


class Wrapped(Document):
    """An empty line ends a paragraph, and each tab-separated column is a text of its own."""

    has_turns = False

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        self._lines: list[_Line] = []
        at, paragraph, speaker = 0, 0, ""
        lines = text.removesuffix("\n").split("\n") if text else []
        names = names_in(map(str.strip, lines)) if self.has_turns else ()
        for number, whole in enumerate(lines, 1):
            line = whole.removesuffix("\r")
            label = label_of(line, self.has_turns, names)
            speaker = label.speaker or speaker
            paragraph += not (line.strip() or self.has_turns)
            pieces = []
            for column in _COLUMN.finditer(line, label.end):
                if speech := column[0].strip():
                    stream = paragraph, line.count("\t", label.end, column.start())
                    piece = Piece(speech, number, speaker, stream, announced=self.has_turns and bool(label.speaker))
                    pieces.append((column.start() + column[0].index(speech), piece))
            self.pieces += [piece for _, piece in pieces]
            self._lines.append(_Line(at, line, pieces))
            at += len(whole) + 1

    def cuts(self) -> Iterator[Cut]:
        for line in self._lines:
            yield from (Cut(line.start + start, line.start + end, clean) for start, end, clean in line.cuts())

    def rows(self) -> Iterator[Row]:
        """One for each line, label and all."""
        for number, line in enumerate(self._lines, 1):
            removals = [own for start, piece in line.pieces for own in moved(piece.removals, start)]
            kept = [own for start, piece in line.pieces for own in moved(piece.kept, start)]
            yield Row(number, Tagged(line.text, apply_cuts(line.text, line.cuts()), removals, kept or None))


class Dialogue(Wrapped):
    """A line without a name is the last speaker's."""

    has_turns = True
