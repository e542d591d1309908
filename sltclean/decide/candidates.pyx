"""From the probabilities of a sentence's words to spans of one kind."""

from sltclean.text.flags cimport END, HESITATION
from sltclean.text.words cimport Word

from sltclean.decide.settings import LEAST_SCORE
from sltclean.detectors.base import COPY, FILLER, FLUENT, NON_COPY, Span

cdef int fluent = FLUENT, filler = FILLER, copy = COPY, non_copy = NON_COPY
cdef object new_tuple = tuple.__new__
cdef float LOWEST_FLOOR = LEAST_SCORE


def doubtful_sentences(list words not None, const float[:, ::1] rows not None, float least, int signs):
    """The start and end of each sentence in which some word has at least this chance of going, or one of the flags."""
    cdef list found = []
    cdef Py_ssize_t i, start = 0, count = len(words)
    cdef bint doubtful = False
    cdef Word word
    if rows.shape[0] != count or rows.shape[1] < 4:
        raise ValueError("the probabilities do not fit the words")
    for i in range(count):
        word = <Word?>words[i]
        doubtful |= 1 - rows[i, fluent] >= least or word.flags & signs != 0
        if word.pause >= END or i + 1 == count:
            if doubtful:
                found.append((start, i + 1))
            start, doubtful = i + 1, False
    return found


def hesitations_in(list words not None):
    cdef Py_ssize_t i
    return [new_tuple(Span, (i, i + 1, filler, 1.0)) for i in range(len(words)) if (<Word?>words[i]).flags & HESITATION]


def likely_spans(list words not None, const float[:, ::1] rows not None, float threshold):
    """A `Span` for each run of words that are likelier disfluent than not, or as likely as a lower threshold asks.

    A reparandum is one span with one kind, scored by the mean of its words, so that it goes whole or not at all.
    """
    cdef list spans = []
    cdef Py_ssize_t start = 0, end, count = len(words)
    cdef float total, copies, floor = min(max(threshold, LOWEST_FLOOR), 0.5)
    cdef int group
    if rows.shape[0] != count or rows.shape[1] < 4:
        raise ValueError("the probabilities do not fit the words")
    while start < count:
        group, end = group_of(<Word?>words[start], &rows[start, 0], floor), start + 1
        if group:
            while end < count and group != HESITANT and group_of(<Word?>words[end], &rows[end, 0], floor) == group:
                end += 1
            total = copies = 0
            for i in range(start, end):
                total += 1 - rows[i, fluent]
                copies += rows[i, copy] - rows[i, non_copy]
            kind = filler if group != EDITED else copy if copies >= 0 else non_copy
            spans.append(new_tuple(Span, (start, end, kind, min(total / (end - start), 1.0))))
        start = end
    return spans


cdef enum:
    STAYS, HESITANT, DISCOURSE, EDITED


cdef inline int group_of(Word word, const float *row, float floor) noexcept:
    if word.flags & HESITATION:
        return HESITANT
    if 1 - row[fluent] < floor:
        return STAYS
    return DISCOURSE if row[filler] > row[copy] + row[non_copy] else EDITED
