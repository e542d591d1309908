"""Trains the CRF with crfsuite, and exports its weights as arrays."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pycrfsuite
from numpy.typing import NDArray

from sltclean.detectors.extractor import Extractor
from sltclean.features.analysis import Analysis
from sltclean.features.tables import Table
from sltclean.models.parts import Part
from sltclean.train.arrays import weights_part
from sltclean.train.steps import Progress

RESUMES = "fluent/repair"
WEIGHT_STEP = 1 / 256
_MOST_FEATURES = 220_000
# Up to this many words, L-BFGS is quick and finds the optimum. Beyond, a few passes of SGD do as well in far less time.
_MOST_WORDS_FOR_LBFGS = 60_000
_LBFGS_ITERATIONS = 60
_FIRST_LEARNING_RATE = 0.005


class Example(NamedTuple):
    labels: list[str]
    counts: list[int]  # of each word's keys
    keys: NDArray[np.uint32]


def examples_of(analysis: Analysis, labels: list[str], extractor: Extractor) -> list[Example]:
    """One for each stretch of a sentence that the CRF would be asked about."""
    # The first word of a repair has a label of its own, so that its features speak for the reparandum before it.
    labels = [
        RESUMES if label == "fluent" and before.endswith(("/last", "/only")) else label
        for before, label in pairwise(["", *labels])
    ]
    return [
        Example(labels[start : start + len(counts)], counts, keys)
        for start, counts, keys in extractor.features(analysis)
    ]


class Attributes:
    """The features that are worth a weight, under the names that crfsuite knows them by.

    A name is a rank by frequency. crfsuite keeps names in a search tree, where the frequent ones then lie together.
    """

    def __init__(self, examples: Sequence[Example], fluent: str = "fluent") -> None:
        every_key = np.concatenate([example.keys for example in examples])
        disfluent = np.array([not label.startswith(fluent) for example in examples for label in example.labels])
        counts_by_word = [count for example in examples for count in example.counts]
        keys, counts = np.unique(every_key, return_counts=True)
        # Most words are fluent, so a feature that only they have needs more sightings to say anything.
        least = min(1 + len(disfluent) // 400_000, 3)
        suspect = np.isin(keys, np.unique(every_key[np.repeat(disfluent, counts_by_word)]), assume_unique=True)
        useful = counts >= np.where(suspect, least, least**2)
        self.keys = keys[useful][np.argsort(-counts[useful], kind="stable")]
        self._ranks = Table(self.keys, np.arange(len(self.keys), dtype=np.uint32))
        self._names = np.array([b"%06x" % rank for rank in range(len(self.keys))], dtype=object)

    def of(self, example: Example) -> list[list[bytes]]:
        ranks = self._ranks.look_up(example.keys)
        names = self._names[ranks[ranks >= 0]].tolist()
        ends = np.cumsum(ranks >= 0)[np.cumsum(example.counts) - 1].tolist()
        return [names[start:end] for start, end in pairwise([0, *ends])]


class _Trainer(pycrfsuite.Trainer):  # type: ignore[misc]
    tick: Callable[[], object]

    def message(self, message: str) -> None:
        if message.startswith("***** "):
            self.tick()


@contextmanager
def trained_crfsuite(
    examples: Sequence[Example],
    attributes: Attributes,
    epochs: int,
    l2: float | None,
    progress: Progress,
    singly: bool = False,
) -> Iterator[pycrfsuite.Tagger]:
    """With `singly`, each word is a sequence of its own."""
    words = sum(len(example.labels) for example in examples)
    small = words <= _MOST_WORDS_FOR_LBFGS
    trainer = _Trainer("lbfgs" if small else "l2sgd", verbose=False)
    trainer.tick = progress.tick
    trainer.set("c2", l2 or min(max(words / 100_000, 0.3), 12))
    trainer.set("max_iterations", _LBFGS_ITERATIONS if small else epochs)
    trainer.set("feature.possible_transitions", True)
    if not small:
        # One trial on a few sentences, which is to say no search for the rate.
        calibration = {"eta": _FIRST_LEARNING_RATE, "candidates": 1, "max_trials": 1, "samples": 10}
        trainer.set_params({f"calibration.{name}": value for name, value in calibration.items()})
    for example in progress.over(f"loading {words:,} words into crfsuite", examples):
        items, step = attributes.of(example), 1 if singly else len(example.labels)
        for start in range(0, len(items), step):
            trainer.append(items[start : start + step], example.labels[start : start + step])
    progress.start("training the CRF", trainer.get("max_iterations"))
    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder) / "crfsuite.model")
        trainer.train(file)
        trainer.clear()
        with pycrfsuite.Tagger().open(file) as tagger:
            yield tagger


def export(tagger: pycrfsuite.Tagger, attributes: Attributes) -> Part:
    info = tagger.info()
    labels = sorted(tagger.labels())
    column = {label: number for number, label in enumerate(labels)}
    row = {attribute: number for number, attribute in enumerate(info.attributes)}
    weights = np.zeros((len(row), len(labels)))
    for (attribute, label), weight in info.state_features.items():
        weights[row[attribute], column[label]] = weight
    transitions = np.zeros((len(labels), len(labels)), dtype=np.float32)
    for (before, after), weight in info.transitions.items():
        transitions[column[before], column[after]] = weight
    keys = attributes.keys[[int(attribute, 16) for attribute in row]]
    part = weights_part(keys, weights, WEIGHT_STEP, _MOST_FEATURES)
    return {**part, "transitions": transitions, "labels": np.array(labels)}


def train_crf(examples: Sequence[Example], epochs: int, l2: float | None, progress: Progress) -> Part:
    """Without `l2`, the penalty on the weights grows with the data."""
    attributes = Attributes(examples)
    with trained_crfsuite(examples, attributes, epochs, l2, progress) as tagger:
        return export(tagger, attributes)
