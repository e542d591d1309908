from typing import Self, final

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.lstm import Lstm
from sltclean.features.sentence import Sentence

def screen_cues(sentence: Sentence) -> NDArray[np.uint32]: ...

@final
class Screen:
    def __new__(cls, lstm: Lstm, least_chance: float) -> Self: ...
    def stretches(self, sentence: Sentence) -> list[tuple[int, int]]: ...
