from collections.abc import Iterator
from typing import Self, final

from sltclean.features.analysis import Analysis
from sltclean.features.tables import Weights

def gate_features(analysis: Analysis) -> Iterator[tuple[int, list[int]]]: ...

@final
class Gate:
    def __new__(cls, weights: Weights) -> Self: ...
    def narrow(self, analysis: Analysis) -> int: ...
