from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import Probabilities
from sltclean.features.analysis import Analysis
from sltclean.features.tables import Weights

LARGEST_WEIGHT: int

class Dense:
    def __init__(
        self, weights: NDArray[np.int16], scales: NDArray[np.float32], biases: NDArray[np.float32]
    ) -> None: ...

class Lstm:
    def __init__(
        self,
        embeddings: Weights,
        layers: Sequence[tuple[Dense, Dense]],
        hidden: Dense,
        labels: Dense,
        kinds: Sequence[int],
    ) -> None: ...
    def probabilities(self, analysis: Analysis) -> Probabilities: ...
