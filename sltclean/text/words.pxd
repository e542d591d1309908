cimport cython


@cython.final
@cython.no_gc
cdef class Spelling:
    cdef str norm
    cdef int start, end, flags
    cdef Spelling rest  # the next word of a stutter
    cdef object vocabulary, entry  # the last one that looked it up, and what it found


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str norm
    cdef readonly int start, end
    cdef public int flags, pause
    cdef Spelling spelling  # or None
    cdef object analysis  # of the sentence that it begins, if the panel has left one for the judge


cdef inline Word at(list words, Py_ssize_t i):
    if not 0 <= i < len(words):
        raise IndexError("the place is not within the words")
    return <Word?>words[i]


cdef inline int flags_in(list words, Py_ssize_t start, Py_ssize_t end) except -1:
    """Those of all the words `start:end` that exist."""
    cdef int found = 0
    for i in range(max(start, 0), min(end, len(words))):
        found |= (<Word?>words[i]).flags
    return found
