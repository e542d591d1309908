cimport cython


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str norm
    cdef readonly int start, end
    cdef public int flags, pause


cdef inline Word at(list words, Py_ssize_t i):
    if not 0 <= i < len(words):
        raise IndexError("the place is not within the words")
    return <Word?>words[i]
