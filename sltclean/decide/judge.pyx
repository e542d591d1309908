"""The trained step that reads the sentence which each cut would leave, and gives the chance that the cut is right."""

from libcpp.vector cimport vector

from sltclean.decide.cut_features cimport describe
from sltclean.decide.proposals cimport Hearing, Proposal, propose
from sltclean.detectors.crf cimport OVERLAP, WINDOW
from sltclean.detectors.evidence cimport COLUMNS, IS_COPY, IS_NON_COPY, STAYS
from sltclean.detectors.extractor cimport Extractor
from sltclean.features.analysis cimport Analysis
from sltclean.features.forest cimport Forest
from sltclean.text.flags cimport HESITATION
from sltclean.text.words cimport Word, at

import numpy as np

from sltclean.decide.cut_features import NAMES
from sltclean.decide.settings import LEAST_DOUBT, LEAST_SCORE
from sltclean.detectors.base import COPY, FILLER, NON_COPY, Span

cdef object new_tuple = tuple.__new__
cdef float DOUBT = LEAST_DOUBT, LEAST = LEAST_SCORE
cdef size_t FEATURES = len(NAMES)


cdef class Judge:
    """Without a forest it only describes cuts, for one to learn from."""

    cdef Extractor extractor
    cdef Forest forest

    def __cinit__(self, Extractor extractor not None, Forest forest or None):
        if forest is not None and <size_t>len(forest.names) > FEATURES:
            raise ValueError("the judge knows more features")
        self.extractor, self.forest = extractor, forest

    def spans(self, list words not None, const float[:, ::1] rows not None):
        """The cuts of a sentence that have some chance. They may overlap, and hold hesitations."""
        cdef vector[float] features
        cdef list found = []
        cdef float chance
        cdef size_t k = 0
        if self.forest is None:
            raise ValueError("this judge has not been trained")
        for start, end, kind in self._hear(words, rows, features):
            chance = self.forest.chance(&features[k * FEATURES])
            if chance >= LEAST:
                found.append(new_tuple(Span, (start, end, kind, chance)))
            k += 1
        return found

    def described(self, list words not None, const float[:, ::1] rows not None):
        """The start, end and kind of every cut that is proposed, and a row of features for each."""
        cdef vector[float] features
        cuts = self._hear(words, rows, features)
        return cuts, np.array(features, dtype=np.float32).reshape(-1, FEATURES)

    cdef list _hear(self, list words, const float[:, ::1] rows, vector[float] &features):
        cdef Py_ssize_t first, start, end, count = len(words)
        cdef list cuts = []
        cdef vector[Proposal] proposals
        cdef Hearing hearing
        if rows.shape[0] != count or rows.shape[1] != COLUMNS:
            raise ValueError("the evidence does not fit the words")
        for first in range(0, count, WINDOW):
            if not has_doubt(words, rows, first, min(first + WINDOW, count)):
                continue
            hearing = Hearing.__new__(Hearing)
            hearing.analysis = taken_over(words)
            if hearing.analysis is None:
                hearing.analysis = self.extractor.analyse(words, max(first - OVERLAP, 0), min(first + WINDOW + OVERLAP, count))
            hearing.sentence, hearing.rows = hearing.analysis.sentence, &rows[0, 0]
            proposals.clear()
            propose(hearing, proposals)
            for cut in proposals:
                start, end = hearing.sentence.tokens[cut.first].source, hearing.sentence.tokens[cut.last].source + 1
                if first < end <= first + WINDOW:
                    self.extractor.phrases.annotate(hearing.sentence, cut.first, cut.resume + cut.last - cut.first)
                    describe(hearing, cut, features)
                    cuts.append((start, end, kind_of(hearing, cut)))
        return cuts


cdef Analysis taken_over(list words):
    """The analysis that the panel has left for this sentence, its words now counted from the sentence's start."""
    cdef Word opening = at(words, 0)
    cdef Analysis analysis = opening.analysis
    opening.analysis = None
    if analysis is None or analysis.end - analysis.start != len(words):
        return None
    for i in range(analysis.sentence.size):
        analysis.sentence.tokens[i].source -= analysis.start
    return analysis


cdef bint has_doubt(list words, const float[:, ::1] rows, Py_ssize_t start, Py_ssize_t end) except -1:
    for i in range(start, end):
        if 1 - rows[i, <int>STAYS] >= DOUBT and not (<Word?>words[i]).flags & HESITATION:
            return True
    return False


cdef object kind_of(Hearing hearing, Proposal cut):
    cdef float copies = 0
    for i in range(cut.first, cut.last + 1):
        copies += hearing.value(i, IS_COPY) - hearing.value(i, IS_NON_COPY)
    return FILLER if cut.is_marker else COPY if copies >= 0 else NON_COPY
