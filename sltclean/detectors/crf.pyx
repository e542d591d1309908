"""The conditional random field, decoded from arrays that training exports from crfsuite, and its second opinion."""

from libc.math cimport expf, powf, sqrtf
from libcpp.vector cimport vector

from sltclean.detectors.extractor cimport Extractor, Stretch
from sltclean.detectors.lstm cimport Lstm
from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.features.tables cimport Weights
from sltclean.parser.state cimport State
from sltclean.text.flags cimport END, HESITATION
from sltclean.text.words cimport Word

import numpy as np

from sltclean.detectors.base import FILLER, FLUENT, KINDS

cdef object zeros = np.zeros, FLOAT32 = np.dtype(np.float32)

cdef enum:
    NEAR = 10  # doubtful words so close share one reading by the LSTM

cdef float LEAST_DOUBT = 0.1, MOST_DOUBT = 0.9


cdef class CrfDetector:
    """`kinds` gives the column of each of the CRF's labels, which also tell where in a reparandum a word stands.

    In a model without a judge, `lstm` has an equal say where the CRF is in doubt about a reparandum.
    """

    def __cinit__(
        self, Extractor extractor not None, Weights weights not None, transitions, kinds, calibration, Lstm lstm=None
    ):
        self.extractor, self.weights, self.labels, self.lstm = extractor, weights, weights.classes, lstm
        self.fluent, self.filler, self.columns = FLUENT, FILLER, len(KINDS)
        if transitions.shape != (self.labels, self.labels) or not (np.abs(transitions) < 100).all():
            raise ValueError("the transitions do not fit the labels")
        if len(kinds) != self.labels or not all(0 <= kind < self.columns for kind in kinds):
            raise ValueError("the kinds do not fit the labels")
        self.transitions = np.exp(transitions.astype(np.float64)).ravel().tolist()
        self.kinds = list(kinds)
        self.slope, self.factor = calibration.slope, expf(calibration.shift)

    def probabilities(self, list words not None):
        cdef Py_ssize_t i, start = 0, count = len(words)
        result = zeros((count, self.columns), FLOAT32)
        cdef float[:, ::1] rows = result
        cdef Word word
        for i in range(count):
            word = <Word?>words[i]
            rows[i, self.filler if word.flags & HESITATION else self.fluent] = 1
            if word.pause >= END or i + 1 == count:
                self._fill(rows, words, start, i + 1)
                start = i + 1
        return result

    def probabilities_of(self, lines):
        return [self.probabilities(words) for words in lines]

    cdef int _fill(self, float[:, ::1] rows, list words, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef Py_ssize_t first = start, last
        cdef Analysis analysis
        cdef State parse
        cdef vector[Stretch] stretches
        cdef vector[double] marginals
        cdef vector[int] doubtful
        cdef int i, label, source
        cdef float edited
        while first < end:
            last = min(first + WINDOW, end)
            analysis = self.extractor.analyse(words, max(first - OVERLAP, start), min(last + OVERLAP, end))
            parse = self.extractor.find_stretches(analysis, stretches)
            doubtful.clear()
            for stretch in stretches:
                self.forward_backward(analysis, parse, stretch, marginals)
                for i in range(stretch.end - stretch.start):
                    source = analysis.sentence.tokens[stretch.start + i].source
                    if first <= source < last:
                        rows[source, self.fluent] = 0
                        for label in range(self.labels):
                            rows[source, self.kinds[label]] += marginals[i * self.labels + label]
                        edited = 1 - rows[source, self.fluent] - rows[source, self.filler]
                        if self.lstm is not None and LEAST_DOUBT < edited < MOST_DOUBT:
                            doubtful.push_back(stretch.start + i)
                        else:
                            self._calibrate(&rows[source, 0])
            self._ask_lstm(rows, analysis, doubtful)
            first = last
        return 0

    cdef int _ask_lstm(self, float[:, ::1] rows, Analysis analysis, const vector[int] &doubtful) except -1:
        cdef size_t k, start = 0, end
        cdef vector[float] chances
        cdef float *row
        while start < doubtful.size():
            end = start + 1
            while end < doubtful.size() and doubtful[end] - doubtful[end - 1] <= NEAR:
                end += 1
            self.lstm.read(analysis, doubtful[start], doubtful[end - 1], chances)
            for k in range(start, end):
                row = &rows[analysis.sentence.tokens[doubtful[k]].source, 0]
                self._blend(row, &chances[(doubtful[k] - doubtful[start]) * self.columns])
                self._calibrate(row)
            start = end
        return 0

    cdef void _blend(self, float *row, const float *other) noexcept:
        """The mean of the two log odds of being disfluent, and the mean of the two chances for each kind."""
        cdef float fluent = min(max(other[self.fluent], <float>1e-4), <float>(1 - 1e-4))
        cdef float own = max(row[self.fluent], <float>1e-4), both = 2 - row[self.fluent] - other[self.fluent]
        cdef int kind
        row[self.fluent] = 1 / (1 + sqrtf((1 - own) / own * (1 - fluent) / fluent))
        for kind in range(self.columns):
            if kind != self.fluent:
                row[kind] = (row[kind] + other[kind]) / both * (1 - row[self.fluent])

    cdef void _calibrate(self, float *row) noexcept:
        cdef float chance = 1 - row[self.fluent], odds
        cdef int kind
        if 1e-6 < chance < 1 - 1e-6 and (self.slope != 1 or self.factor != 1):
            odds = self.factor * powf(chance / row[self.fluent], self.slope)
            row[self.fluent] = 1 / (1 + odds)
            for kind in range(self.columns):
                if kind != self.fluent:
                    row[kind] *= (1 - row[self.fluent]) / chance

    cdef int forward_backward(self, Analysis analysis, State parse, Stretch stretch, vector[double] &marginals) except -1:
        cdef int i, a, b, n = self.labels, size = stretch.end - stretch.start
        cdef Keys features
        cdef vector[float] states = vector[float](size * n)
        cdef vector[double] backward = vector[double](n, 1), following = vector[double](n)
        cdef float highest
        features.reserve(256)
        marginals.assign(size * n, 0)
        for i in range(size):
            features.clear()
            self.extractor.add_features(features, analysis, parse, stretch.start + i)
            self.weights.score(features, &states[i * n])
            highest = states[i * n]
            for b in range(n):
                highest = max(highest, states[i * n + b])
            for b in range(n):
                # The floor keeps every path possible, so that no sum is zero.
                states[i * n + b] = expf(max(states[i * n + b] - highest, -60))
            for a in range(n if i else 0):
                for b in range(n):
                    marginals[i * n + b] += marginals[(i - 1) * n + a] * self.transitions[a * n + b]
            for b in range(n):
                marginals[i * n + b] = states[i * n + b] * (marginals[i * n + b] if i else 1)
            normalise(&marginals[i * n], n)
        for i in reversed(range(size - 1)):
            for b in range(n):
                following[b] = backward[b] * states[(i + 1) * n + b]
            for a in range(n):
                backward[a] = 0
                for b in range(n):
                    backward[a] += self.transitions[a * n + b] * following[b]
            normalise(backward.data(), n)
            for a in range(n):
                marginals[i * n + a] *= backward[a]
            normalise(&marginals[i * n], n)
        return 0


cdef inline void normalise(double *values, int count) noexcept:
    cdef double total = 0
    cdef int k
    for k in range(count):
        total += values[k]
    for k in range(count):
        values[k] /= total
