from sltclean.features.sentence import Sentence
from sltclean.features.tables import Weights
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.text.cuts import Run
from sltclean.text.words import Word

def comma_features(sentence: Sentence, i: int) -> list[int]: ...

class CommaModel:
    def __init__(self, weights: Weights, vocabulary: Vocabulary, tagger: Tagger) -> None: ...
    def probability(self, words: list[Word], run: Run) -> float: ...
