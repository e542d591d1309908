cimport cython
from libcpp.vector cimport vector

from sltclean.detectors.evidence cimport COLUMNS, STAYS
from sltclean.features.analysis cimport Analysis
from sltclean.features.sentence cimport Sentence

cdef struct Proposal:
    int first, last  # tokens
    int resume  # the first token after them that is no likely filler
    bint is_marker


@cython.final
cdef class Hearing:
    cdef Analysis analysis
    cdef Sentence sentence
    cdef const float *rows

    cdef inline float value(self, int i, int column) noexcept:
        """The evidence on token `i`. Beyond the sentence, all is fluent."""
        if not 0 <= i < self.sentence.size:
            return column == STAYS
        return self.rows[<size_t>self.sentence.tokens[i].source * COLUMNS + column]


cdef void propose(Hearing hearing, vector[Proposal] &proposals) noexcept
