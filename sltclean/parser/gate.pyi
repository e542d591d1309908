from collections.abc import Iterator

from sltclean.features.analysis import Analysis
from sltclean.features.tables import Weights

def gate_features(analysis: Analysis) -> Iterator[tuple[int, list[int]]]: ...

class Gate:
    def __init__(self, weights: Weights) -> None: ...
    def narrow(self, analysis: Analysis) -> int: ...
