"""From the cuts that compete for a sentence's words to those that are decided on."""

from libcpp.vector cimport vector

from sltclean.text.flags cimport DOUBLE, EMPHATIC, FUNCTION, HESITATION, LETTER, NUMBER, PROTECTED, REMOVED
from sltclean.text.words cimport Word, at, flags_in

from operator import itemgetter

from sltclean.detectors.base import COPY, FILLER, NON_COPY, Span
from sltclean.text.copies import is_copy

cdef enum:
    LONGEST_LEFTOVER = 6
    MEANT_TWICE = EMPHATIC | DOUBLE | NUMBER | LETTER | PROTECTED

cdef object score_of = itemgetter(3)


def winners(Py_ssize_t count, list rivals not None):
    """The best of those that overlap, in order. `count` is the number of words."""
    if len(rivals) < 2:
        return rivals
    cdef vector[char] taken = vector[char](count, False)
    cdef Py_ssize_t i, start, end
    cdef list found = []
    for span in sorted(rivals, key=score_of, reverse=True):
        start, end = span[0], span[1]
        if not 0 <= start <= end <= count:
            raise IndexError("the span is not within the words")
        for i in range(start, end):
            if taken[i]:
                break
        else:
            for i in range(start, end):
                taken[i] = True
            found.append(span)
    found.sort()
    return found


def leftover_before(list words not None, Py_ssize_t start, Py_ssize_t end, score):
    """The half of a repair that removing `start:end` would leave: "to the [big,] to the small"."""
    cdef vector[Py_ssize_t] before, after
    cdef Py_ssize_t i, first, length
    cdef Word word
    for i in range(max(start - 2 * LONGEST_LEFTOVER, 0), start):
        if not at(words, i).flags & HESITATION:
            before.push_back(i)
    for i in range(end, min(end + 3 * LONGEST_LEFTOVER, len(words))):
        if not at(words, i).flags & REMOVED:
            after.push_back(i)
    for length in range(min(<size_t>LONGEST_LEFTOVER, before.size(), after.size()), 0, -1):
        first = before.size() - length
        for i in range(length):
            word = at(words, before[first + i])
            if word.flags & REMOVED or word.norm != at(words, after[i]).norm:
                break
        else:
            meant = length == 1 and (word.flags & MEANT_TWICE or (word.pause and not word.flags & FUNCTION))
            return None if meant else Span(before[first], before.back() + 1, COPY, score)
    return None


def around_hesitations(list words not None, span):
    """The span in pieces, if hesitations stand in it. They are removals of their own, and each piece has its kind."""
    cdef Py_ssize_t i, start = span[0], end = span[1]
    if not flags_in(words, start + 1, end) & HESITATION or span.kind == FILLER:
        return [span]
    pieces = []
    for i in range(start, end + 1):
        if i == end or at(words, i).flags & HESITATION:
            later = [word for word in words[i : 2 * i - start + LONGEST_LEFTOVER] if not word.flags & HESITATION]
            if start < i:
                pieces.append(Span(start, i, COPY if is_copy(words[start:i], later) else NON_COPY, span.score))
            start = i + 1
    return pieces
