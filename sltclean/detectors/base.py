"""The interface that every detector stands behind."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from sltclean.text.words import Word

FLUENT, FILLER, COPY, NON_COPY = range(4)
KINDS = ("fluent", "filler", "copy", "non-copy")

Probabilities = NDArray[np.float32]


class Detector(Protocol):
    def probabilities(self, words: list[Word]) -> Probabilities:
        """A row for each word of a line, a column for each of `KINDS`."""


class Thresholds(NamedTuple):
    """The least scores that removals need."""

    usual: float = 0.5
    bare: float = 0.5  # instead, in a line in lower case without punctuation
    hesitant: float = 0.5  # instead, in any other line with a hesitation, a fragment or a "the the"
    non_copy: float = 0  # besides, for abandoned starts, which do the most harm when they are wrong

    def are_valid(self) -> bool:
        return all(isinstance(threshold, int | float) and 0 <= threshold <= 1 for threshold in self)
