cimport cython
from libcpp.vector cimport vector

from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.features.language_model cimport LanguageModel
from sltclean.features.phrase_table cimport PhraseTable
from sltclean.features.sentence cimport Sentence
from sltclean.features.tags cimport Tagger
from sltclean.features.vocabulary cimport Vocabulary
from sltclean.parser.cascade cimport Stage
from sltclean.parser.gate cimport Gate
from sltclean.parser.state cimport State

cdef struct Stretch:
    int start, end


@cython.final
cdef class Extractor:
    cdef readonly Vocabulary vocabulary
    cdef readonly Tagger tagger
    cdef readonly Stage cascade
    cdef readonly Gate gate
    cdef PhraseTable phrases
    cdef readonly LanguageModel word_model
    cdef LanguageModel tag_model

    cpdef Analysis analyse(self, list words, Py_ssize_t start, Py_ssize_t end)
    cdef Analysis analysis_of(self, Sentence sentence)
    cdef State parse(self, Analysis analysis)
    cdef State find_stretches(self, Analysis analysis, vector[Stretch] &stretches)
    cdef void add_features(self, Keys &out, Analysis analysis, State parse, int i) noexcept
