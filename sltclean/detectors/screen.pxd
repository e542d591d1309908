cimport cython
from libcpp.vector cimport vector

from sltclean.detectors.extractor cimport Stretch
from sltclean.detectors.lstm cimport Lstm
from sltclean.features.sentence cimport Sentence


@cython.final
cdef class Screen:
    cdef Lstm lstm
    cdef float least_odds

    cdef int find(self, Sentence sentence, vector[Stretch] &stretches) except -1
