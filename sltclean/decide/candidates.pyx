"""From each word's probabilities to spans of one kind."""

from sltclean.text.flags cimport END, FRAGMENT, HESITATION
from sltclean.text.words cimport Word

from sltclean.detectors.base import COPY, FILLER, FLUENT, NON_COPY, Span

cdef int fluent = FLUENT, filler = FILLER, copy = COPY, non_copy = NON_COPY
cdef object new_tuple = tuple.__new__
# Every word has some small probability, so a threshold of 0 would otherwise empty the text.
cdef float LOWEST_FLOOR = 0.1
cdef int SHORT_LINE = 14  # words


def threshold_for(list words not None, thresholds):
    """Of the `Thresholds`, the one for a line of these words."""
    cdef int seen = 0, pauses = 0
    for word in words:
        seen, pauses = seen | (<Word?>word).flags, pauses | (<Word>word).pause
    if not pauses:
        return thresholds.bare
    threshold = thresholds.hesitant if seen & (HESITATION | FRAGMENT) else thresholds.usual
    return min(threshold, thresholds.short) if len(words) <= SHORT_LINE else threshold


def likely_spans(list words not None, const float[:, ::1] rows not None, float threshold):
    """A `Span` for each run of words that are likelier disfluent than not, or as likely as a lower threshold asks.

    A reparandum is one span with one kind, scored by the mean of its words, so that it goes whole or not at all.
    """
    cdef list spans = []
    cdef Py_ssize_t start = 0, end, count = len(words)
    cdef float total, copies, floor = min(max(threshold, LOWEST_FLOOR), 0.5)
    cdef int group
    if rows.shape[0] != count or rows.shape[1] != 4:
        raise ValueError("the probabilities do not fit the words")
    while start < count:
        group, end = group_of(<Word?>words[start], &rows[start, 0], floor), start + 1
        if group:
            while (
                end < count
                and group != HESITANT
                and (<Word>words[end - 1]).pause < END
                and group_of(<Word?>words[end], &rows[end, 0], floor) == group
            ):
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
