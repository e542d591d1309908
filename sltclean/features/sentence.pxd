cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sltclean.text.flags cimport FRAGMENT, FUNCTION

cdef enum:
    TRANSLATIONS = 3
    LONGEST_PHRASE = 3
    LONGEST_INTERREGNUM = 4
    SHORT_SENTENCE = 10
    REACH = 12  # the furthest look-ahead, which keeps time linear

cdef enum:  # how alike two words are
    UNLIKE, SAME_TAG, SIMILAR, SAME

cdef enum:  # the bits of `Token.gap`
    PAUSE = 7  # the punctuation, as in flags.pxd
    HESITATES = 8
    BREAKS_OFF = 16
    BEFORE_EDITING_TERM = 32
    BEFORE_MARKER = 64
    PAUSE_OR_HESITATION = PAUSE | HESITATES
    HEARD = PAUSE | HESITATES | BREAKS_OFF

cdef struct Lexeme:
    uint64_t word  # the hash of the spelling
    uint64_t form  # the same, but one for all numerals and one for all that is not speech
    uint64_t stem  # the spelling before an apostrophe
    uint64_t letters  # the first eight, a byte each
    uint64_t modifier, head  # of a compound, or 0
    uint32_t suffixes[4]
    int length, cluster, frequency

cdef struct Distances:
    int ahead, behind  # to the nearest equal, or 0
    int run  # how many words from here on have the same `ahead`
    bint continued  # whether the word before has it too

cdef struct Token:
    Lexeme lexeme
    int source  # the index among the line's words
    int flags, gap
    int resume  # where a repair would begin if the speaker broke off here
    bint may_break  # the gate takes it for a possible interruption point
    int tag
    uint64_t category  # the word if it is a function word, or else its tag
    Distances by_word, by_stem, by_tag, by_cluster
    uint16_t translations[LONGEST_PHRASE][TRANSLATIONS]  # of the phrases that begin here


@cython.final
cdef class Sentence:
    cdef vector[Token] tokens
    cdef Token before, after
    cdef int size
    cdef bint punctuated, hesitant, measured
    cdef bint well_marked  # it is long and punctuated, so that a repair in it leaves a clear trace
    cdef int setting  # both of these, and whether the sentence is short

    cdef inline const Token *at(self, int i) noexcept nogil:
        if i < 0:
            return &self.before
        return &self.after if i >= self.size else &self.tokens[i]

    cdef inline void set_tag(self, int i, int tag) noexcept nogil:
        self.tokens[i].tag = tag
        self.tokens[i].category = self.tokens[i].lexeme.word if self.tokens[i].flags & FUNCTION else tag + 1

    cdef int finish(self) except -1


cdef inline int shared_letters(const Token *a, const Token *b) noexcept nogil:
    cdef int count = 0, limit = min(a.lexeme.length, b.lexeme.length, 8)
    cdef uint64_t different = a.lexeme.letters ^ b.lexeme.letters
    while count < limit and (different >> (8 * count)) & 0xFF == 0:
        count += 1
    return count


cdef inline bint repeats(const Token *a, const Token *b) noexcept nogil:
    """Whether `b` says `a` again, or completes it."""
    if a.lexeme.word == b.lexeme.word:
        return True
    return a.flags & FRAGMENT and shared_letters(a, b) == min(a.lexeme.length, 8)


cdef inline bint resembles(const Token *a, const Token *b) noexcept nogil:
    """Whether two words are forms of one, or one is part of the other."""
    if a.lexeme.stem == b.lexeme.stem or a.lexeme.word == b.lexeme.head or a.lexeme.head == b.lexeme.word:
        return True
    return shared_letters(a, b) >= max(min(a.lexeme.length, b.lexeme.length, 4), 3)


cdef inline int likeness(const Token *a, const Token *b) noexcept nogil:
    if repeats(a, b):
        return SAME
    if resembles(a, b):
        return SIMILAR
    if a.tag != b.tag:
        return UNLIKE
    return SIMILAR if shared_letters(a, b) and a.flags & b.flags & FUNCTION else SAME_TAG
