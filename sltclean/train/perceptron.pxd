cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.features.tables cimport Linear

cdef struct Slot:
    uint32_t key
    uint32_t value


@cython.final
cdef class Perceptron(Linear):
    cdef vector[Slot] slots  # a key's value is its row
    cdef vector[uint32_t] keys
    cdef vector[float] weights
    cdef vector[double] timed  # each update times its step, from which the average follows
    cdef long long step

    cdef Slot *slot_of(self, uint32_t key) noexcept
    cdef int update(self, const Keys &features, int label, float amount) except -1
