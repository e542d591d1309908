from typing import Self

from sltclean.features.sentence import Sentence
from sltclean.features.tables import Weights
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.text.cuts import Run
from sltclean.text.words import Word

def comma_features(sentence: Sentence, i: int) -> list[int]: ...

class CommaModel:
    def __new__(cls, weights: Weights, vocabulary: Vocabulary, tagger: Tagger) -> Self: ...
    def probability(self, words: list[Word], run: Run) -> float: ...
