cimport cython
from libcpp.vector cimport vector

cdef struct Branch:
    int feature  # or LEAF
    float value  # the highest that goes to the lower branch; in a leaf, its log odds
    int lower, higher


@cython.final
cdef class Forest:
    cdef vector[Branch] branches
    cdef vector[int] roots
    cdef readonly tuple names

    cdef float chance(self, const float *features) noexcept
