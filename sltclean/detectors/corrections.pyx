"""Corrections of a name or a number: "to Boston, uh, to Denver", "in 1990, I mean, 1991".

They change what a sentence says, and the corpora have too few to learn from. So a pattern finds them.
"""

from sltclean.text.flags cimport (
    CAPITAL, COMMA, CONJUNCTION, EDITING, END, FRAGMENT, FUNCTION, HESITATION, LETTER, MARKER, NOT_SPEECH, NUMBER, OPENS,
    OWN_CAPITAL, SUSPENDED, UNFINISHED,
)
from sltclean.text.words cimport Word, at

from sltclean.detectors.base import COPY, FILLER, FLUENT, Span
from sltclean.text.words import sentence_ends

cdef float SCORE = 0.8

cdef enum:
    LONGEST_VALUE = 3  # words
    LONGEST_LEAD = 2
    NO_VALUE = FRAGMENT | HESITATION | EDITING | MARKER | NOT_SPEECH | SUSPENDED | OPENS


cdef class Corrections:
    """A detector whose scores for the words of such a correction are at least SCORE.

    A language in which every noun looks like a name has `prepositions`: what is said again must begin with one.
    """

    cdef object detector
    cdef frozenset prepositions

    def __cinit__(self, detector, frozenset prepositions not None):
        self.detector, self.prepositions = detector, prepositions

    def probabilities(self, list words not None):
        return self.probabilities_of([words])[0]

    def probabilities_of(self, lines):
        results = self.detector.probabilities_of(lines)
        for words, rows in zip(lines, results):
            start = 0
            for end in sentence_ends(words):
                mark_corrections(<list?>words[start:end], rows, start, self.prepositions)
                start = end
        return results


cdef int mark_corrections(list words, rows, Py_ssize_t offset, frozenset prepositions) except -1:
    """In one sentence, whose rows begin at `offset`."""
    for span in corrections_in(words, prepositions):
        for i in range(span.start, span.end):
            row = rows[offset + i]
            if row[FLUENT] > 1 - SCORE:
                row[:] = 0
                row[FLUENT], row[span.kind] = 1 - SCORE, SCORE
    return 0


def corrections_in(list words not None, frozenset prepositions not None):
    """A `Span` for each mistake in a sentence, and one for the editing term after it."""
    cdef Py_ssize_t end = 1, resume, start, i
    cdef list spans = []
    while end < len(words):
        resume = end_of_signal(words, end)
        if end < resume < len(words):
            start = end - 1 if begins_anew(words, end, resume) else start_of_mistake(words, end, resume, prepositions)
            if start < end:
                spans.append(Span(start, end, COPY, SCORE))
                term = [i for i in range(end, resume) if not at(words, i).flags & HESITATION]
                spans += [Span(term[0], term[len(term) - 1] + 1, FILLER, SCORE)] if term else []
        end = resume + 1
    return spans


cdef Py_ssize_t end_of_signal(list words, Py_ssize_t i) except -1:
    """The end of the hesitations and "I mean" from `i` on. One-word terms such as "or" and "also" signal too little."""
    cdef Word word
    cdef bint is_term, in_term = False
    while i < len(words):
        word = at(words, i)
        is_term = word.flags & EDITING and (in_term or word.flags & UNFINISHED)
        if word.pause >= END or not (word.flags & HESITATION or is_term):
            break
        in_term = word.flags & UNFINISHED
        i += 1
    return i


cdef bint begins_anew(list words, Py_ssize_t end, Py_ssize_t resume) except -1:
    """Whether a function word comes again with a capital, as where a recogniser began a sentence: "on, uh, On"."""
    cdef Word first = at(words, end - 1), second = at(words, resume)
    if first.flags & (FUNCTION | CAPITAL) != FUNCTION or first.pause >= END or first.norm != second.norm:
        return False
    return second.flags & (CAPITAL | OWN_CAPITAL | OPENS | LETTER) == CAPITAL


cdef int sort_of(Word word) noexcept:
    """NUMBER, CAPITAL for a name, or 0."""
    if word.flags & NO_VALUE:
        return 0
    return NUMBER if word.flags & NUMBER else 0 if word.flags & FUNCTION else word.flags & CAPITAL


cdef Py_ssize_t start_of_mistake(list words, Py_ssize_t end, Py_ssize_t resume, frozenset prepositions) except -1:
    """Where the words begin that those from `resume` on correct, or `end` if they correct none."""
    cdef bint has_unit = ends_in_a_unit(words, end), announced = False
    cdef Py_ssize_t value = end - has_unit - 1, lead, after, i
    cdef int sort = sort_of(at(words, value)) if value > 0 else 0
    if not sort or (has_unit and (sort != NUMBER or at(words, value).pause)):
        return end
    while value and sort_of(at(words, value - 1)) == sort and not at(words, value - 1).pause:
        value -= 1
    if end - value > LONGEST_VALUE:
        return end
    lead = shared_lead(words, value, resume)
    after = resume + lead
    while after < len(words) and sort_of(at(words, after)) == sort:
        after += 1
        if at(words, after - 1).pause:
            break
    if after == resume + lead or not follows_on(words, value - lead):
        return end
    if has_unit:
        if after == len(words) or at(words, after - 1).pause or at(words, after).norm != at(words, end - 1).norm:
            return end
        after += 1
    if lead and sort == CAPITAL and prepositions and at(words, value - lead).norm not in prepositions:
        return end
    if lead or has_unit:
        return end if goes_on_as_a_list(words, after, value - lead) else value - lead
    # With nothing said again, the new value may begin a clause: "I saw Ann, I mean, Bob was there too".
    for i in range(end, resume):
        announced |= at(words, i).flags & EDITING != 0
    closes = after + (sort == NUMBER) >= len(words)
    return value if announced and closes else end


cdef bint ends_in_a_unit(list words, Py_ssize_t end) except -1:
    """Whether the word before `end` can be no value, or is a capitalised one after a number: "zehn Minuten"."""
    cdef int sort = sort_of(at(words, end - 1))
    if sort == CAPITAL and end > 1 and not at(words, end - 2).pause:
        return sort_of(at(words, end - 2)) == NUMBER
    return not sort


cdef Py_ssize_t shared_lead(list words, Py_ssize_t value, Py_ssize_t resume) except -1:
    """How many function words before the value are said again from `resume` on."""
    cdef Py_ssize_t lead, k
    cdef Word first, second
    for lead in range(min(LONGEST_LEAD, value, len(words) - resume), 0, -1):
        for k in range(lead):
            first, second = at(words, value - lead + k), at(words, resume + k)
            if first.norm != second.norm or not first.flags & FUNCTION or first.pause or second.pause:
                break
        else:
            return lead
    return 0


cdef bint follows_on(list words, Py_ssize_t start) except -1:
    """Whether the word at `start` goes on with a phrase, and so is not the next item of a list."""
    return start > 0 and not at(words, start - 1).pause and not at(words, start - 1).flags & (CONJUNCTION | HESITATION)


cdef bint goes_on_as_a_list(list words, Py_ssize_t after, Py_ssize_t start) except -1:
    if after >= len(words):
        return False
    cdef Word following = at(words, after)
    again = following.norm == at(words, start).norm or sort_of(following)
    return at(words, after - 1).pause == COMMA or following.flags & (CONJUNCTION | HESITATION) or again
