from typing import Self, final

from sltclean.features.analysis import Analysis
from sltclean.features.tables import Weights

def screen_features(analysis: Analysis, i: int) -> list[int]: ...

@final
class Screen:
    def __new__(cls, weights: Weights) -> Self: ...
