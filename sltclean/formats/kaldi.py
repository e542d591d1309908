"""Kaldi's `text`: a line for each utterance, which begins with its identifier."""

import re
from collections.abc import Iterator

from sltclean.formats.document import Document, Piece
from sltclean.formats.entries import edited_entries
from sltclean.formats.lexicon_words import respelled, spoken
from sltclean.formats.source import Line, lines_of
from sltclean.text.cuts import Cut

_ENTRY = re.compile(r"\s+(\S+)")


class Kaldi(Document):
    """Each utterance is cleaned by itself. An emptied one keeps its identifier, which other files refer to."""

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        self._lines: list[Line] = []
        for line in lines_of(text):
            if said := " ".join(filter(None, map(spoken, line.text.split()[1:]))):
                self.pieces.append(Piece(said, line.number, stream=line.number))
                self._lines.append(line)

    def cuts(self) -> Iterator[Cut]:
        for line, piece in zip(self._lines, self.pieces, strict=True):
            if piece.edited is not None:
                yield from self._cuts_in(line, piece)

    def _cuts_in(self, line: Line, piece: Piece) -> Iterator[Cut]:
        entries = list(_ENTRY.finditer(line.text.rstrip(), len(line.text) - len(line.text.lstrip())))
        words = iter(edited_entries(piece.text.split(" "), [piece]))
        kept = []
        for entry in entries:
            if not spoken(entry[1]):
                kept.append(entry[0])
            elif (word := next(words)) is not None:
                kept.append(entry[0].removesuffix(entry[1]) + respelled(entry[1], word))
        # The space after the identifier may be a tab, and stays what it is.
        speech = "".join(kept).lstrip()
        yield Cut(line.start + entries[0].start(1 if speech else 0), line.start + entries[-1].end(), speech)
