cimport cython
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.features.language_model cimport LanguageModel
from sltclean.features.phrase_table cimport PhraseTable
from sltclean.features.sentence cimport Sentence
from sltclean.features.tags cimport Tagger
from sltclean.features.vocabulary cimport Vocabulary


@cython.final
cdef class Extractor:
    cdef readonly Vocabulary vocabulary
    cdef readonly Tagger tagger
    cdef PhraseTable phrases
    cdef LanguageModel word_model, tag_model

    cdef int extract(self, Sentence sentence, vector[Keys] &features) except -1
