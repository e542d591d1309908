cimport cython
from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.features.language_model cimport Fluency
from sltclean.features.sentence cimport Sentence

cdef struct Copy:
    int first, last  # of the would-be reparandum
    int merit  # 0 for no copy at all
    int leading  # words at the start that come again exactly
    int missing  # words that do not come again even roughly
    int pattern  # the likeness of the first three words and the last to their counterparts, two bits each
    bint again  # whether yet another copy follows, as in a list


@cython.final
cdef class Copies:
    cdef vector[Copy] covering, ending  # for each word, the best copy that it lies in, and that ends with it
    cdef Fluency words, tags

    cdef void add_features(self, Keys &out, Sentence sentence, int i) noexcept
    cdef void add_copy_features(self, Keys &out, Sentence sentence, Copy copy, int place) noexcept
    cdef void add_break_features(self, Keys &out, Sentence sentence, int i) noexcept


cdef Copy compare(Sentence sentence, int first, int last) noexcept
cdef Copies find_copies(Sentence sentence, Fluency words, Fluency tags)
