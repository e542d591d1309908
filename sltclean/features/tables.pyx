"""Look-up by hashed key. The constructors check their arrays, so that no look-up can leave them."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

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

    def __cinit__(self, keys, const int16_t[:, ::1] weights not None, float scale):
        cdef Py_ssize_t row, column
        cdef int largest = 0
        if not 0 < weights.shape[1] <= MOST_CLASSES or not 0 < scale <= 1000:
            raise ValueError("weights are out of range")
        # Row 0 is all zeros, and stands for every feature that has none.
        self.rows = Table(keys, np.arange(1, weights.shape[0] + 1, dtype=np.uint32))
        self.classes, self.scale = weights.shape[1], scale
        self.stride = (self.classes + LANES - 1) // LANES * LANES
        self.values.resize((weights.shape[0] + 1) * self.stride)
        for row in range(weights.shape[0]):
            for column in range(self.classes):
                self.values[(row + 1) * self.stride + column] = weights[row, column]
                largest = max(largest, abs(<int>weights[row, column]))
        self.largest = largest

    cdef void score(self, const Keys &features, float *scores) noexcept:
        """Sum the features' rows into `scores`. Three passes let the cache misses of a pass overlap."""
        cdef int32_t sums[MOST_CLASSES]
        cdef const int16_t *rows[AT_ONCE]
        cdef size_t i, start = 0, count, stride = self.stride, size = features.size()
        cdef int k
        for k in range(self.stride):
            sums[k] = 0
        for i in range(size):
            self.rows.buckets.prefetch(features[i])
        while start < size:
            count = min(size - start, <size_t>AT_ONCE)
            for i in range(count):
                rows[i] = &self.values[(self.rows.buckets.find(features[start + i]) & (PRESENT - 1)) * stride]
                prefetch(rows[i])
            k = 0
            while k + 8 <= self.stride and count * self.largest < 1 << 15:
                sum_eight_small(rows, count, k, sums)
                k += 8
            while k < self.stride:
                sum_four(rows, count, k, sums)
                k += LANES
            start += count
        for k in range(self.classes):
            scores[k] = sums[k] * self.scale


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
