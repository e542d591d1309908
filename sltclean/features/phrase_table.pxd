cimport cython
from libc.stdint cimport uint16_t, uint64_t
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.features.sentence cimport Sentence
from sltclean.features.tables cimport Table


@cython.final
cdef class PhraseTable:
    cdef Table rows
    cdef vector[uint16_t] translations

    cdef void annotate(self, Sentence sentence, int start, int end) noexcept
    cdef bint look_up(self, uint64_t phrase, uint16_t *into) noexcept


cdef void add_phrase_features(Keys &out, Sentence sentence, int i) noexcept
