"""What the cascade and the CRF both know of a tagged sentence."""

cimport cython

from sltclean.features.language_model cimport LanguageModel, fluency_of
from sltclean.features.rough_copies cimport find_copies


@cython.final
cdef class Analysis:
    def __cinit__(self, Sentence sentence not None, LanguageModel word_model not None, LanguageModel tag_model not None):
        self.sentence = sentence
        self.words = fluency_of(word_model, sentence, False)
        self.tags = fluency_of(tag_model, sentence, True)
        self.copies = find_copies(sentence, self.words, self.tags)
