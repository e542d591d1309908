"""From one column of text to its words and the spans that go."""

from functools import partial
from typing import NamedTuple

from sltclean.detectors.base import FILLER
from sltclean.models.model import Model
from sltclean.policy import Policy, Span
from sltclean.text import flags
from sltclean.text.cuts import Cut, Run, plan_cuts
from sltclean.text.moses import MosesLine
from sltclean.text.words import Word


class Decision(NamedTuple):
    reading: str  # the text that the words' places refer to
    words: list[Word]
    spans: list[Span]
    moses: MosesLine | None

    def place(self, start: int, end: int) -> tuple[int, int]:
        """Where the words `start:end` stand in the column."""
        place = self.words[start].start, self.words[end - 1].end
        return self.moses.source_span(*place) if self.moses else place

    def cuts(self, model: Model) -> list[Cut]:
        """In the column."""
        if not self.spans:
            return []
        runs: list[Run] = []
        for start, end, kind, _ in self.spans:
            for word in self.words[start:end]:
                word.flags |= flags.REMOVED
            if runs and runs[-1].end == start:
                # In "that, you- you know, the", the first comma only frames the marker.
                framed = self.words[runs[-1].start].flags & flags.FRAGMENT and self.words[start].flags & flags.MARKER
                runs[-1] = Run(runs[-1].start, end, runs[-1].abandoned and not framed)
            else:
                runs.append(Run(start, end, kind != FILLER))
        cuts = plan_cuts(self.reading, self.words, runs, partial(_comma_chance, model, self.words))
        if self.moses:
            cuts = self.moses.cuts((word for run in runs for word in self.words[run.start : run.end]), cuts)
        return list(cuts)


def _comma_chance(model: Model, words: list[Word], run: Run) -> float:
    # Two numbers that lose their comma read as one.
    if words[run.start - 1].flags & words[min(run.end, len(words) - 1)].flags & flags.NUMBER:
        return 1
    return model.commas.probability(words, run.start)


def decide(column: str, model: Model, policy: Policy, tokenized: bool) -> Decision:
    moses = MosesLine(column) if tokenized else None
    reading = moses.reading if moses else column
    words = model.splitter.split(reading)
    decision = Decision(reading, words, [], moses)
    if likely := policy.likely(words, model.detector.probabilities(words)):
        if policy.protect:
            policy.mark_protected(reading, words, [(word.start, word.end) for word in words])
        if policy.protect and moses:
            policy.mark_protected(column, words, [decision.place(i, i + 1) for i in range(len(words))])
        if moses:
            moses.protect_shared_tokens(words)
        decision.spans.extend(policy.choose(words, likely))
    return decision
