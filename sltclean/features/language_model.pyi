import numpy as np
from numpy.typing import NDArray

LOG_STEP: float

class LanguageModel:
    def __init__(self, keys: NDArray[np.uint32], values: NDArray[np.uint16]) -> None: ...
    def log_probability(self, symbols: NDArray[np.uint64]) -> float: ...
