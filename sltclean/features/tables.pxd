cimport cython
from libc.stdint cimport int16_t, int32_t, uint32_t

from sltclean.features.hashing cimport Keys

cdef extern from "buckets.h" nogil:
    cdef cppclass Buckets "SltBuckets":
        void reserve(size_t keys) except +
        void insert(uint32_t key, uint32_t value)
        void prefetch(uint32_t key)
        uint32_t find(uint32_t key)

    cdef cppclass Rows "SltRows":
        void resize(size_t size) except +
        int16_t &operator[](size_t at)

    void sum_four "slt_sum_four"(const int16_t **rows, int count, int column, int32_t *sums)
    void sum_sixteen_small "slt_sum_sixteen_small"(const int16_t **rows, int count, int column, int32_t *sums)

cdef enum:
    MOST_CLASSES = 128
    PRESENT = 1 << 30  # set in every value that a `Table` finds


@cython.final
cdef class Table:
    cdef Buckets buckets


cdef class Linear:
    cdef readonly int classes

    cdef void score(self, const Keys &features, float *scores) noexcept


@cython.final
cdef class Weights(Linear):
    cdef Table rows
    cdef Rows values
    cdef int stride, largest
    cdef float scale

    cdef void score_each(self, const Keys &features, int each, float *scores) noexcept
    cdef void find_rows(self, const uint32_t *keys, size_t count, const int16_t **rows) noexcept
    cdef void add_rows(self, const int16_t **rows, int count, int32_t *sums) noexcept
