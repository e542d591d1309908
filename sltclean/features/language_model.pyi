from typing import Self, final

import numpy as np
from numpy.typing import NDArray

LOG_STEP: float

@final
class LanguageModel:
    def __new__(cls, keys: NDArray[np.uint32], values: NDArray[np.uint16]) -> Self: ...
    def log_probability(self, symbols: NDArray[np.uint64]) -> float: ...
