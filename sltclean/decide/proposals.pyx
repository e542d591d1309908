"""The whole spans that the judge is asked about. Several may compete for the same words."""

cimport cython

from sltclean.detectors.evidence cimport BEGINS, BY_PARSER, ENDS, IS_COPY, IS_FILLER, IS_NON_COPY, PARSER_PLACE
from sltclean.features.sentence cimport PAUSE, Token
from sltclean.parser.state cimport FIRST_WORD, LAST_WORD
from sltclean.text.flags cimport EDITING, MARKER, UNFINISHED

cdef enum:
    LONGEST_REPARANDUM = 24  # tokens
    LONGEST_MARKER = 5
    LONGEST_INTERREGNUM = 6

# The least chances for a word to end or begin a reparandum, to lie in one, and to be a filler.
cdef float BORDER = 0.06, INSIDE = 0.03, FILLER = 0.08


@cython.final
cdef class Hearing:
    """A sentence, and what the detectors say of its words."""


cdef void propose(Hearing hearing, vector[Proposal] &proposals) noexcept:
    cdef int last
    for last in range(hearing.sentence.size):
        if may_end(hearing, last):
            add_reparanda(hearing, last, proposals)
    add_markers(hearing, proposals)


cdef inline float edited(Hearing hearing, int i) noexcept:
    return hearing.value(i, IS_COPY) + hearing.value(i, IS_NON_COPY)


cdef inline bint parser_has(Hearing hearing, int i, int place) noexcept:
    return hearing.value(i, BY_PARSER) > 0 and <int>hearing.value(i, PARSER_PLACE) & place


cdef bint may_end(Hearing hearing, int i) noexcept:
    if edited(hearing, i) < INSIDE:
        return False
    if hearing.value(i, ENDS) >= BORDER or parser_has(hearing, i, LAST_WORD):
        return True
    return edited(hearing, i) >= 0.5 > edited(hearing, i + 1)


cdef void add_reparanda(Hearing hearing, int last, vector[Proposal] &proposals) noexcept:
    """They begin where a detector, the parser or a rough copy says. A likely break may also abandon its whole clause."""
    cdef int first, resume = last + 1
    cdef bint within = True, in_clause = hearing.value(last, ENDS) >= 2 * BORDER, opens_clause, begins
    while resume - last <= LONGEST_INTERREGNUM and hearing.value(resume, IS_FILLER) >= 0.5:
        resume += 1
    for first in range(last, max(last - LONGEST_REPARANDUM, -1), -1):
        within &= 1 - hearing.value(first, STAYS) >= INSIDE
        opens_clause = first == 0 or hearing.sentence.at(first - 1).gap & PAUSE
        begins = hearing.value(first, BEGINS) >= BORDER or edited(hearing, first) >= 0.5 > edited(hearing, first - 1)
        if (
            (within and begins)
            or (in_clause and opens_clause)
            or (parser_has(hearing, last, LAST_WORD) and parser_has(hearing, first, FIRST_WORD) and within)
            or (hearing.analysis.copies.ending[last].merit and hearing.analysis.copies.ending[last].first == first)
        ):
            proposals.push_back(Proposal(first, last, resume, False))
        in_clause &= not opens_clause


cdef void add_markers(Hearing hearing, vector[Proposal] &proposals) noexcept:
    """Each listed phrase that may be a filler."""
    cdef int first = 0, last
    cdef const Token *token
    while first < hearing.sentence.size:
        last = first
        if may_fill(hearing, first):
            while last - first + 1 < LONGEST_MARKER and may_fill(hearing, last + 1):
                token = hearing.sentence.at(last)
                apart = token.gap & PAUSE or hearing.sentence.at(last + 1).source > token.source + 1
                if apart or not (token.flags & UNFINISHED or is_editing_phrase(hearing.sentence, last)):
                    break
                last += 1
            proposals.push_back(Proposal(first, last, last + 1, True))
        first = last + 1


cdef inline bint may_fill(Hearing hearing, int i) noexcept:
    return hearing.sentence.at(i).flags & (MARKER | EDITING) and hearing.value(i, IS_FILLER) >= FILLER


cdef inline bint is_editing_phrase(Sentence sentence, int i) noexcept:
    return (sentence.at(i).flags | sentence.at(i + 1).flags) & (MARKER | EDITING) == EDITING
