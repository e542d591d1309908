"""Look-up by hashed key. The constructors check their arrays, so that no look-up can leave them."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from sltclean.features.hashing cimport hash_text, key_of, mix, prefetch

import numpy as np

cdef enum:
    LANES = 4  # rows are padded to what is summed at once
    AT_ONCE = 256


@cython.final
cdef class Table:
    """Maps 32-bit keys to values below `PRESENT`. `buckets.find` gives 0, or the value plus `PRESENT`."""

    def __cinit__(self, const uint32_t[::1] keys not None, const uint32_t[::1] values not None):
        cdef Py_ssize_t i, count = keys.shape[0]
        if count != values.shape[0]:
            raise ValueError("keys and values differ in number")
        self.buckets.reserve(count)
        for i in range(count):
            self.buckets.prefetch(keys[min(i + 16, count - 1)])
            self.buckets.insert(keys[i], values[i] & (PRESENT - 1) | PRESENT)

    def look_up(self, const uint32_t[::1] keys not None):
        """The value of each key, or a negative number."""
        cdef int64_t[::1] values = np.empty(keys.shape[0], dtype=np.int64)
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            values[i] = <int64_t>self.buckets.find(keys[i]) - PRESENT
        return np.asarray(values)


cdef class Linear:
    """What a finished model and one in training have in common."""

    cdef void score(self, const Keys &features, float *scores) noexcept:
        pass


@cython.final
cdef class Weights(Linear):
    """A linear model: for each feature key a row of whole numbers, one a class, all to be multiplied by `scale`."""

    def __cinit__(self, keys, weights, float scale):
        if weights.ndim != 2:
            raise ValueError("weights are no table")
        if not 0 < weights.shape[1] <= MOST_CLASSES or not 0 < scale <= 1000:
            raise ValueError("weights are out of range")
        # Row 0 is all zeros, and stands for every feature that has none.
        self.rows = Table(keys, np.arange(1, weights.shape[0] + 1, dtype=np.uint32))
        self.classes, self.scale = weights.shape[1], scale
        self.stride = (self.classes + LANES - 1) // LANES * LANES
        self.values.resize((weights.shape[0] + 1) * self.stride)
        cdef int16_t[:, ::1] room = <int16_t[: len(weights) + 1, : self.stride]>&self.values[0]
        np.copyto(np.asarray(room)[1:, : self.classes], weights, casting="safe")
        self.largest = max(int(weights.max(initial=0)), -int(weights.min(initial=0)))

    cdef void score(self, const Keys &features, float *scores) noexcept:
        """Sum the features' rows into `scores`."""
        cdef int32_t sums[MOST_CLASSES]
        cdef const int16_t *rows[AT_ONCE]
        cdef size_t start = 0, count
        memset(sums, 0, self.stride * sizeof(int32_t))
        while start < features.size():
            count = min(features.size() - start, <size_t>AT_ONCE)
            self.find_rows(&features[start], count, rows)
            self.add_rows(rows, count, sums)
            start += count
        scale_sums(sums, self.classes, self.scale, scores)

    cdef void score_each(self, const Keys &features, int each, float *scores) noexcept:
        """The same for several words in a row, which have `each` features, at most AT_ONCE."""
        cdef int32_t sums[MOST_CLASSES]
        cdef const int16_t *rows[AT_ONCE]
        cdef size_t word, start = 0, count
        while start < features.size():
            count = min(features.size() - start, <size_t>(AT_ONCE // each * each))
            self.find_rows(&features[start], count, rows)
            for word in range(count // each):
                memset(sums, 0, self.stride * sizeof(int32_t))
                self.add_rows(rows + word * each, each, sums)
                scale_sums(sums, self.classes, self.scale, scores)
                scores += self.classes
            start += count

    cdef void find_rows(self, const uint32_t *keys, size_t count, const int16_t **rows) noexcept:
        """Separate passes let the cache misses of a pass overlap."""
        cdef size_t i, stride = self.stride
        for i in range(count):
            self.rows.buckets.prefetch(keys[i])
        for i in range(count):
            rows[i] = &self.values[(self.rows.buckets.find(keys[i]) & (PRESENT - 1)) * stride]
            prefetch(rows[i])
            prefetch(rows[i] + stride - 1)

    cdef void add_rows(self, const int16_t **rows, int count, int32_t *sums) noexcept:
        cdef int k = 0
        while k + 16 <= self.stride and count * self.largest < 1 << 15:
            sum_sixteen_small(rows, count, k, sums)
            k += 16
        while k < self.stride:
            sum_four(rows, count, k, sums)
            k += LANES


cdef inline void scale_sums(const int32_t *sums, size_t count, float scale, float *scores) noexcept:
    for k in range(count):
        scores[k] = sums[k] * scale


def hash_words(words):
    """The 64-bit hash of each string."""
    return np.array([hash_text(<str?>word) for word in words], dtype=np.uint64)


def mix_hashes(const uint64_t[::1] hashes not None, const uint64_t[::1] values not None):
    """Each hash extended by its value, as the n-gram and phrase look-ups do."""
    cdef uint64_t[::1] mixed = np.empty(min(hashes.shape[0], values.shape[0]), dtype=np.uint64)
    cdef Py_ssize_t i
    for i in range(mixed.shape[0]):
        mixed[i] = mix(hashes[i], values[i])
    return np.asarray(mixed)


def keys_of(const uint64_t[::1] hashes not None):
    """The table key of each hash."""
    cdef uint32_t[::1] keys = np.empty(hashes.shape[0], dtype=np.uint32)
    cdef Py_ssize_t i
    for i in range(keys.shape[0]):
        keys[i] = key_of(hashes[i])
    return np.asarray(keys)
