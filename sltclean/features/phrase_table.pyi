from typing import Self, final

import numpy as np
from numpy.typing import NDArray

@final
class PhraseTable:
    def __new__(cls, keys: NDArray[np.uint32], translations: NDArray[np.uint16]) -> Self: ...
