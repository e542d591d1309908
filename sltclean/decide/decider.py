"""From pieces of text to their words and the spans that go. Each sentence is decided by itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sltclean.decide.candidates import doubtful_sentences, likely_spans
from sltclean.decide.decision import Decision
from sltclean.decide.policy import Policy, Stayed
from sltclean.decide.settings import LEAST_SCORE
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import FILLER, Probabilities, Span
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

    def decide(self, texts: Sequence[str]) -> list[Decision]:
        decisions = list(map(self.read, texts))
        every_row = self.model.detector.probabilities_of([decision.words for decision in decisions])
        for decision, rows in zip(decisions, every_row, strict=True):
            if self.policy.protect or decision.moses:
                self._protect(decision)
            for start, end in doubtful_sentences(decision.words, rows, 0 if self.decoders else LEAST_SCORE):
                spans, stayed = self._choose(decision.words[start:end], rows[start:end])
                decision.spans.extend([span.moved(start) for span in spans] if start else spans)
                if decision.stayed is not None:
                    decision.stayed.extend((span.moved(start), keeper) for span, keeper in stayed)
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
        spans = likely_spans(words, rows, bar.usual)
        if bar.falls_for(spans):
            spans = likely_spans(words, rows, bar.usual)
        for decoder in self.decoders:
            rows = decoder(words, rows, bar.usual)
            spans = likely_spans(words, rows, bar.usual)
        chosen, stayed = self.policy.choose(words, spans, bar)
        if self.explain:
            stayed += [(span, self.policy.keeper_of(words, span, bar)) for span in _unlikely(words, rows, spans)]
        return chosen, sorted(stayed)


def _unlikely(words: list[Word], rows: Probabilities, likely: list[Span]) -> list[Span]:
    """What a reader may wonder about besides: the faint doubts, and words that are spelled like a hesitation."""
    taken = {i for span in likely for i in range(span.start, span.end)}
    spelled = [Span(i, i + 1, FILLER, 1.0) for i, word in enumerate(words) if word.flags & flags.LOOKALIKE]
    others = likely_spans(words, rows, LEAST_SCORE) + spelled
    return [span for span in others if taken.isdisjoint(range(span.start, span.end))]
