"""Trains the cascade: first as a plain parser on cleaned sentences, then on real ones."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from sltclean.features.analysis import Analysis
from sltclean.models.parts import Part
from sltclean.parser.arrangements import Classifier
from sltclean.parser.cascade import Stage, columns_of
from sltclean.parser.oracle import Oracle
from sltclean.parser.state import DM, IJ, RP
from sltclean.text import flags
from sltclean.text.words import Word
from sltclean.train.arrays import weights_part
from sltclean.train.parser_updates import learn_parse
from sltclean.train.perceptron import Perceptron
from sltclean.train.treebanks import ROOT

CLEAN_EPOCHS, REAL_EPOCHS = 3, 3
_WEIGHT_STEP = 0.125


class Gold(NamedTuple):
    analysis: Analysis
    oracle: Oracle


def fluent_gold(analysis: Analysis, heads: Sequence[int]) -> Gold:
    return Gold(analysis, Oracle(heads, [0] * len(heads), [False] * len(heads)))


def real_gold(analysis: Analysis, removals: Sequence[int], breaks: Sequence[bool], heads: Sequence[int]) -> Gold:
    """`heads` is the tree of the tokens that are not removed, numbered among themselves."""
    fluent = [i for i, removal in enumerate(removals) if not removal]
    every_head = [ROOT] * len(removals)
    for i, head in zip(fluent, heads, strict=True):
        every_head[i] = ROOT if head == ROOT else fluent[head]
    return Gold(analysis, Oracle(every_head, removals, breaks))


def removal_of(word: Word, label: str) -> int:
    """The action that removes a word with this CRF label. Editing terms are the Treebank's interjections."""
    if label == "filler":
        return DM if word.flags & flags.MARKER else IJ
    return 0 if label == "fluent" else RP


def train_cascade(
    first: Classifier, clean: Sequence[Gold], real: Sequence[Gold], most_features: int, tick: Callable[[], object]
) -> Part:
    """`most_features` bounds each set of weights; `tick` is called after each pass."""
    perceptrons = {
        f"{classifier.name}.{name}": Perceptron(columns)
        for classifier in first.all()
        for name, columns in (("state", columns_of(classifier)), ("span", 1))
    }
    stage, rng = Stage(first, perceptrons), Random(0)
    for epoch, sentences in enumerate([clean] * CLEAN_EPOCHS + [real] * REAL_EPOCHS):
        for analysis, oracle in rng.sample(sentences, len(sentences)):
            # An untrained parser's mistakes teach nothing.
            learn_parse(stage, analysis, oracle, epoch >= CLEAN_EPOCHS, epoch > 0 and rng.random() < 0.9)
        tick()
    return {
        f"{name}.{array}": values
        for name, perceptron in perceptrons.items()
        for array, values in weights_part(*perceptron.averaged(), _WEIGHT_STEP, most_features).items()
    }
