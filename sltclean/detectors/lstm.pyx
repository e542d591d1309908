"""A small bidirectional LSTM, which labels the words of a sentence, or a few of them. Its sums are integers."""

cimport cython
from libc.math cimport expf
from libc.string cimport memcpy

from sltclean.features.cues cimport add_cues
from sltclean.features.distances cimport measure_distances

import numpy as np

from sltclean.detectors.base import KINDS

cdef extern from "dense.h" nogil:
    enum:
        ONE "SLT_ONE"
        BYTE_ONE "SLT_BYTE_ONE"
        MOST_INPUTS "SLT_MOST_INPUTS"
        MOST_OUTPUTS "SLT_MOST_OUTPUTS"
        RUN "SLT_RUN"

    struct Layer "SltLayer":
        const void *weights
        const float *scales
        const float *biases
        int outputs, inputs
        bint narrow

    int group_of "slt_group"(int outputs)
    void multiply "slt_run<SltApply>"(const Layer &layer, const int16_t *values, int stride, int count, float *results)
    void sweep "slt_run<SltSweep>"(const Layer &gates, const int16_t *inputs, int16_t *outputs, int count, int step)

cdef enum:
    BEFORE = 5  # words of context
    AFTER = 9
    CACHE_LINE = 64

# These keep a sum of wide weights' products within 32 bits, and one of narrow weights' within 16.
LARGEST_WEIGHT, LARGEST_LOAD = 255, 32767 // (2 * <int>BYTE_ONE)
cdef int COLUMNS = len(KINDS)


