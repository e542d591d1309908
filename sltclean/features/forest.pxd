cimport cython
from libcpp.vector cimport vector

cdef struct Branch:
    int feature
    float value  # the highest that goes to the lower branch; in a leaf, its log odds
    int onwards[2]  # the higher and the lower branch; a leaf leads to itself


@cython.final
cdef class Forest:
    cdef vector[Branch] branches
    cdef vector[int] roots
    cdef int depth
    cdef readonly tuple names

    cdef float chance(self, const float *features) noexcept
