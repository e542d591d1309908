from collections.abc import Mapping

from sltclean.features.analysis import Analysis
from sltclean.features.tables import Linear
from sltclean.parser.arrangements import Classifier
from sltclean.parser.state import State

def columns_of(classifier: Classifier) -> int: ...

class Stage:
    def __init__(self, classifier: Classifier, weights: Mapping[str, Linear]) -> None: ...
    def parse(self, analysis: Analysis, removing: bool = True, until: int = ...) -> State: ...
