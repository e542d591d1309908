"""From pieces of text to their words and the spans that go."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from sltclean.decide.candidates import likely_spans, threshold_for
from sltclean.decide.policy import Policy, is_discourse
from sltclean.detectors.base import FILLER, KINDS, Probabilities, Span
from sltclean.models.model import Model
from sltclean.results import Removal
from sltclean.text import flags
from sltclean.text.cuts import Cut, Run
from sltclean.text.editor import plan_cuts, runs_of
from sltclean.text.moses import MosesLine
from sltclean.text.words import Word, sentence_ends

# Revises the detector's probabilities for some words, given the threshold that they will be held to.
Decoder = Callable[[list[Word], Probabilities, float], Probabilities]


class Decision(NamedTuple):
    text: str
    reading: str  # the text that the words' places refer to
    words: list[Word]
    spans: list[Span]
    moses: MosesLine | None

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
        return model.commas.probability(self.words, run)

    def removals(self, offset: int = 0) -> list[Removal]:
        found = []
        for span in self.spans:
            start, end = self.place(span.start, span.end)
            # Rounding up keeps a score from showing below the threshold that it passed.
            score = min(ceil(span.score * 10_000) / 10_000, 1.0)
            discourse = is_discourse(self.words, span)
            found.append(
                Removal(offset + start, offset + end, self.text[start:end], KINDS[span.kind], score, discourse)
            )
        return found


@dataclass(frozen=True)
class Decider:
    model: Model
    policy: Policy
    tokenized: bool = False
    decoders: tuple[Decoder, ...] = ()

    def read(self, text: str) -> Decision:
        """The text's words, none of them removed yet."""
        moses = MosesLine(text) if self.tokenized else None
        reading = moses.reading if moses else text
        return Decision(text, reading, self.model.splitter.split(reading), [], moses)

    def decide(self, texts: Sequence[str], running: bool = False) -> list[Decision]:
        """Each text is decided by itself. In `running` text, which has no lines, each sentence is."""
        decisions = list(map(self.read, texts))
        every_row = self.model.detector.probabilities_of([decision.words for decision in decisions])
        for decision, rows in zip(decisions, every_row, strict=True):
            words = decision.words
            if self.policy.protect or decision.moses:
                self._protect(decision)
            if not running:
                decision.spans.extend(self._choose(words, rows))
                continue
            for start, end in pairwise([0, *sentence_ends(words)]):
                spans = self._choose(words[start:end], rows[start:end])
                decision.spans.extend(span.moved(start) for span in spans)
        return decisions

    def _protect(self, decision: Decision) -> None:
        text, reading, words, _, moses = decision
        if self.policy.protect:
            self.policy.mark_protected(reading, words, [(word.start, word.end) for word in words])
        if self.policy.protect and moses:
            self.policy.mark_protected(text, words, [decision.place(i, i + 1) for i in range(len(words))])
        if moses:
            moses.protect_shared_tokens(words)

    def _choose(self, words: list[Word], rows: Probabilities) -> list[Span]:
        threshold, hesitant = threshold_for(words, self.policy.thresholds), self.policy.thresholds.hesitant
        likely = likely_spans(words, rows, threshold)
        # One sure disfluency shows that a line is verbatim, as a hesitation does.
        if likely and threshold > hesitant and any(span.score >= threshold for span in likely):
            threshold, likely = hesitant, likely_spans(words, rows, hesitant)
        for decoder in self.decoders:
            rows = decoder(words, rows, threshold)
            likely = likely_spans(words, rows, threshold)
        return likely and self.policy.choose(words, likely, threshold)
