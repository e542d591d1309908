cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from sltclean.features.analysis cimport Analysis
from sltclean.features.sentence cimport Sentence, Token

cpdef enum:
    SHIFT = 1  # with an empty buffer, it ends the parse
    REDUCE = 2
    LEFT_ARC = 3
    RIGHT_ARC = 4
    DM = 5  # a discourse marker
    IJ = 6  # an interjection
    RP = 7  # a reparandum

cdef enum:
    NOWHERE = -1
    FIRST_WORD = 1  # the bits of `Node.place`
    LAST_WORD = 2

cdef struct Action:
    int kind
    int length  # of the span that DM, IJ or RP removes

cdef struct Node:
    int head
    int outermost[2]  # the leftmost and the rightmost dependent
    int valency[2]
    int sibling  # the next dependent inwards, on the same side of the same head
    int removal  # DM, IJ, RP, or 0
    int place  # in the removed or suspected span
    bint suspected
    float suspicion  # by how much RP won or lost


@cython.final
cdef class State:
    cdef Analysis analysis
    cdef Sentence sentence
    cdef vector[Node] nodes
    cdef vector[int] stack
    cdef vector[int] kept  # the words before the buffer that have not been removed
    cdef int front  # the buffer's first word
    cdef bint fresh  # no arc has been made since the buffer last moved
    cdef bint finished
    cdef uint64_t history  # the kinds of the last actions, four bits each

    cdef inline int top(self) noexcept:
        return self.stack.back() if self.stack.size() else NOWHERE

    cdef inline int behind(self, int n) noexcept:
        """The nth kept word before the buffer, counted from 1."""
        return self.kept[self.kept.size() - n] if n <= <int>self.kept.size() else NOWHERE

    cdef inline const Token *ahead(self, int n) noexcept:
        return self.sentence.at(self.front + n)

    cdef inline int head(self, int i) noexcept:
        return self.nodes[i].head if i != NOWHERE else NOWHERE

    cdef inline int outermost(self, int i, int side) noexcept:
        return self.nodes[i].outermost[side] if i != NOWHERE else NOWHERE

    cdef inline int sibling(self, int i) noexcept:
        return self.nodes[i].sibling if i != NOWHERE else NOWHERE

    cdef inline int valency(self, int i, int side) noexcept:
        return self.nodes[i].valency[side] if i != NOWHERE else NOWHERE

    cpdef list heads(self)
