from collections.abc import Sequence
from typing import Self, final

import numpy as np
from numpy.typing import NDArray

@final
class Forest:
    names: tuple[str, ...]
    def __new__(
        cls, names: Sequence[str], roots: Sequence[int], branches: NDArray[np.int32], values: NDArray[np.float32]
    ) -> Self: ...
    def chances(self, rows: NDArray[np.float32]) -> list[float]: ...
