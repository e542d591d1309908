import numpy as np
from numpy.typing import NDArray

from sltclean.features.sentence import Sentence
from sltclean.features.tables import Linear

class Perceptron(Linear):
    def __init__(self, classes: int) -> None: ...
    def averaged(self) -> tuple[NDArray[np.uint32], NDArray[np.float32]]: ...
    def learn_tags(self, sentence: Sentence, allowed: list[tuple[int, ...]]) -> None: ...
