cimport cython
from libcpp.vector cimport vector

from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.features.tables cimport Linear
from sltclean.parser.state cimport Action, State
from sltclean.parser.templates cimport Templates

cdef enum:
    MOST_CANDIDATES = 32

cdef struct Candidate:
    int option
    int column  # of the weights for the state's features
    Action action  # its kind is 0 where the option is another stage
    float score

cdef struct Candidates:
    int count, best
    Candidate each[MOST_CANDIDATES]


@cython.final
cdef class Stage:
    cdef Templates templates
    cdef Linear of_state, of_span
    cdef vector[int] kinds  # for each option, a bit for every kind of action that it leads to
    cdef list below  # for each option, its stage or None
    cdef bint guards_repair  # it is C4

    cdef void weigh(self, State state, int allowed, Candidates *candidates, Keys &features, Keys &scratch) noexcept
    cdef Action decide(self, State state, int allowed, Keys &features, Keys &scratch) noexcept
    cdef Action decide_repair(
        self, State state, int allowed, const Candidates *candidates, Keys &features, Keys &scratch
    ) noexcept
    cpdef State parse(self, Analysis analysis, bint removing=*, int until=*)
    cdef State skim(self, Analysis analysis)


cdef int valid_kinds(State state, bint removing) noexcept
