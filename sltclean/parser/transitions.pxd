from sltclean.features.analysis cimport Analysis
from sltclean.parser.state cimport Action, State


cdef int longest(State state, int kind) noexcept
cdef int last_trace(Analysis analysis) noexcept
cdef bint is_likely_span(State state, int length) noexcept
cdef void apply(State state, Action action) noexcept
