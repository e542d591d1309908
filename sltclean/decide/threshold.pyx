"""The one function that gives a span's threshold. It reads the span's own sentence and nothing else."""

from sltclean.text.flags cimport DOUBLE, FRAGMENT, FUNCTION, HESITATION, MARKER, NUMBER
from sltclean.text.words cimport Word, at

from sltclean.decide.settings import SHORT_SENTENCE
from sltclean.detectors.base import FILLER, NON_COPY


cdef class Bar:
    """What a sentence's spans must reach. `usual` holds for those of no special sort."""

    cdef object thresholds
    cdef list words
    cdef readonly double usual

    def __init__(self, thresholds, list words not None):
        cdef int seen = 0, pauses = 0
        for word in words:
            seen, pauses = seen | (<Word?>word).flags, pauses | (<Word>word).pause
        self.thresholds, self.words = thresholds, words
        if not pauses:
            self.usual = thresholds.bare
            return
        self.usual = thresholds.usual
        if seen & (HESITATION | FRAGMENT):
            self.usual = min(self.usual, <double>thresholds.hesitant)
        if len(words) <= SHORT_SENTENCE:
            self.usual = min(self.usual, <double>thresholds.short)

    def falls_for(self, spans):
        """One sure disfluency shows that a sentence is verbatim, as a hesitation does. True if that lowers the bar."""
        cdef double hesitant = self.thresholds.hesitant
        for span in spans if hesitant < self.usual else ():
            if span.score >= self.usual:
                self.usual = hesitant
                return True
        return False

    def threshold_for(self, span):
        cdef double threshold = self.usual
        if is_stumble(self.words, span.start, span.end):
            threshold = min(threshold, <double>self.thresholds.stumble)
        if span.kind == FILLER and span.end - span.start == 1 and at(self.words, span.start).flags & MARKER:
            return max(threshold, <double>self.thresholds.word)
        return max(threshold, <double>self.thresholds.non_copy) if span.kind == NON_COPY else threshold


cdef bint is_stumble(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    """Whether the words begin with a function word, and are said again at once: with no mark between, or a hesitation."""
    cdef Word word, first = at(words, start)
    cdef Py_ssize_t again = end
    while again < len(words) and at(words, again).flags & HESITATION:
        again += 1
    if again + end - start > len(words) or not first.flags & FUNCTION or first.flags & (DOUBLE | NUMBER):
        return False
    for i in range(start, end):
        word = at(words, i)
        if (word.pause and not i + 1 == end < again) or word.norm != at(words, again + i - start).norm:
            return False
    return True
