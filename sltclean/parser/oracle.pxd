cimport cython
from libcpp.vector cimport vector

from sltclean.parser.state cimport Action, State


@cython.final
cdef class Oracle:
    cdef vector[int] heads, removals
    cdef vector[char] breaks

    cdef Action due_removal(self, State state) noexcept
    cdef int cost(self, State state, int kind) noexcept
