from collections.abc import Iterable
from typing import Any, Self, final

import numpy as np
from numpy.typing import NDArray

@final
class Table:
    def __new__(cls, keys: NDArray[np.uint32], values: NDArray[np.uint32]) -> Self: ...
    def look_up(self, keys: NDArray[np.uint32]) -> NDArray[np.int64]: ...

class Linear:
    classes: int

@final
class Weights(Linear):
    def __new__(cls, keys: NDArray[np.uint32], weights: NDArray[Any], scale: float) -> Self: ...

def hash_words(words: Iterable[str]) -> NDArray[np.uint64]: ...
def mix_hashes(hashes: NDArray[np.uint64], values: NDArray[np.uint64]) -> NDArray[np.uint64]: ...
def keys_of(hashes: NDArray[np.uint64]) -> NDArray[np.uint32]: ...
