"""Words that the file marks as another language stay, since one language's hesitation is another's word."""

import re
from dataclasses import dataclass, field

from sltclean.decide.decision import Decision
from sltclean.formats.document import Piece
from sltclean.text import flags

_CODES = {"eng": "en", "english": "en", "deu": "de", "ger": "de", "german": "de", "deutsch": "de"}


@dataclass(slots=True, eq=False)
class MarkedPiece(Piece):
    languages: list[str] = field(default_factory=list)  # each character's, or ""


def spare_foreign_words(passage: list[Piece], decision: Decision, language: str) -> None:
    if not (decision.spans and any(isinstance(piece, MarkedPiece) for piece in passage)):
        return
    marks: list[str] = []
    for piece in passage:
        marks += [*piece.languages, ""] if isinstance(piece, MarkedPiece) else [""] * (len(piece.text) + 1)
    foreign = {mark for mark in set(marks) if mark and _code(mark) != language}
    spared = {span for span in decision.spans if foreign & set(marks[slice(*decision.place(span.start, span.end))])}
    for span in spared:
        for word in decision.words[span.start : span.end]:
            word.flags &= ~flags.REMOVED
    for spans in (decision.spans, decision.loops):
        spans[:] = [span for span in spans if span not in spared]


def _code(tag: str) -> str:
    first = re.split("[-_]", tag.lower())[0]
    return _CODES.get(first, first)
