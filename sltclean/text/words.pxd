cimport cython


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str norm
    cdef readonly int start, end
    cdef public int flags, pause
