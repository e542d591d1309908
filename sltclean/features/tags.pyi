from typing import Self, final

from sltclean.features.sentence import Sentence
from sltclean.features.tables import Table, Weights

@final
class Tagger:
    def __new__(cls, weights: Weights, known: Table) -> Self: ...
    def tag(self, sentence: Sentence) -> int: ...
