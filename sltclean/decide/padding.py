"""The padding that the level "full" removes: "okay, so", "halt", "sozusagen"."""

from collections.abc import Iterator

from sltclean.decide.settings import LEAST_SCORE
from sltclean.detectors.base import FILLER, Probabilities, Span
from sltclean.detectors.evidence import IS_PADDING
from sltclean.text import flags
from sltclean.text.words import Word

_SET_OFF = 0.75


def padding_spans(words: list[Word], rows: Probabilities | None) -> list[Span]:
    """Without the evidence of a model that has learned padding, only what commas set off counts as such."""
    spans = []
    for start, end in _phrases(words):
        if rows is not None:
            score = min(float(rows[start:end, IS_PADDING].mean()), 1.0)
        else:
            opens = start == 0 or words[start - 1].pause == flags.COMMA
            score = _SET_OFF * (opens and words[end - 1].pause == flags.COMMA)
        if score >= LEAST_SCORE:
            spans.append(Span(start, end, FILLER, score))
    return spans


def _phrases(words: list[Word]) -> Iterator[tuple[int, int]]:
    start = 0
    for i, word in enumerate(words):
        if not word.flags & flags.PADDING:
            start = i + 1
        elif not word.flags & flags.UNFINISHED:
            yield start, i + 1
            start = i + 1
