from typing import Self, final

from sltclean.features.language_model import LanguageModel
from sltclean.features.sentence import Sentence

@final
class Analysis:
    sentence: Sentence
    def __new__(cls, sentence: Sentence, word_model: LanguageModel, tag_model: LanguageModel) -> Self: ...
