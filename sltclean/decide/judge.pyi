from typing import Self

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import Probabilities, Span
from sltclean.detectors.extractor import Extractor
from sltclean.features.forest import Forest
from sltclean.text.words import Word

class Judge:
    def __new__(cls, extractor: Extractor, forest: Forest | None) -> Self: ...
    def spans(self, words: list[Word], rows: Probabilities) -> list[Span]: ...
    def described(
        self, words: list[Word], rows: Probabilities
    ) -> tuple[list[tuple[int, int, int]], NDArray[np.float32]]: ...
