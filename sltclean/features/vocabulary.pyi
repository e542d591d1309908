from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from sltclean.features.sentence import Sentence
from sltclean.text.words import Word

class Vocabulary:
    def __init__(self, keys: NDArray[np.uint32], values: NDArray[np.uint32], links: Iterable[str]) -> None: ...
    def sentence(self, words: list[Word], start: int, end: int) -> Sentence: ...
    def split_compound(self, norm: str) -> tuple[str, ...]: ...
