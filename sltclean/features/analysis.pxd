cimport cython

from sltclean.features.language_model cimport Fluency
from sltclean.features.rough_copies cimport Copies
from sltclean.features.sentence cimport Sentence


@cython.final
cdef class Analysis:
    cdef readonly Sentence sentence
    cdef Fluency words, tags
    cdef Copies copies
    cdef Py_ssize_t start, end  # its sentence among the words of a line, if the panel has kept it
    cdef bint gated  # whether the tokens' `may_break` has been set
