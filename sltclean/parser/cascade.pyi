from collections.abc import Mapping
from typing import Self, final

from sltclean.features.analysis import Analysis
from sltclean.features.tables import Linear
from sltclean.parser.arrangements import Classifier
from sltclean.parser.state import State

def columns_of(classifier: Classifier) -> int: ...

@final
class Stage:
    def __new__(cls, classifier: Classifier, weights: Mapping[str, Linear]) -> Self: ...
    def parse(self, analysis: Analysis, removing: bool = True, until: int = ...) -> State: ...
