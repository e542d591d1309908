"""The default model's detectors together. The LSTM reads first; where it has a doubt, the cascade and the CRF may."""

from libcpp.vector cimport vector

from sltclean.detectors.crf cimport OVERLAP, WINDOW, CrfDetector
from sltclean.detectors.evidence cimport (
    BY_CRF, BY_LSTM, BY_NETWORK, BY_PARSER, COLUMNS, ENDS, IS_FILLER, IS_PADDING, NOT_ASKED,
    PARSER_MARGIN, PARSER_PLACE, STAYS,
)
from sltclean.detectors.extractor cimport Extractor, Stretch
from sltclean.detectors.lstm cimport Lstm
from sltclean.detectors.screen cimport Screen
from sltclean.features.analysis cimport Analysis
from sltclean.features.sentence cimport Sentence
from sltclean.parser.state cimport Node, State
from sltclean.text.flags cimport END, HESITATION
from sltclean.text.words cimport Word

import numpy as np

from sltclean.detectors.base import KINDS, chance_columns

cdef object zeros = np.zeros, FLOAT32 = np.dtype(np.float32)
cdef float LEAST_DOUBT = 0.04, CRF_SHARE = 0.3


cdef class Panel:
    """Each detector comes with the names of its labels. Unless `thorough`, the LSTM reads only what `screen` passes."""

    cdef Extractor extractor
    cdef CrfDetector crf
    cdef Lstm lstm
    cdef Screen screen
    cdef vector[vector[int]] crf_columns, lstm_columns

    def __cinit__(
        self, Extractor extractor not None, Lstm lstm not None, lstm_labels, Screen screen=None, CrfDetector crf=None,
        crf_labels=(),
    ):
        self.extractor, self.lstm, self.screen, self.crf = extractor, lstm, screen, crf
        if len(crf_labels) != (0 if crf is None else crf.labels) or len(lstm_labels) != lstm.labels.outputs:
            raise ValueError("the labels do not fit the detectors")
        self.crf_columns = [chance_columns(label) for label in crf_labels]
        self.lstm_columns = [chance_columns(label) for label in lstm_labels]

    def probabilities(self, list words not None):
        return self.evidence(words, True)[:, : len(KINDS)].copy()

    def probabilities_of(self, lines):
        return [self.probabilities(words) for words in lines]

    def evidence_of(self, lines, bint thorough):
        return [self.evidence(words, thorough) for words in lines]

    def evidence(self, list words not None, bint thorough):
        cdef Py_ssize_t i, first = 0, start = 0, count = len(words)
        result = zeros((count, COLUMNS), FLOAT32)
        cdef float[:, ::1] rows = result
        cdef Word word
        cdef Sentence sentence
        cdef Analysis analysis
        for i in range(count):
            word = <Word?>words[i]
            rows[i, <int>IS_FILLER if word.flags & HESITATION else <int>STAYS] = 1
            rows[i, <int>BY_CRF] = rows[i, <int>BY_NETWORK] = NOT_ASKED
            if word.pause >= END or i + 1 == count:
                for first in range(start, i + 1, WINDOW):
                    sentence = self.extractor.vocabulary.sentence(
                        words, max(first - OVERLAP, start), min(first + WINDOW + OVERLAP, i + 1)
                    )
                    analysis = self._ask(&rows[0, 0], sentence, first, thorough)
                    if analysis is not None and count <= WINDOW:  # a longer line's would take much memory
                        analysis.start, analysis.end = start, i + 1
                        (<Word>words[start]).analysis = analysis
                start = i + 1
        return result

    cdef Analysis _ask(self, float *rows, Sentence sentence, Py_ssize_t first, bint thorough):
        """Fill the rows of a sentence's window. Its analysis, if the LSTM has a doubt."""
        cdef vector[Stretch] stretches
        cdef bint doubts = False
        if self.screen is not None and not thorough:
            self.screen.find(sentence, stretches)
        elif sentence.size:
            stretches.push_back(Stretch(0, sentence.size))
        if stretches.empty():
            return None
        if self.crf is not None:  # which reads the whole sentence
            stretches.assign(1, Stretch(0, sentence.size))
        cdef Analysis analysis = self.extractor.analysis_of(sentence)
        for stretch in stretches:
            doubts |= self._ask_lstm(rows, analysis, stretch, first)
        if doubts and self.crf is not None:
            self._ask_crf(rows, analysis, first)
        return analysis if doubts else None

    cdef bint _ask_lstm(self, float *rows, Analysis analysis, Stretch stretch, Py_ssize_t first) except -1:
        """Fill a stretch's rows in the window that begins with word `first`. True if it doubts one of the words."""
        cdef vector[float] chances
        cdef int i, column
        cdef size_t label, labels = self.lstm_columns.size()
        cdef float *row
        cdef bint doubts = False
        self.lstm.read_labels(analysis, stretch.start, stretch.end - 1, chances)
        for i in range(stretch.start, stretch.end):
            row = row_of(rows, analysis, i, first)
            if row:
                row[<int>STAYS] = 0
                for label in range(labels):
                    for column in self.lstm_columns[label]:
                        row[column] += chances[(i - stretch.start) * labels + label]
                row[<int>BY_LSTM] = 1 - row[<int>STAYS]
                doubts |= row[<int>BY_LSTM] >= LEAST_DOUBT
        return doubts

    cdef int _ask_crf(self, float *rows, Analysis analysis, Py_ssize_t first) except -1:
        cdef vector[Stretch] stretches
        cdef vector[double] marginals
        cdef State parse = self.crf.extractor.find_stretches(analysis, stretches)
        cdef int i
        cdef float *row
        cdef const Node *node
        for i in range(analysis.sentence.size if parse is not None else 0):
            row = row_of(rows, analysis, i, first)
            if row:
                node = &parse.nodes[i]
                row[<int>BY_PARSER] = 1 if node.removal else 0.5 * node.suspected
                row[<int>PARSER_MARGIN], row[<int>PARSER_PLACE] = node.suspicion * node.suspected, node.place
        for stretch in stretches:
            self.crf.forward_backward(analysis, parse, stretch, marginals)
            for i in range(stretch.start, stretch.end):
                row = row_of(rows, analysis, i, first)
                if row:
                    self._add_crf(row, &marginals[(i - stretch.start) * self.crf.labels])
        return 0

    cdef void _add_crf(self, float *row, const double *marginals) noexcept:
        cdef float own[COLUMNS]
        cdef int label, column
        for column in range(COLUMNS):
            own[column] = 0
        for label in range(self.crf.labels):
            for column in self.crf_columns[label]:
                own[column] += marginals[label]
        row[<int>BY_CRF] = 1 - own[<int>STAYS]
        for column in range(<int>ENDS + 1):
            if column != IS_PADDING:  # of which it knows nothing
                row[column] += CRF_SHARE * (own[column] - row[column])


cdef inline float *row_of(float *rows, Analysis analysis, int i, Py_ssize_t first) noexcept:
    """That of token `i`, unless it is only context for the window."""
    cdef Py_ssize_t source = analysis.sentence.tokens[i].source
    return rows + source * COLUMNS if first <= source < first + WINDOW else NULL
