"""A recogniser's loops: a phrase four times running or more, or one word eight times or more."""

from libcpp.vector cimport vector

from sltclean.text.flags cimport END, HESITATION, LETTER, NUMBER, PROTECTED
from sltclean.text.words cimport Word, at

cdef enum:
    LEAST_COPIES = 4
    LEAST_WORDS = 8
    LONGEST_PHRASE = 120
    LONGEST_FORMULA = 3  # "x plus x plus x plus x plus x" is meant


def loops_in(list words not None):
    """For each loop, in order: its start, the start of the copy that stays, and its end."""
    cdef Py_ssize_t i, period, start, end, count = len(words)
    cdef vector[Py_hash_t] keys
    cdef vector[char] taken
    cdef list found = []
    if count < LEAST_WORDS:
        return found
    for word in words:
        keys.push_back(hash((<Word?>word).norm))
    taken.assign(count, False)
    for period in range(1, min(count // LEAST_COPIES, <Py_ssize_t>LONGEST_PHRASE) + 1):
        i = period
        while i < count:
            start = end = i
            while end < count and keys[end] == keys[end - period] and not taken[end]:
                end += 1
            while end > i and start > period and keys[start - 1] == keys[start - 1 - period] and not taken[start - 1 - period]:
                start -= 1
            start -= period
            if end - start >= max(LEAST_COPIES * period, <Py_ssize_t>LEAST_WORDS) and not taken[start]:
                if is_speech(words, start, period):
                    found.append(aligned(words, start, end, period))
                for k in range(start, end):
                    taken[k] = True
            # No loop fits between two of these places.
            i = max(end + 1, i + (LEAST_COPIES - 1) * period)
    return sorted(found)


cdef bint is_speech(list words, Py_ssize_t start, Py_ssize_t period) except -1:
    cdef int symbols = 0, sounds = 0, flags
    for i in range(start, start + period):
        flags = at(words, i).flags
        if flags & PROTECTED:
            return False
        symbols += flags & (NUMBER | LETTER) != 0
        sounds += flags & HESITATION != 0
    return symbols + sounds < period and not (symbols and period <= LONGEST_FORMULA)


cdef tuple aligned(list words, Py_ssize_t start, Py_ssize_t end, Py_ssize_t period):
    """Where the words allow it, the copies begin with a sentence."""
    cdef Py_ssize_t first, gone = ((end - start) // period - 1) * period
    for first in range(start, start + (end - start) % period + 1):
        if first == 0 or at(words, first - 1).pause >= END:
            return first, first + gone, end
    return start, start + gone, end
