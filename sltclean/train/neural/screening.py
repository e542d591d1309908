"""Trains the screen, which tells the LSTM where it need not read, on that LSTM's own doubts."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from sltclean.detectors.base import FLUENT
from sltclean.detectors.screen import screen_cues
from sltclean.models.model import Model
from sltclean.models.parts import Part, lstm_of
from sltclean.text.words import sentence_ends
from sltclean.train.neural.lstm import Sentences, Shape, lstm_part, train_lstm
from sltclean.train.neural.narrowing import narrowed
from sltclean.train.steps import Progress

SHAPE = Shape(16, 16, 1, 16, ("fluent", "copy"), dropout=0, rate=2e-2, words_a_batch=2500)
_DOUBT = 0.25
_LEAST_CHANCE = 0.015  # of a doubt, for the LSTM to be asked
_LEAST_DOUBTS = 20_000  # with fewer to learn from, a screen would shut out too many repairs
_PASSES = 3


def doubts_in(model: Model, lines: Iterable[str]) -> Sentences:
    lstm, cues, doubts = lstm_of(model.parts["lstm"]), [], []
    for words in map(model.splitter.split, lines):
        for start, end in pairwise([0, *sentence_ends(words)]):
            analysis = model.analyser.analyse(words, start, end)
            if len(analysis.sentence):
                cues.append(screen_cues(analysis.sentence))
                doubts.append(1 - lstm.probabilities(analysis)[:, FLUENT] >= _DOUBT)
    return Sentences(np.concatenate(cues), 1 << np.concatenate(doubts).astype(np.int64), np.array(list(map(len, cues))))


def train_screen(sentences: Sentences, progress: Progress) -> Part:
    """An empty part is no screen."""
    if np.count_nonzero(sentences.targets > 1) < _LEAST_DOUBTS:
        return {}
    network = train_lstm(lambda _: sentences, _PASSES, None, progress, shape=SHAPE)
    return narrowed(lstm_part(network), sentences.cues) | {"least_chance": np.array(_LEAST_CHANCE)}
