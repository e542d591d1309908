"""Which of the detector's spans go: the user's options, and the guards that no model may overrule."""

import re
from bisect import bisect_left, bisect_right

from sltclean.text.flags cimport (
    ASIDE, BRACKET, CAPITAL, COLON, CONJUNCTION, DIGITS, DOUBLE, EDITING, EMPHATIC, END, FRAGMENT, FUNCTION,
    HESITATION, LEAD_IN, LETTER, MARKER, NOT_SPEECH, NUMBER, OPENS, PROTECTED, QUESTION, REMOVED, SUSPENDED, UNFINISHED,
)
from sltclean.text.words cimport Word, at

from sltclean.detectors.base import FILLER, KINDS, NON_COPY
from sltclean.errors import OptionError

KEEPABLE = ("filler", "discourse", "copy", "non-copy")

cdef int filler = FILLER, non_copy = NON_COPY

cdef enum:
    SYMBOL = NUMBER | LETTER


class Policy:
    def __init__(self, keep, protect, thresholds):
        self.keep = frozenset(keep)
        if unknown := self.keep.difference(KEEPABLE):
            raise OptionError(f"cannot keep {min(map(repr, unknown))}; the kinds are {', '.join(KEEPABLE)}")
        self.thresholds = thresholds
        self.protect = [_compile(pattern) for pattern in protect]

    def mark_protected(self, text, words, places):
        """Protect the words whose places in `text` overlap a match."""
        starts, ends = [start for start, _ in places], [end for _, end in places]
        for pattern in self.protect:
            for match in pattern.finditer(text):
                if match[0]:
                    for word in words[bisect_right(ends, match.start()) : bisect_left(starts, match.end())]:
                        word.flags |= PROTECTED

    def choose(self, list words not None, spans, double threshold):
        """The spans that go. Their words are flagged REMOVED, and a discourse marker that stays is flagged ASIDE."""
        cdef list chosen = []
        cdef frozenset keep = self.keep
        cdef bint goes, kept_reparandum = False
        cdef Py_ssize_t i, start, end, previous_end = 0
        cdef Word word
        cdef int kind
        cdef double score
        for span in spans:
            start, end, kind, score = span
            if not 0 <= start < end <= len(words):
                raise ValueError("a span is not within the words")
            kept_reparandum &= start == previous_end
            goes = score >= threshold or (is_stumble(words, start, end) and score >= self.thresholds.stumble)
            for i in range(start, end):
                goes &= not at(words, i).flags & PROTECTED
            if kind != filler:
                goes = goes and (kind != non_copy or score >= self.thresholds.non_copy)
                goes = goes and KINDS[kind] not in keep and not is_deliberate(words, start, end)
                kept_reparandum = not goes
            elif "filler" in keep:
                goes = False
            elif not at(words, start).flags & HESITATION:
                goes = goes and "discourse" not in keep and not marker_is_needed(words, start, end, kept_reparandum)
            if goes:
                chosen.append(span)
                for word in words[start:end]:
                    word.flags |= REMOVED
            elif kind == filler:
                word = at(words, start)
                word.flags |= ASIDE
            previous_end = end
        return chosen


def is_discourse(words, span):
    return span.kind == FILLER and not words[span.start].flags & HESITATION


def _compile(pattern):
    try:
        return re.compile(pattern)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise OptionError(f"cannot protect {pattern!r} ({error}); give a Python regular expression") from None


cdef bint marker_is_needed(list words, Py_ssize_t start, Py_ssize_t end, bint after_kept_reparandum) except -1:
    # Without its "I mean", a correction that stays would read as a list.
    if at(words, start).flags & EDITING and (after_kept_reparandum or may_announce_a_swap(words, start, end)):
        return True
    # Without its "you know", "It works, you know?" would turn into a question.
    if at(words, end - 1).pause == QUESTION and start and at(words, start - 1).pause < END:
        return True
    return at(words, end - 1).flags & UNFINISHED or (start and at(words, start - 1).flags & UNFINISHED)


