from sltclean.features.language_model import LanguageModel
from sltclean.features.sentence import Sentence

class Analysis:
    sentence: Sentence
    def __init__(self, sentence: Sentence, word_model: LanguageModel, tag_model: LanguageModel) -> None: ...
