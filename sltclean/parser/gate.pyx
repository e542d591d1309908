"""Where a speaker may have broken off. Asking about repairs only there saves most of the time that they cost.

Fixed rules look for a trace. In long punctuated sentences a small linear model then drops most of their finds.
"""

cimport cython

from sltclean.features.hashing cimport Keys, add, band
from sltclean.features.rough_copies cimport Copy
from sltclean.features.sentence cimport PAUSE, PAUSE_OR_HESITATION, SAME_TAG, Sentence, Token, likeness
from sltclean.text.flags cimport COMMA, EDITING, END, FRAGMENT, FUNCTION, MARKER, QUESTION

cdef enum:
    LONG_SENTENCE = 18


cdef bint has_trace(Analysis analysis, int i) noexcept:
    cdef const Token *token = analysis.sentence.at(i)
    cdef const Copy *copy = &analysis.copies.ending[i]
    if analysis.gated:
        return token.may_break
    if not analysis.sentence.well_marked or analysis.sentence.size <= LONG_SENTENCE:
        return token.gap or copy.merit or likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG
    # Long punctuated sentences are full of commas, compounds and recurring articles, so it takes two signs there.
    if token.gap == COMMA:
        return copy.merit or token.flags & FUNCTION or likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG
    if token.gap or (copy.merit and copy.missing <= 1):
        return True
    return token.flags & FUNCTION and likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG


cdef int last_trace(Analysis analysis) noexcept:
    """The last token after which a repair or a filler may stand, or -1. A plain full stop is no trace."""
    cdef int i = analysis.sentence.size - 1
    if i >= 0 and END <= analysis.sentence.at(i).gap <= QUESTION:
        i -= 1
    while i >= 0 and not has_trace(analysis, i):
        i -= 1
    return i + LONGEST_FILLER if analysis.sentence.at(i + 1).flags & (MARKER | EDITING) else i


cdef int next_question(Analysis analysis, int start) noexcept:
    """The first token from `start` on that may end a reparandum or be a filler, or the sentence's size."""
    cdef Sentence s = analysis.sentence
    while start < s.size and not (s.at(start).may_break or s.at(start).flags & MARKER):
        start += 1
    return start


cdef void add_gate_features(Keys &out, Analysis analysis, int i) noexcept:
    cdef Sentence s = analysis.sentence
    cdef const Token *last = s.at(i)
    cdef const Token *repair = s.at(last.resume)
    cdef Copy copy = analysis.copies.ending[i]
    cdef int gap = last.gap, alike = likeness(last, repair), length = copy.last - copy.first + 1
    add(out, "bias")
    add(out, "gap", gap, alike, min(i, 4), last.resume >= s.size)
    add(out, "last", gap, last.lexeme.form)
    add(out, "repair", gap & PAUSE_OR_HESITATION, repair.lexeme.form)
    add(out, "joint", gap != 0, last.category, repair.category)
    add(out, "tags", gap & PAUSE, s.at(i - 1).tag, last.tag, repair.tag)
    add(out, "ahead", last.tag, repair.tag, s.at(last.resume + 1).tag)
    add(out, "lasts", s.at(i - 1).lexeme.form, last.lexeme.form, gap != 0)
    if not copy.merit:
        add(out, "no copy", gap, last.tag)
        return
    add(out, "copy", min(length, 6), min(copy.leading, 3), min(copy.missing, 3), gap & PAUSE_OR_HESITATION)
    add(out, "copy merit", band(copy.merit - 100, 2, 12), copy.merit == analysis.copies.covering[i].merit, gap != 0)
    add(out, "copy pattern", min(length, 4), copy.pattern, gap != 0)
    add(out, "copy last", copy.missing > 0, last.category, gap & PAUSE)
    add(out, "copy first", copy.missing > 0, s.at(copy.first).category, repair.category, gap != 0)


def gate_features(Analysis analysis not None):
    """The index and the features of each token that the gate would be asked about."""
    cdef Keys features
    for i in range(analysis.sentence.size if analysis.sentence.well_marked else 0):
        if has_trace(analysis, i):
            features.clear()
            add_gate_features(features, analysis, i)
            yield i, features


@cython.final
cdef class Gate:
    def __cinit__(self, Weights weights not None):
        if weights.classes != 1:
            raise ValueError("the gate has one class")
        self.weights = weights

    cpdef int narrow(self, Analysis analysis) except -1:
        cdef Sentence s = analysis.sentence
        cdef Keys features
        cdef float score
        cdef int i
        if not s.well_marked or analysis.gated:
            return 0
        features.reserve(16)
        for i in range(s.size):
            if s.at(i).flags & FRAGMENT:
                s.tokens[i].may_break = True
            elif has_trace(analysis, i):
                features.clear()
                add_gate_features(features, analysis, i)
                self.weights.score(features, &score)
                s.tokens[i].may_break = score >= 0
        analysis.gated = True
        return 0