def load_of(weights):
    """For each output, the largest sum of weights of one sign whose products dense.h adds in 16 bits."""
    runs = np.pad(weights, [(0, 0), (0, -weights.shape[1] % <int>RUN)]).reshape(len(weights), -1, RUN // 4, 2, 2)
    return np.abs([np.maximum(runs, 0).sum(axis=(2, 4)), np.minimum(runs, 0).sum(axis=(2, 4))]).max(axis=(0, 2, 3))


@cython.final
cdef class Dense:
    """A linear layer: a row of whole weights, a scale and a bias for each output.

    Weights of one byte make it narrow: it is twice as quick, and clips its inputs at -1 and 1.
    """

    def __cinit__(self, weights, scales, biases):
        self.outputs, self.inputs = weights.shape
        self.narrow = weights.dtype == np.int8
        if not (0 < self.inputs <= MOST_INPUTS and 0 < self.outputs <= MOST_OUTPUTS and self.inputs % 8 == 0):
            raise ValueError("a layer's size is out of range")
        if not scales.shape == biases.shape == (self.outputs,):
            raise ValueError("the scales or biases do not fit the layer")
        whole = weights.astype(np.int64)
        fits = load_of(whole).max() <= LARGEST_LOAD if self.narrow else np.abs(whole).max() <= LARGEST_WEIGHT
        if not (fits and (np.abs([scales, biases]) < 1000).all()):
            raise ValueError("a layer's weights are out of range")
        group = group_of(self.outputs)
        padded = np.zeros((-(-self.outputs // <object>group) * group, self.inputs), np.int8 if self.narrow else np.int16)
        padded[: self.outputs] = whole
        cdef bytes laid_out = padded.view(np.uint32).reshape(-1, group, padded[0].nbytes // 4).swapaxes(1, 2).tobytes()
        self.room.resize(len(laid_out) + CACHE_LINE)
        self.weights = self.room.data() + -<size_t>self.room.data() % CACHE_LINE
        memcpy(self.weights, <const char *>laid_out, len(laid_out))
        if self.narrow:  # it reads each input as 1 more than it is
            biases = biases - scales * whole.sum(axis=1)
        self.scales, self.biases = (scales / (<int>BYTE_ONE if self.narrow else <int>ONE)).tolist(), biases.tolist()


cdef inline Layer layer_of(Dense dense) noexcept:
    return Layer(dense.weights, dense.scales.data(), dense.biases.data(), dense.outputs, dense.inputs, dense.narrow)


@cython.final
cdef class Lstm:
    """Each of `layers` is a pair, forwards and backwards, from a word's input and the last state to the four gates."""

    def __cinit__(self, Weights embeddings not None, layers, Dense hidden not None, Dense labels not None, kinds):
        self.embeddings, self.hidden, self.labels, self.kinds = embeddings, hidden, labels, list(kinds)
        self.layers = [(<Dense?>forwards, <Dense?>backwards) for forwards, backwards in layers]
        self.width = hidden.inputs // 2
        sizes = [(own.inputs - self.width, own.outputs) for pair in self.layers for own in pair]
        if sizes != [(2 * self.width if n > 1 else embeddings.classes, 4 * self.width) for n in range(len(sizes) or 1)]:
            raise ValueError("the layers do not fit together")
        if embeddings.classes % 8 or self.width % 8:
            raise ValueError("a layer's size is out of range")
        if labels.inputs != hidden.outputs or len(kinds) != labels.outputs or not set(kinds) <= set(range(COLUMNS)):
            raise ValueError("the labels do not fit the layers")

    cdef int read(self, Analysis analysis, int first, int last, vector[float] &chances) except -1:
        """Fill `chances` with a row for each token from `first` to `last`, and a column for each of KINDS."""
        cdef vector[float] by_label
        cdef size_t k, labels = self.kinds.size()
        self.read_labels(analysis, first, last, by_label)
        chances.assign((last - first + 1) * COLUMNS, 0)
        for k in range(by_label.size()):
            chances[k // labels * COLUMNS + self.kinds[k % labels]] += by_label[k]
        return 0

    cdef int read_labels(self, Analysis analysis, int first, int last, vector[float] &chances) except -1:
        """The same with a column for each label."""
        cdef int start = max(first - BEFORE, 0), size = min(last + AFTER + 1, analysis.sentence.size) - start
        cdef int i, labels = self.labels.outputs
        cdef Keys cues
        measure_distances(analysis.sentence)
        cues.reserve(16 * size)
        for i in range(size):
            add_cues(cues, analysis, start + i)
        self.score(cues, size, first - start, last - start, chances)
        for i in range(last - first + 1):
            softmax(&chances[i * labels], labels)
        return 0

    cdef int score(self, const Keys &cues, int size, int first, int last, vector[float] &scores) except -1:
        """From the cues of `size` words, fill `scores` with a row of the labels' for each from `first` to `last`."""
        cdef int words = last - first + 1, width = self.width, stride = self.embeddings.classes
        cdef Py_ssize_t n, count = len(self.layers)
        cdef vector[int16_t] embedded = vector[int16_t](size * stride), above
        cdef Dense forwards, backwards
        scores.resize(size * stride)
        self.embeddings.score_each(cues, cues.size() // size, scores.data())
        to_integers(scores.data(), scores.size(), -31, embedded.data())
        for n in range(count):
            forwards, backwards = self.layers[n]
            above.resize(size * 2 * width)
            sweep(layer_of(forwards), embedded.data(), &above[0], last + 1 if n + 1 == count else size, 1)
            sweep(
                layer_of(backwards), &embedded[(size - 1) * stride], &above[(2 * size - 1) * width],
                size - first if n + 1 == count else size, -1,
            )
            stride = 2 * width
            embedded.swap(above)
        scores.resize(words * self.hidden.outputs)
        above.resize(scores.size())
        multiply(layer_of(self.hidden), &embedded[first * stride], stride, words, scores.data())
        to_integers(scores.data(), scores.size(), 0, above.data())
        scores.resize(words * self.labels.outputs)
        multiply(layer_of(self.labels), above.data(), self.hidden.outputs, words, scores.data())
        return 0

    def probabilities(self, Analysis analysis not None):
        """Of all the sentence's tokens."""
        cdef vector[float] chances
        if analysis.sentence.size:
            self.read(analysis, 0, analysis.sentence.size - 1, chances)
        return np.array(chances, dtype=np.float32).reshape(-1, COLUMNS)


cdef void to_integers(float *values, size_t count, float lowest, int16_t *results) noexcept:
    """It clips `values`. Two loops, because compilers vectorise neither if they are joined."""
    for k in range(count):
        values[k] = min(max(values[k], lowest), <float>31)
    for k in range(count):
        results[k] = <int16_t><int>(values[k] * <float>ONE)


cdef void softmax(float *values, int count) noexcept:
    cdef int k
    cdef float highest = values[0], total = 0
    for k in range(count):
        highest = max(highest, values[k])
    for k in range(count):
        values[k] = expf(values[k] - highest)
        total += values[k]
    for k in range(count):
        values[k] /= total
