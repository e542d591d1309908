from typing import Self, final

import numpy as np
from numpy.typing import NDArray

from sltclean.features.analysis import Analysis
from sltclean.features.language_model import LanguageModel
from sltclean.features.phrase_table import PhraseTable
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.parser.cascade import Stage
from sltclean.parser.gate import Gate
from sltclean.text.words import Word

@final
class Extractor:
    vocabulary: Vocabulary
    tagger: Tagger
    word_model: LanguageModel
    cascade: Stage | None
    gate: Gate | None
    def __new__(
        cls,
        vocabulary: Vocabulary,
        tagger: Tagger,
        phrases: PhraseTable,
        word_model: LanguageModel,
        tag_model: LanguageModel,
        cascade: Stage | None,
        gate: Gate | None,
    ) -> Self: ...
    def analyse(self, words: list[Word], start: int, end: int) -> Analysis: ...
    def fluency(self, words: list[Word]) -> float: ...
    def features(self, analysis: Analysis) -> list[tuple[int, list[int], NDArray[np.uint32]]]: ...
