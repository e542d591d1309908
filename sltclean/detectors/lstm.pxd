cimport cython
from libc.stdint cimport int16_t, uint8_t
from libcpp.vector cimport vector

from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.features.tables cimport Weights


@cython.final
cdef class Dense:
    cdef readonly int inputs, outputs
    cdef bint narrow
    cdef vector[uint8_t] room
    cdef uint8_t *weights  # in `room`, at the start of a cache line
    cdef vector[float] scales, biases


@cython.final
cdef class Lstm:
    cdef Weights embeddings
    cdef list layers
    cdef Dense hidden, labels
    cdef vector[int] kinds
    cdef int width

    cdef int read(self, Analysis analysis, int first, int last, vector[float] &chances) except -1
    cdef int read_labels(self, Analysis analysis, int first, int last, vector[float] &chances) except -1
    cdef int score(self, const Keys &cues, int size, int first, int last, vector[float] &scores) except -1
