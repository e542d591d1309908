from collections.abc import Iterable
from typing import Self, final

import numpy as np
from numpy.typing import NDArray

from sltclean.features.sentence import Sentence
from sltclean.text.words import Word

@final
class Vocabulary:
    def __new__(cls, keys: NDArray[np.uint32], values: NDArray[np.uint32], links: Iterable[str]) -> Self: ...
    def sentence(self, words: list[Word], start: int, end: int) -> Sentence: ...
    def split_compound(self, norm: str) -> tuple[str, ...]: ...
