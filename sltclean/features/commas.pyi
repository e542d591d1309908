from sltclean.features.sentence import Sentence
from sltclean.features.tables import Weights

BEFORE: int
AFTER: int

def comma_features(sentence: Sentence, i: int) -> list[int]: ...
def comma_probability(weights: Weights, sentence: Sentence, i: int) -> float: ...
