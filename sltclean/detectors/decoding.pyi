from sltclean.detectors.base import Probabilities
from sltclean.text.words import Word

def likely_spans(words: list[Word], rows: Probabilities, floor: float) -> list[tuple[int, int, int, float]]: ...
