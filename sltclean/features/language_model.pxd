cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.features.sentence cimport Sentence
from sltclean.features.tables cimport Table

cdef enum:
    ORDER = 4
    REMEMBERED = 16

cdef struct Estimate:
    float log_probability
    int order  # of the longest n-gram that is known

cdef struct Splice:
    int first, resume, length
    float total


@cython.final
cdef class LanguageModel:
    cdef Table table

    cdef Estimate estimate(self, const uint64_t *word, int context) noexcept nogil
    cdef void expect(self, const uint64_t *word, int context) noexcept nogil


@cython.final
cdef class Fluency:
    cdef LanguageModel model
    cdef uint64_t name
    cdef int size
    cdef vector[uint64_t] symbols
    cdef vector[Estimate] estimates  # of order -1 until they are needed
    cdef Splice splices[REMEMBERED]

    cdef Estimate in_context(self, int i) noexcept
    cdef float splice(self, int first, int resume, int length) noexcept
    cdef float gain(self, int first, int resume) noexcept
    cdef float surprise(self, int i) noexcept
    cdef void add_features(self, Keys &out, Sentence sentence, int i) noexcept


cdef Fluency fluency_of(LanguageModel model, Sentence sentence, bint of_tags)
