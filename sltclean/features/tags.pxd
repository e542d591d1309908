cimport cython

from sltclean.features.hashing cimport Keys
from sltclean.features.sentence cimport Sentence
from sltclean.features.tables cimport Table, Weights


@cython.final
cdef class Tagger:
    cdef Weights weights
    cdef Table known

    cpdef int tag(self, Sentence sentence) except -1


cdef void add_tagger_features(Keys &out, Sentence sentence, int i) noexcept
cdef void add_tag_features(Keys &out, Sentence sentence, int i) noexcept
