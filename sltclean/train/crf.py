"""Trains the CRF with crfsuite, and exports its weights as arrays."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pycrfsuite
from numpy.typing import NDArray

from sltclean.features.extractor import Extractor
from sltclean.models.model import Part
from sltclean.text.words import Word
from sltclean.train.arrays import weights_part

WEIGHT_STEP = 1 / 256
_MOST_FEATURES = 220_000
# Rare features are dropped only from data that has plenty of others.
_WORDS_PER_LEAST_COUNT = 500_000


class Example(NamedTuple):
    labels: list[str]
    counts: list[int]  # of each word's keys
    keys: NDArray[np.uint32]


class Settings(NamedTuple):
    iterations: int
    l1: float
    l2: float


def example_of(words: list[Word], labels: list[str], extractor: Extractor) -> Example:
    sources, counts, keys = extractor.features(words)
    return Example([labels[source] for source in sources], counts, keys)


def attributes_of(example: Example, known: NDArray[np.uint32], names: NDArray[np.object_]) -> list[list[bytes]]:
    """The example as crfsuite takes it: for each word, the names of its keys that are among the sorted `known`."""
    places = np.minimum(np.searchsorted(known, example.keys), len(known) - 1)
    found = known[places] == example.keys
    attributes = names[places[found]].tolist()
    ends = np.cumsum(found)[np.cumsum(example.counts) - 1].tolist()
    return [attributes[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def attribute_names(keys: NDArray[np.uint32]) -> NDArray[np.object_]:
    return np.array([b"%x" % key for key in keys.tolist()], dtype=object)


class _Trainer(pycrfsuite.Trainer):  # type: ignore[misc]
    tick: Callable[[], object]

    def message(self, message: str) -> None:
        if message.startswith("***** Iteration"):
            self.tick()


@contextmanager
def trained_crfsuite(
    examples: Sequence[Example], settings: Settings, tick: Callable[[], object]
) -> Iterator[pycrfsuite.Tagger]:
    keys, counts = np.unique(np.concatenate([example.keys for example in examples]), return_counts=True)
    words = sum(len(example.labels) for example in examples)
    known = keys[counts >= min(1 + words // _WORDS_PER_LEAST_COUNT, 4)]
    names = attribute_names(known)
    trainer = _Trainer("lbfgs", verbose=False)
    trainer.tick = tick
    trainer.set_params(
        {
            "c1": settings.l1,
            "c2": settings.l2,
            "max_iterations": settings.iterations,
            "feature.possible_transitions": True,
        }
    )
    for example in examples:
        trainer.append(attributes_of(example, known, names), example.labels)
    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder) / "crfsuite.model")
        trainer.train(file)
        trainer.clear()
        with pycrfsuite.Tagger().open(file) as tagger:
            yield tagger


def export(tagger: pycrfsuite.Tagger) -> Part:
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
    keys = np.array([int(attribute, 16) for attribute in row], dtype=np.uint32)
    part = weights_part(keys, weights, WEIGHT_STEP, _MOST_FEATURES)
    return {**part, "transitions": transitions, "labels": np.array(labels)}


def train_crf(examples: Sequence[Example], settings: Settings, tick: Callable[[], object]) -> Part:
    with trained_crfsuite(examples, settings, tick) as tagger:
        return export(tagger)
