from libcpp.vector cimport vector

from sltclean.detectors.extractor cimport Extractor, Stretch
from sltclean.detectors.lstm cimport Lstm
from sltclean.features.analysis cimport Analysis
from sltclean.features.tables cimport Weights
from sltclean.parser.state cimport State

# A longer sentence goes through in windows, so that memory does not grow with it.
cdef enum:
    WINDOW = 1000
    OVERLAP = 50


cdef class CrfDetector:
    cdef Extractor extractor
    cdef Weights weights
    cdef Lstm lstm
    cdef vector[double] transitions
    cdef vector[int] kinds
    cdef int labels, fluent, filler, columns
    cdef float slope, factor

    cdef int _fill(self, float[:, ::1] rows, list words, Py_ssize_t start, Py_ssize_t end) except -1
    cdef int _ask_lstm(self, float[:, ::1] rows, Analysis analysis, const vector[int] &doubtful) except -1
    cdef void _blend(self, float *row, const float *other) noexcept
    cdef void _calibrate(self, float *row) noexcept
    cdef int forward_backward(self, Analysis analysis, State parse, Stretch stretch, vector[double] &marginals) except -1
