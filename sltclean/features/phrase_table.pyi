import numpy as np
from numpy.typing import NDArray

class PhraseTable:
    def __init__(self, keys: NDArray[np.uint32], translations: NDArray[np.uint16]) -> None: ...
