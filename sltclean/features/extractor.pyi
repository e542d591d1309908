import numpy as np
from numpy.typing import NDArray

from sltclean.features.language_model import LanguageModel
from sltclean.features.phrase_table import PhraseTable
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.text.words import Word

class Extractor:
    vocabulary: Vocabulary
    tagger: Tagger
    def __init__(
        self,
        vocabulary: Vocabulary,
        tagger: Tagger,
        phrases: PhraseTable,
        word_model: LanguageModel,
        tag_model: LanguageModel,
    ) -> None: ...
    def features(self, words: list[Word]) -> tuple[list[int], list[int], NDArray[np.uint32]]: ...
