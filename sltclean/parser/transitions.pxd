from sltclean.parser.state cimport Action, State


cdef int longest(State state, int kind) noexcept
cdef bint is_likely_span(State state, int length) noexcept
cdef void apply(State state, Action action) noexcept
cdef void pass_over(State state, int end) noexcept
