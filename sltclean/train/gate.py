"""Trains the gate, which tells the cascade where no speaker broke off."""

from collections.abc import Iterable

import numpy as np

from sltclean.models.parts import Part
from sltclean.parser.gate import gate_features
from sltclean.train.arrays import weights_part
from sltclean.train.examples import Labelled
from sltclean.train.linear import Design, logistic_weights

_LEAST_CHANCE = 0.03  # of an interruption point, for the cascade to be asked
_LEAST_POINTS = 2000  # with fewer to learn from, a gate would shut out too many repairs
_MOST_FEATURES = 30_000


def train_gate(sentences: Iterable[Labelled]) -> Part:
    """An empty part is no gate."""
    rows, answers = [], []
    for sentence in sentences:
        for i, features in gate_features(sentence.analysis):
            rows.append(np.array(features, dtype=np.uint32))
            answers.append(sentence.labels[i].endswith(("/last", "/only")))
    if not _LEAST_POINTS <= sum(answers) < len(answers):
        return {}
    design = Design(rows)
    weights = logistic_weights(design.matrix, answers, 0.05)
    weights[design.bias] -= np.log(_LEAST_CHANCE / (1 - _LEAST_CHANCE))
    return weights_part(design.keys, weights, 0.02, _MOST_FEATURES)
