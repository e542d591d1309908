"""Trains the screen, which tells the LSTM where it need not read, on that LSTM's own findings."""

from collections.abc import Iterable
from itertools import pairwise
from random import Random

import numpy as np

from sltclean.detectors.evidence import ENDS, IS_FILLER
from sltclean.detectors.screen import screen_features
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.text.words import sentence_ends
from sltclean.train.arrays import weights_part
from sltclean.train.linear import Design, logistic_weights

_FOUND = 0.3
_LEAST_CHANCE = 0.012  # of a finding at a word, for the LSTM to be asked
_LEAST_FINDINGS = 5000  # with fewer to learn from, a screen would shut out too many repairs
_SHARE_OF_THE_REST = 0.3
_MOST_FEATURES = 60_000


def train_screen(model: Model, lines: Iterable[str]) -> Part:
    """An empty part is no screen."""
    panel, rng, rows, answers = DETECTORS["crf"].witness_of(model.extractor, model.parts), Random(0), [], []
    for words in map(model.splitter.split, lines):
        (evidence,) = panel.evidence_of([words], True)
        found = (evidence[:, [ENDS, IS_FILLER]].max(axis=1, initial=0) >= _FOUND).tolist()
        for start, end in pairwise([0, *sentence_ends(words)]):
            analysis = model.extractor.analyse(words, start, end)
            for i, source in enumerate(analysis.sentence.sources()):
                if found[source] or rng.random() < _SHARE_OF_THE_REST:
                    rows.append(np.array(screen_features(analysis, i), dtype=np.uint32))
                    answers.append(found[source])
    if not _LEAST_FINDINGS <= sum(answers) < len(answers):
        return {}
    design = Design(rows)
    weights = logistic_weights(design.matrix, answers, 0.1)
    weights[design.bias] += np.log(_SHARE_OF_THE_REST) - np.log(_LEAST_CHANCE / (1 - _LEAST_CHANCE))
    return weights_part(design.keys, weights, 0.02, _MOST_FEATURES)
