from typing import Self, final

import numpy as np
from numpy.typing import NDArray

from sltclean.features.sentence import Sentence
from sltclean.features.tables import Linear

@final
class Perceptron(Linear):
    def __new__(cls, classes: int) -> Self: ...
    def averaged(self) -> tuple[NDArray[np.uint32], NDArray[np.float32]]: ...
    def learn_tags(self, sentence: Sentence, allowed: list[tuple[int, ...]]) -> None: ...
