cimport cython

from sltclean.features.analysis cimport Analysis
from sltclean.features.tables cimport Weights

cdef enum:
    LONGEST_FILLER = 4


@cython.final
cdef class Gate:
    cdef Weights weights

    cpdef int narrow(self, Analysis analysis) except -1


cdef bint has_trace(Analysis analysis, int i) noexcept
cdef int next_question(Analysis analysis, int start) noexcept
cdef int last_trace(Analysis analysis) noexcept
