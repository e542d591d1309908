"""From pieces of text to their words and the spans that go. Each sentence is decided by itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from sltclean.decide.candidates import doubtful_sentences, hesitations_in, likely_spans
from sltclean.decide.cut_features import NAMES
from sltclean.decide.decision import Decision
from sltclean.decide.judge import Judge
from sltclean.decide.loops import loops_in
from sltclean.decide.own_fillers import mark_fillers
from sltclean.decide.padding import padding_spans
from sltclean.decide.policy import Policy, Stayed, mark_loop
from sltclean.decide.rivals import winners
from sltclean.decide.settings import FULL, LEAST_DOUBT, LEAST_SCORE
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import COPY, FILLER, KINDS, Probabilities, Span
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
        return Decision(text, reading, self.model.splitter.split(reading), [], moses, [] if self.explain else None, [])

    def __post_init__(self) -> None:
        if self.model.forest and self.model.forest.names != NAMES[: len(self.model.forest.names)]:
            raise ModelError("the model is damaged (its judge does not fit); copy or train it again")

    def decide(self, texts: Sequence[str]) -> list[Decision]:
        decisions, witness = list(map(self.read, texts)), self.model.witness
        for decision in decisions if self.policy.fillers or self.policy.protect or self.tokenized else ():
            mark_fillers(decision.words, self.policy.fillers)
            self._protect(decision)
        places = [self._beside_loops(d, loops) if (loops := loops_in(d.words)) else None for d in decisions]
        lines = [
            d.words if own is None else [d.words[i] for i in own] for d, own in zip(decisions, places, strict=True)
        ]
        thorough = self.policy.level == FULL or bool(self.decoders)
        every_row = witness.evidence_of(lines, thorough) if witness else self.model.detector.probabilities_of(lines)
        signs = flags.LOOKALIKE | flags.FRAGMENT | flags.UNFINISHED | flags.PADDING * (self.policy.level == FULL)
        least = 0 if self.decoders else LEAST_DOUBT
        for decision, own, words, rows in zip(decisions, places, lines, every_row, strict=True):
            sentences = doubtful_sentences(words, rows, least, signs)
            if not sentences and own is None:
                continue
            spans, stayed = self._choose_in_line(words, rows, sentences)
            if own is not None:
                spans = sorted([piece for span in spans for piece in _put_back(span, own)] + decision.loops)
                stayed = [(piece, keeper) for span, keeper in stayed for piece in _put_back(span, own)]
            decision.spans.extend(spans)
            if decision.stayed is not None:
                decision.stayed.extend(stayed)
                decision.stayed.sort()
        return decisions

    def _beside_loops(self, decision: Decision, loops: list[tuple[int, int, int]]) -> list[int] | None:
        """Settle the loops. If some go, the indices of the words that are left for the detectors."""
        words = decision.words
        for start, last_copy, end in loops:
            span = Span(start, last_copy, COPY, 1.0)
            if keeper := self.policy.keeper_of_loop(words, start, end):
                if decision.stayed is not None:
                    decision.stayed.append((span, keeper))
            else:
                decision.loops.append(span)
                mark_loop(words, span)
        return [i for i, word in enumerate(words) if not word.flags & flags.REMOVED] if decision.loops else None

    def _choose_in_line(
        self, words: list[Word], rows: Probabilities, sentences: list[tuple[int, int]]
    ) -> tuple[list[Span], list[Stayed]]:
        if sentences == [(0, len(words))]:
            return self._choose(words, rows)
        every_span: list[Span] = []
        all_stayed: list[Stayed] = []
        for start, end in sentences:
            spans, stayed = self._choose(words[start:end], rows[start:end])
            every_span += [span.moved(start) for span in spans] if start else spans
            if self.explain:
                all_stayed += [(span.moved(start), keeper) for span, keeper in stayed]
        return every_span, all_stayed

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
        judged = self.model.forest and not self.decoders
        spans = self._judged(words, rows, bar) if judged else self._likely(words, rows, bar)
        chosen, stayed = self.policy.choose(words, spans, bar)
        if self.policy.level == FULL:
            learned = self.model.witness and self.model.manifest.get("knows_padding")
            padding, left = self.policy.choose_padding(words, padding_spans(words, rows if learned else None))
            chosen, stayed = sorted(chosen + padding), _still_there(words, stayed + left)
        if self.explain:
            others = _spelled_alike(words) + ([] if judged else likely_spans(words, rows, LEAST_SCORE))
            taken = {i for span in spans + chosen for i in range(span.start, span.end)}
            others = [span for span in others if taken.isdisjoint(range(span.start, span.end))]
            stayed += [(span, self.policy.keeper_of(words, span, bar)) for span in others]
        return chosen, stayed

    def _judged(self, words: list[Word], rows: Probabilities, bar: Bar) -> list[Span]:
        rivals = Judge(self.model.analyser, self.model.forest).spans(words, rows)
        if self.model.manifest.get("corrections"):
            rivals += corrections_in(words, self.model.lexicon.prepositions)
        spans = [span for span in winners(len(words), rivals) if not words[span.start].flags & flags.HESITATION]
        bar.falls_for(spans)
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


def _put_back(span: Span, places: list[int]) -> list[Span]:
    """A span of the words at `places`, as spans of all the words."""
    runs = groupby(range(span.start, span.end), lambda i: places[i] - i)
    return [span._replace(start=own[0] + shift, end=own[-1] + 1 + shift) for shift, run in runs if (own := list(run))]


def _spelled_alike(words: list[Word]) -> list[Span]:
    return [Span(i, i + 1, FILLER, 1.0) for i, word in enumerate(words) if word.flags & flags.LOOKALIKE]


def _still_there(words: list[Word], stayed: list[Stayed]) -> list[Stayed]:
    return [own for own in stayed if not all(word.flags & flags.REMOVED for word in words[own[0].start : own[0].end])]
