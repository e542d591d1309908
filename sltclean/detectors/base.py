"""The interface that every detector stands behind."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from sltclean.text.words import Word

FLUENT, FILLER, COPY, NON_COPY = range(4)
KINDS = ("fluent", "filler", "copy", "non-copy")

Probabilities = NDArray[np.float32]


class Detector(Protocol):
    def probabilities(self, words: list[Word]) -> Probabilities:
        """A row for each word of a line, a column for each of `KINDS`."""
