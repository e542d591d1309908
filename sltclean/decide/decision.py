"""A piece of text with its words and the spans that go, as cuts and as results."""

from bisect import bisect_left
from functools import partial
from math import ceil
from typing import NamedTuple

from sltclean.decide.guards import MARKERS, is_negated
from sltclean.decide.policy import Stayed, sort_of
from sltclean.decide.reasons import reason_for
from sltclean.detectors.base import FILLER, KINDS, Span
from sltclean.models.model import Model
from sltclean.results import Removal
from sltclean.text import flags
from sltclean.text.cuts import Cut, Run
from sltclean.text.editor import plan_cuts, runs_of
from sltclean.text.moses import MosesLine
from sltclean.text.words import Word

_AFTER_A_DENIAL = 3  # a comma counts so much more there, since without it the denial would run on


class Decision(NamedTuple):
    text: str
    reading: str  # the text that the words' places refer to
    words: list[Word]
    spans: list[Span]
    moses: MosesLine | None
    stayed: list[Stayed] | None  # if they were asked for
    loops: list[Span]  # those of `spans` that are a recogniser's loops

    def place(self, start: int, end: int) -> tuple[int, int]:
        """Where the words `start:end` stand in the text."""
        place = self.words[start].start, self.words[end - 1].end
        return self.moses.source_span(*place) if self.moses else place

    def cuts(self, model: Model) -> list[Cut]:
        """In the text."""
        if not self.spans:
            return []
        runs = runs_of(self.words, self.spans, FILLER)
        cuts = plan_cuts(self.reading, self.words, runs, partial(self._comma_chance, model))
        if self.moses:
            return list(self.moses.cuts((word for run in runs for word in self.words[run.start : run.end]), cuts))
        return cuts

    def _comma_chance(self, model: Model, run: Run) -> float:
        # The comma model knows prose, which has no "everywhere, you know?".
        if run.end < len(self.words) and self.words[run.end].flags & flags.ASIDE:
            return 1.0
        before = self.words[run.start - 1].flags if run.start else 0
        if before & flags.SUSPECTED and run.start < run.end:
            return 1.0
        if before & flags.SUSPENDED and run.end < len(self.words) and self.words[run.end].flags & flags.CONJUNCTION:
            return 0.0
        denied = (
            run.start < run.end and before and not before & flags.FUNCTION and is_negated(self.words, run.start - 1)
        )
        return model.commas.probability(self.words, run) * (_AFTER_A_DENIAL if denied else 1)

    def removals(self, offset: int = 0) -> list[Removal]:
        # Rounding up keeps a score from showing below the threshold that it passed.
        return [self._described(span, offset, min(ceil(span.score * 10_000) / 10_000, 1.0)) for span in self.spans]

    def kept(self, offset: int = 0) -> list[Removal]:
        """The candidates that stayed."""
        return [self._described(span, offset, int(span.score * 10_000) / 10_000, by) for span, by in self.stayed or ()]

    def _described(self, span: Span, offset: int, score: float, kept_by: str = "") -> Removal:
        start, end = self.place(span.start, span.end)
        at = bisect_left(self.loops, span)
        reason = "loop" if self.loops[at : at + 1] == [span] else reason_for(self.words, span)
        about = KINDS[span.kind], score, sort_of(self.words, span) == MARKERS, reason, kept_by
        return Removal(offset + start, offset + end, self.text[start:end], *about)
