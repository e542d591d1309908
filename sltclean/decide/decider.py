"""From pieces of text to their words and the spans that go. Each sentence is decided by itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sltclean.decide.candidates import doubtful_sentences, hesitations_in, likely_spans
from sltclean.decide.decision import Decision
from sltclean.decide.judge import Judge
from sltclean.decide.padding import padding_spans
from sltclean.decide.policy import Policy, Stayed
from sltclean.decide.rivals import winners
from sltclean.decide.settings import FULL, LEAST_DOUBT, LEAST_SCORE
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import FILLER, KINDS, Probabilities, Span
from sltclean.detectors.corrections import corrections_in
from sltclean.errors import ModelError
from sltclean.models.model import Model
from sltclean.text import flags
from sltclean.text.moses import MosesLine
from sltclean.text.words import Word

# Revises the detector's probabilities for a sentence, given the threshold that they will be held to.
Decoder = Callable[[list[Word], Probabilities, float], Probabilities]


@dataclass(frozen=True)
class Decider:
    model: Model
    policy: Policy
    tokenized: bool = False
    decoders: tuple[Decoder, ...] = ()
    explain: bool = False

    def read(self, text: str) -> Decision:
        """The text's words, none of them removed yet."""
        moses = MosesLine(text) if self.tokenized else None
        reading = moses.reading if moses else text
        return Decision(text, reading, self.model.splitter.split(reading), [], moses, [] if self.explain else None)

    @cached_property
    def _judge(self) -> Judge | None:
        """A decoder takes its place."""
        if self.decoders or not self.model.forest:
            return None
        try:
            return Judge(self.model.extractor, self.model.forest)
        except ValueError:
            raise ModelError("the model is damaged (its judge does not fit); copy or train it again") from None

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_judge"}

    def decide(self, texts: Sequence[str]) -> list[Decision]:
        decisions, witness = list(map(self.read, texts)), self.model.witness
        lines = [decision.words for decision in decisions]
        every_row = witness.evidence_of(lines) if witness else self.model.detector.probabilities_of(lines)
        signs = flags.LOOKALIKE | flags.FRAGMENT | flags.UNFINISHED | flags.PADDING * (self.policy.level == FULL)
        for decision, rows in zip(decisions, every_row, strict=True):
            if self.policy.protect or decision.moses:
                self._protect(decision)
            for start, end in doubtful_sentences(decision.words, rows, 0 if self.decoders else LEAST_DOUBT, signs):
                spans, stayed = self._choose(decision.words[start:end], rows[start:end])
                decision.spans.extend([span.moved(start) for span in spans] if start else spans)
                if decision.stayed is not None:
                    decision.stayed.extend((span.moved(start), keeper) for span, keeper in sorted(stayed))
        return decisions

    def _protect(self, decision: Decision) -> None:
        words = decision.words
        if self.policy.protect:
            self.policy.mark_protected(decision.reading, words, [(word.start, word.end) for word in words])
        if self.policy.protect and decision.moses:
            self.policy.mark_protected(decision.text, words, [decision.place(i, i + 1) for i in range(len(words))])
        if decision.moses:
            decision.moses.protect_shared_tokens(words)

    def _choose(self, words: list[Word], rows: Probabilities) -> tuple[list[Span], list[Stayed]]:
        bar = Bar(self.policy.thresholds, words)
        spans = self._judged(words, rows, self._judge) if self._judge else self._likely(words, rows, bar)
        chosen, stayed = self.policy.choose(words, spans, bar)
        if self.policy.level == FULL:
            learned = self.model.witness and self.model.manifest.get("knows_padding")
            padding, left = self.policy.choose_padding(words, padding_spans(words, rows if learned else None))
            chosen, stayed = sorted(chosen + padding), _still_there(words, stayed + left)
        if self.explain:
            others = _spelled_alike(words) + ([] if self._judge else likely_spans(words, rows, LEAST_SCORE))
            taken = {i for span in spans + chosen for i in range(span.start, span.end)}
            others = [span for span in others if taken.isdisjoint(range(span.start, span.end))]
            stayed += [(span, self.policy.keeper_of(words, span, bar)) for span in others]
        return chosen, stayed

    def _judged(self, words: list[Word], rows: Probabilities, judge: Judge) -> list[Span]:
        rivals = judge.spans(words, rows)
        if self.model.manifest.get("corrections"):
            rivals += corrections_in(words, self.model.lexicon.prepositions)
        spans = [span for span in winners(len(words), rivals) if not words[span.start].flags & flags.HESITATION]
        return sorted(spans + hesitations_in(words))

    def _likely(self, words: list[Word], rows: Probabilities, bar: Bar) -> list[Span]:
        """Without a judge, the words' own chances make the spans."""
        rows = np.ascontiguousarray(rows[:, : len(KINDS)])
        spans = likely_spans(words, rows, bar.usual)
        if bar.falls_for(spans):
            spans = likely_spans(words, rows, bar.usual)
        for decoder in self.decoders:
            rows = decoder(words, rows, bar.usual)
            spans = likely_spans(words, rows, bar.usual)
        return spans


def _spelled_alike(words: list[Word]) -> list[Span]:
    return [Span(i, i + 1, FILLER, 1.0) for i, word in enumerate(words) if word.flags & flags.LOOKALIKE]


def _still_there(words: list[Word], stayed: list[Stayed]) -> list[Stayed]:
    return [own for own in stayed if not all(word.flags & flags.REMOVED for word in words[own[0].start : own[0].end])]
