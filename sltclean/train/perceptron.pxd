cimport cython
from libc.stdint cimport uint32_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys


@cython.final
cdef class Perceptron:
    cdef unordered_map[uint32_t, size_t] rows
    cdef vector[float] weights
    cdef vector[double] timed  # each update times its step, from which the average follows
    cdef int classes
    cdef long long step

    cdef void score(self, const Keys &features, float *scores) noexcept
    cdef int update(self, const Keys &features, int label, float amount) except -1
