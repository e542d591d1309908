cimport cython
from libc.stdint cimport int16_t, uint32_t
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys

cdef enum:
    MOST_CLASSES = 128

cdef struct Slot:
    uint32_t key
    uint32_t value


@cython.final
cdef class Table:
    cdef vector[Slot] slots
    cdef uint32_t mask

    cdef inline const Slot *find(self, uint32_t key) noexcept nogil:
        cdef uint32_t at = key & self.mask
        while self.slots[at].key != key:
            if self.slots[at].key == 0:
                return NULL
            at = (at + 1) & self.mask
        return &self.slots[at]


cdef class Linear:
    cdef readonly int classes

    cdef void score(self, const Keys &features, float *scores) noexcept


@cython.final
cdef class Weights(Linear):
    cdef Table rows
    cdef vector[int16_t] values
    cdef int stride
    cdef float scale
