"""Trains the judge on the cuts that a model's detectors propose in text which they have not seen."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

import lightgbm
import numpy as np
from numpy.typing import NDArray

from sltclean.decide.cut_features import NAMES
from sltclean.decide.judge import Judge
from sltclean.detectors.base import FILLER
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.text.reparanda import letters_of
from sltclean.text.units import Unit
from sltclean.text.words import sentence_ends
from sltclean.train import examples
from sltclean.train.data import Corpus
from sltclean.train.steps import Progress

_UNITS_AT_ONCE = 1000
_TREES = 240
# A detector's greater doubt never speaks for a word.
_RISING = {f"{who} {what}" for who in ("all", "lstm", "crf", "network") for what in ("mean", "least")} | {
    "begins",
    "ends",
}
_SETTINGS = {
    "objective": "cross_entropy",
    "learning_rate": 0.05,
    "num_leaves": 24,
    "max_depth": 5,
    "min_data_in_leaf": 60,
    "lambda_l2": 10,
    "feature_fraction": 0.4,
    "max_bin": 63,
    "use_missing": False,
    # How much padding the LSTM finds nearby depends on how much of the sentence the screen lets it read.
    "feature_contri": [float(name != "padding nearby") for name in NAMES],
    "monotone_constraints": [int(name in _RISING) for name in NAMES],
    "num_threads": 1,
    "deterministic": True,
    "verbose": -1,
}
# From few cuts, more trees that branch at random learn a steadier judge.
_MANY_CUTS, _FOR_FEW = 30_000, {"extra_trees": True, "max_depth": 7, "learning_rate": 0.035}
# What a cut is worth that takes no meant word, but leaves a neighbouring reparandum, or half of its own.
_ONE_OF_SEVERAL, _A_PART = 0.85, 0.4
_LEAST_SHARE, _TOO_MUCH = 0.6, 0.3  # and one that is mostly right, but takes a meant word


class Cuts(NamedTuple):
    features: NDArray[np.float32]
    worth: NDArray[np.float32]  # from 0 to 1


def with_judge(model: Model, held_back: Iterable[Corpus], progress: Progress) -> Model:
    rng = Random(0)
    units = [unit for corpus in held_back for _, unit in examples.shown(corpus, rng)]
    cuts = proposed_cuts(model, units, progress)
    progress.start("training the judge")
    return Model(model.manifest, model.parts | {"judge": train_forest(cuts)})


def proposed_cuts(model: Model, units: list[Unit], progress: Progress) -> Cuts:
    witness, judge = (
        DETECTORS[model.detector_name].witness_of(model.analyser, model.parts, model.asking),
        Judge(model.analyser, None),
    )
    features, worth = [np.zeros((0, len(NAMES)), dtype=np.float32)], []
    for first in progress.over("proposing cuts", range(0, len(units), _UNITS_AT_ONCE)):
        batch = units[first : first + _UNITS_AT_ONCE]
        lines = [model.splitter.split(unit.text) for unit in batch]
        for unit, words, rows in zip(batch, lines, witness.evidence_of(lines, False), strict=True):
            letters, breaks = letters_of(unit, words)
            for left, right in pairwise([0, *sentence_ends(words)]):
                cuts, described = judge.described(words[left:right], rows[left:right])
                own = [worth_of(letters, breaks, left + start, left + end, kind) for start, end, kind in cuts]
                features.append(described[[value is not None for value in own]])
                worth += [value for value in own if value is not None]
    return Cuts(np.concatenate(features), np.array(worth, dtype=np.float32))


def worth_of(letters: list[str], breaks: set[int], start: int, end: int, kind: int) -> float | None:
    """1 for the cut that the labels ask for, 0 for one of meant words, and None if they leave it open."""
    inside = [letter for letter in letters[start:end] if letter != "F"] or ["D"]
    if "?" in inside:
        return None
    share = sum(letter in "ED" for letter in inside) / len(inside)
    if share < 1:
        return _TOO_MUCH * share if share >= _LEAST_SHARE else 0
    if kind == FILLER:
        return 1
    if "D" in (inside[0], inside[-1]):
        return _A_PART * ("E" in inside)
    while start and letters[start - 1] == "F":
        start -= 1
    after = next((i for i in range(end, len(letters)) if letters[i] != "F"), len(letters))
    open_sides = [point for point, i in ((start, start - 1), (end, after)) if letters[max(i, 0) : i + 1] == ["E"]]
    return 1 if not open_sides else _ONE_OF_SEVERAL if breaks.issuperset(open_sides) else _A_PART


def boosted(cuts: Cuts) -> lightgbm.Booster:
    settings, trees = (_SETTINGS, _TREES) if len(cuts.worth) >= _MANY_CUTS else (_SETTINGS | _FOR_FEW, 2 * _TREES)
    return lightgbm.train(settings, lightgbm.Dataset(cuts.features, cuts.worth), trees)


def train_forest(cuts: Cuts) -> Part:
    # Without a single cut to learn from, the forest is empty and knows no better than a coin.
    trees = boosted(cuts).dump_model()["tree_info"] if len(cuts.worth) else []
    roots, branches = [], list[tuple[int, int, int, float]]()
    for tree in trees:
        roots.append(len(branches))
        branches += _flattened(tree["tree_structure"], len(branches))
    return {
        "names": np.array(NAMES),
        "roots": np.array(roots, dtype=np.int32),
        "branches": np.array([branch[:3] for branch in branches], dtype=np.int32).reshape(-1, 3),
        "values": np.array([branch[3] for branch in branches], dtype=np.float32),
    }


def _flattened(node: dict[str, Any], place: int) -> Iterator[tuple[int, int, int, float]]:
    """Each branch's feature, the places of its lower and its higher branch, and its value."""
    if "leaf_value" in node:
        yield -1, 0, 0, node["leaf_value"]
        return
    lower = list(_flattened(node["left_child"], place + 1))
    yield node["split_feature"], place + 1, place + 1 + len(lower), node["threshold"]
    yield from lower
    yield from _flattened(node["right_child"], place + 1 + len(lower))