cdef bint may_announce_a_swap(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    """Whether a term of several words stands between two content words that stay: "turn left, I mean, right"."""
    if end - start < 2:
        return False
    while start and at(words, start - 1).flags & HESITATION and at(words, start - 1).pause < END:
        start -= 1
    while end < len(words) and at(words, end).flags & HESITATION and at(words, end - 1).pause < END:
        end += 1
    if not start or end == len(words) or max(at(words, start - 1).pause, at(words, end - 1).pause) >= END:
        return False
    return not (at(words, start - 1).flags | at(words, end).flags) & (FUNCTION | EDITING | MARKER | REMOVED)


cdef bint is_stumble(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    """Whether the words begin with a function word, and are said again at once with no mark between."""
    cdef Word word, first = at(words, start)
    if 2 * end - start > len(words) or not first.flags & FUNCTION or first.flags & DOUBLE:
        return False
    for i in range(start, end):
        word = at(words, i)
        if word.pause or word.norm != at(words, i + end - start).norm:
            return False
    return True


cdef bint all_spell(list words, Py_ssize_t start, Py_ssize_t end, str norm) except -1:
    for i in range(start, end):
        if at(words, i).norm != norm:
            return False
    return True


cdef bint is_deliberate(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    """Whether a would-be reparandum is one of the things that only look like one."""
    cdef Word word, first = at(words, start), last = at(words, end - 1)
    if last.flags & SUSPENDED:
        return True
    # A note in round brackets is no part of a reparandum.
    for i in range(start, end):
        if at(words, i).flags & OPENS and (i > start or last.pause == BRACKET):
            return True
    if last.flags & FRAGMENT or end == len(words):
        return False
    cdef Word following = at(words, end)
    # What leads into a colon, a quote, a bracket or a symbol is not repaired by what follows.
    if last.pause == COLON or following.flags & ~first.flags & (OPENS | NOT_SPEECH):
        return True
    if following.flags & EMPHATIC and all_spell(words, start, end, following.norm):
        return True
    if first.flags & last.flags & LEAD_IN and first is not last:
        later = [word.norm for word in words[end : end + 8] if not word.flags & HESITATION]
        return later[: end - start] != [word.norm for word in words[start:end]]
    if not last.pause and not following.flags & HESITATION:
        # "Faster and faster", and spoken formulas: "x times x", "d y by d x".
        joined = end - start == 2 and last.flags & CONJUNCTION and first.norm == following.norm
        if (joined and not first.flags & FUNCTION) or first.flags & following.flags & LETTER:
            return True
    return spells_letters(words, end) or is_in_a_row(words, start, end)


cdef bint spells_letters(list words, Py_ssize_t end) except -1:
    """In "an A A battery", capitals in mid-sentence show that the words around `end` are letters, not articles."""
    cdef Word word
    if end < 2 or at(words, end - 2).pause or at(words, end - 1).pause:
        return False
    for word in words[end - 1 : end + 1]:
        if len(word.norm) != 1 or word.norm == "i" or not word.flags & CAPITAL:
            return False
    # Captions in all capitals show nothing.
    for word in words[max(end - 4, 0) : end + 3]:
        if not word.flags & CAPITAL:
            return True
    return False


cdef bint is_in_a_row(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    cdef Word word, last = at(words, end - 1), following = at(words, end)
    for i in range(start, end):
        if not at(words, i).flags & SYMBOL:
            return False
    if following.flags & HESITATION:
        resumed = [word.norm for word in words[end : end + 4] if not word.flags & HESITATION]
        return last.flags & DIGITS and resumed[:1] == [last.norm]
    if not following.flags & SYMBOL:
        return False
    # "Two, two reasons" and "one one of them" are ordinary repeats: the same word, and no other number beside it.
    for word in words[max(start - 1, 0) : start] + words[end + 1 : end + 2]:
        if word.flags & SYMBOL:
            return True
    spoken = not last.flags & (DIGITS | LETTER) and (last.pause or last.flags & FUNCTION)
    return not (spoken and end - start == 1 and last.norm == following.norm)
