from sltclean.parser.state cimport Action, State


cdef int longest(State state, int kind) noexcept
cdef void apply(State state, Action action) noexcept
