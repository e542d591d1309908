"""The integer linear program: the valid tags whose scores have the greatest sum."""

import threading
from collections.abc import Iterator
from functools import lru_cache

import highspy
import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.edit_tags import (
    BE,
    BE_IP,
    IE,
    IP,
    MAY_BEGIN,
    MAY_END,
    MAY_PRECEDE,
    OUTSIDE,
    TAGS,
    Scores,
    best_each,
    is_valid,
)
from sltclean.errors import SltcleanError

_LONGEST = 300  # words in one program, so that time stays linear
_local = threading.local()


def best_tags(scores: Scores) -> list[int]:
    """The solver is called only for the stretches in which each word's best tag breaks a constraint."""
    tags = best_each(scores)
    if not is_valid(tags):
        for start, end in _open_stretches(scores):
            if not is_valid(tags[start:end]):
                tags[start:end] = solve(scores[start:end])
    return tags


def _open_stretches(scores: Scores) -> Iterator[tuple[int, int]]:
    """The stretches between the words that are O in a best solution.

    Making a word O ends the edit before it and begins the one after it. If it gains more than those two changes can
    lose, no solution is better without it.
    """
    start = 0
    for i, row in enumerate(scores):
        loss = 0.0
        if i:
            loss += max(scores[i - 1][BE] - scores[i - 1][BE_IP], scores[i - 1][IE] - scores[i - 1][IP], 0)
        if i + 1 < len(scores):
            loss += max(scores[i + 1][IE] - scores[i + 1][BE], scores[i + 1][IP] - scores[i + 1][BE_IP], 0)
        if row[OUTSIDE] - max(row[1:]) > loss:
            yield start, i
            start = i + 1
        elif i - start == _LONGEST:
            yield start, i
            start = i
    yield start, len(scores)


@lru_cache(maxsize=_LONGEST)
def _constraints(words: int) -> tuple[NDArray[np.float64], NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Each constraint's least sum (the greatest is 1) and first entry, then each entry's variable and factor."""

    def of(word: int, tags: tuple[int, ...], factor: int = 1) -> list[tuple[int, int]]:
        return [(word * len(TAGS) + tag, factor) for tag in tags]

    rows = [(1, of(i, tuple(range(len(TAGS))))) for i in range(words)]  # a word has one tag
    rows += [(1, of(0, MAY_BEGIN)), (1, of(words - 1, MAY_END))]
    # The tags with the same predecessors share a constraint. That is the paper's five in two, and a tighter relaxation.
    for before in dict.fromkeys(MAY_PRECEDE):
        tags = tuple(tag for tag, own in enumerate(MAY_PRECEDE) if own == before)
        rows += [(0, of(i - 1, before) + of(i, tags, -1)) for i in range(1, words)]
    variables, factors = zip(*(entry for _, entries in rows for entry in entries), strict=True)
    starts = np.cumsum([0, *(len(entries) for _, entries in rows[:-1])], dtype=np.int32)
    return (
        np.array([least for least, _ in rows], float),
        starts,
        np.array(variables, np.int32),
        np.array(factors, float),
    )


def _solver() -> highspy.Highs:
    if not hasattr(_local, "solver"):
        _local.solver = highspy.Highs()
        for option, value in {"output_flag": False, "presolve": "off", "threads": 1, "mip_rel_gap": 0.0}.items():
            _local.solver.setOptionValue(option, value)
    solver: highspy.Highs = _local.solver
    return solver


def solve(scores: Scores) -> list[int]:
    solver, costs = _solver(), -np.ravel(scores).astype(float)
    least, starts, variables, factors = _constraints(len(scores))
    every = np.arange(len(costs), dtype=np.int32)
    solver.clearModel()
    solver.addVars(len(costs), np.zeros(len(costs)), np.ones(len(costs)))
    solver.changeColsCost(len(costs), every, costs)
    solver.addRows(len(least), least, np.ones(len(least)), len(variables), starts, variables, factors)
    # The relaxation is many times quicker, and its solution is nearly always whole already.
    for whole in (False, True):
        if whole:
            solver.changeColsIntegrality(len(costs), every, np.full(len(costs), highspy.HighsVarType.kInteger))
        solver.run()
        chosen = np.reshape(solver.getSolution().col_value, (-1, len(TAGS)))
        if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal and chosen.max(axis=1).min() > 0.999:
            return [int(tag) for tag in chosen.argmax(axis=1)]
    raise SltcleanError("HiGHS found no solution; use the default decoder, and report this")
