cimport cython
from libcpp.vector cimport vector

from sltclean.detectors.extractor cimport Stretch
from sltclean.features.analysis cimport Analysis
from sltclean.features.tables cimport Weights


@cython.final
cdef class Screen:
    cdef Weights weights

    cdef void find(self, Analysis analysis, vector[Stretch] &stretches) noexcept
