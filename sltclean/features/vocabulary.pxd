cimport cython
from libc.stdint cimport uint64_t

from sltclean.features.sentence cimport Lexeme, Sentence
from sltclean.features.tables cimport Table


@cython.final
cdef class Vocabulary:
    cdef Table table
    cdef list links

    cpdef Sentence sentence(self, list words, Py_ssize_t start, Py_ssize_t end)
    cpdef tuple split_compound(self, str norm)
    cdef Lexeme describe(self, str norm) except *
    cdef int frequency(self, uint64_t word) noexcept
