from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

class Forest:
    names: tuple[str, ...]
    def __init__(
        self, names: Sequence[str], roots: Sequence[int], branches: NDArray[np.int32], values: NDArray[np.float32]
    ) -> None: ...
    def chances(self, rows: NDArray[np.float32]) -> list[float]: ...
