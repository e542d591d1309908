"""Look-up by hashed key. The constructors check their arrays, so that no look-up can leave them."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from sltclean.features.hashing cimport hash_text, key_of, mix, prefetch

import numpy as np

cdef enum:
    LANES = 8  # rows are padded to whole vector registers
    AT_ONCE = 64


@cython.final
cdef class Table:
    """Maps 32-bit keys to 32-bit values by open addressing."""

    def __cinit__(self, const uint32_t[::1] keys not None, const uint32_t[::1] values not None):
        cdef Py_ssize_t i, size = 8
        cdef uint32_t at
        if keys.shape[0] != values.shape[0]:
            raise ValueError("keys and values differ in number")
        while size < 2 * keys.shape[0]:
            size *= 2
        self.slots.resize(size)
        self.mask = size - 1
        for i in range(keys.shape[0]):
            at = keys[i] & self.mask
            while self.slots[at].key != 0 and self.slots[at].key != keys[i]:
                at = (at + 1) & self.mask
            self.slots[at] = Slot(keys[i], values[i])

    def look_up(self, const uint32_t[::1] keys not None):
        """The value of each key, or -1."""
        cdef int64_t[::1] values = np.empty(keys.shape[0], dtype=np.int64)
        cdef const Slot *slot
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            slot = self.find(keys[i])
            values[i] = <int64_t>slot.value if slot != NULL else -1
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
        if not 0 < weights.shape[1] <= MOST_CLASSES or not 0 < scale <= 1000:
            raise ValueError("weights are out of range")
        self.rows = Table(keys, np.arange(weights.shape[0], dtype=np.uint32))
        self.classes, self.scale = weights.shape[1], scale
        self.stride = (self.classes + LANES - 1) // LANES * LANES
        self.values.resize(weights.shape[0] * self.stride)
        for row in range(weights.shape[0]):
            for column in range(self.classes):
                self.values[row * self.stride + column] = weights[row, column]

    cdef void score(self, const Keys &features, float *scores) noexcept:
        """Sum the features' rows into `scores`. Three passes let the cache misses of a pass overlap."""
        cdef int32_t sums[MOST_CLASSES]
        cdef const int16_t *rows[AT_ONCE]
        cdef const Slot *slot
        cdef size_t i, start = 0, end
        cdef int k, lane, found, block, stride = self.stride
        for k in range(stride):
            sums[k] = 0
        for i in range(features.size()):
            prefetch(&self.rows.slots[features[i] & self.rows.mask])
        while start < features.size():
            end, found = min(start + AT_ONCE, features.size()), 0
            for i in range(start, end):
                slot = self.rows.find(features[i])
                if slot != NULL:
                    rows[found] = &self.values[<size_t>slot.value * stride]
                    prefetch(rows[found])
                    found += 1
            for block in range(stride // LANES):
                for k in range(found):
                    for lane in range(LANES):
                        sums[block * LANES + lane] += rows[k][block * LANES + lane]
            start = end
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
