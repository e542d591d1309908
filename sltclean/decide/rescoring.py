"""`--rescore`: the parser chooses among the detector's best hypotheses of where the repairs are."""

import math
from itertools import groupby
from typing import NamedTuple

from sltclean.detectors.base import COPY, FILLER, FLUENT, NON_COPY, Probabilities
from sltclean.models.model import Model, parser_of
from sltclean.text.words import Word

_LEAST_CHANCE = 0.12
_LONGEST = 150  # a longer sentence is rescored in pieces
# Against the detector's log odds: a fragment more in the parse, a power of ten in fluency, and a word skipped.
_FRAGMENT, _FLUENCY, _SKIP = -0.1, 0.2, -0.25
_FURTHEST = 4  # a hypothesis whose log odds are so far behind cannot win


class Hypothesis(NamedTuple):
    odds: float  # against removing nothing
    skipped: frozenset[int]


def _log_odds(chance: float) -> float:
    chance = min(max(chance, 1e-4), 1 - 1e-4)
    return math.log(chance / (1 - chance))


def best_hypotheses(chances: list[float], threshold: float, count: int) -> list[Hypothesis]:
    """In each run of doubtful words, those above some level are a reparandum. Skipping none stays possible."""
    best = [Hypothesis(0, frozenset())]
    for doubtful, group in groupby(range(len(chances)), lambda i: chances[i] >= _LEAST_CHANCE):
        if not doubtful:
            continue
        run = sorted(group, key=lambda i: -chances[i])
        options = [Hypothesis(0, frozenset())]
        for n, i in enumerate(run, 1):
            if n == len(run) or chances[i] - chances[run[n]] > 0.05:
                odds = sum(_log_odds(chances[k]) - _log_odds(threshold) for k in run[:n])
                options.append(Hypothesis(odds, frozenset(run[:n])))
        combined = (Hypothesis(a.odds + b.odds, a.skipped | b.skipped) for a in best for b in options)
        best = sorted(combined, key=lambda hypothesis: -hypothesis.odds)[:count]
    return best


class Rescorer:
    def __init__(self, model: Model, count: int) -> None:
        parser_of(model)
        self._model, self._count = model, count

    def __call__(self, words: list[Word], rows: Probabilities, threshold: float) -> Probabilities:
        chances = (rows[:, COPY] + rows[:, NON_COPY]).tolist()
        for start in range(0, len(words), _LONGEST):
            own = slice(start, start + _LONGEST)
            if max(chances[own]) >= _LEAST_CHANCE:
                self._revise(words[own], rows[own], chances[own], threshold)
        return rows

    def _revise(self, words: list[Word], rows: Probabilities, chances: list[float], threshold: float) -> None:
        first, *others = best_hypotheses(chances, threshold, self._count)
        # As in the paper, the parser is there to find what the detector missed.
        rivals = [other for other in others if other.skipped > first.skipped and other.odds > first.odds - _FURTHEST]
        if not rivals:
            return
        spoken = [i for i, filler in enumerate(rows[:, FILLER].tolist()) if filler < 0.5]

        def merit(hypothesis: Hypothesis) -> float:
            kept = [words[i] for i in spoken if i not in hypothesis.skipped]
            extractor = self._model.extractor
            parse = parser_of(self._model).parse(extractor.analyse(kept, 0, len(kept)), removing=False)
            syntax = _FRAGMENT * parse.fragments() + _FLUENCY * extractor.fluency(kept)
            return hypothesis.odds + syntax + _SKIP * len(hypothesis.skipped)

        raised = min(threshold + 1e-3, 1)
        for i in max([first, *rivals], key=merit).skipped - first.skipped:
            rows[i, COPY:] *= raised / chances[i]
            rows[i, FLUENT], rows[i, FILLER] = 1 - raised, 0
