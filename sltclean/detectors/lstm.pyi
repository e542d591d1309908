from collections.abc import Sequence
from typing import Any, Self, final

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import Probabilities
from sltclean.features.analysis import Analysis
from sltclean.features.tables import Weights

LARGEST_WEIGHT: int
LARGEST_LOAD: int

def load_of(weights: NDArray[Any]) -> NDArray[Any]: ...

@final
class Dense:
    def __new__(cls, weights: NDArray[Any], scales: NDArray[np.float32], biases: NDArray[np.float32]) -> Self: ...

@final
class Lstm:
    def __new__(
        cls,
        embeddings: Weights,
        layers: Sequence[tuple[Dense, Dense]],
        hidden: Dense,
        labels: Dense,
        kinds: Sequence[int],
    ) -> Self: ...
    def probabilities(self, analysis: Analysis) -> Probabilities: ...
