"""A small bidirectional LSTM, which labels the words of a sentence, or a few of them. Its sums are integers."""

cimport cython
from libc.math cimport expf

from sltclean.features.cues cimport add_cues
from sltclean.features.distances cimport measure_distances
from sltclean.features.hashing cimport Keys

import numpy as np

from sltclean.detectors.base import KINDS

cdef extern from "dense.h" nogil:
    struct Layer "SltLayer":
        const int16_t *weights
        const float *scales
        const float *biases
        int outputs, inputs

    void multiply "slt_apply"(const Layer &layer, const int16_t *values, float *results)
    void sweep "slt_sweep"(const Layer &gates, const int16_t *inputs, int16_t *outputs, int count, int step)

cdef enum:
    ONE = 1024  # a value of 1 as an integer
    # Together these keep a sum within 32 bits.
    MOST_INPUTS = 256
    MOST_WEIGHT = 255
    MOST_OUTPUTS = 512
    BEFORE = 5  # words of context
    AFTER = 9

LARGEST_WEIGHT = MOST_WEIGHT
cdef int COLUMNS = len(KINDS)


@cython.final
cdef class Dense:
    """A linear layer: a row of whole weights, a scale and a bias for each output."""

    def __cinit__(self, weights, scales, biases):
        self.outputs, self.inputs = weights.shape
        if not (0 < self.inputs <= MOST_INPUTS and 0 < self.outputs <= MOST_OUTPUTS and self.inputs % 8 == 0):
            raise ValueError("a layer's size is out of range")
        if not scales.shape == biases.shape == (self.outputs,):
            raise ValueError("the scales or biases do not fit the layer")
        if not (np.abs(weights.astype(np.int64)).max() <= MOST_WEIGHT and (np.abs([scales, biases]) < 1000).all()):
            raise ValueError("a layer's weights are out of range")
        # dense.h takes 16 rows at once, and two weights of each at a time.
        padded = np.pad(weights, [(0, -self.outputs & 15), (0, 0)]).astype(np.int16)
        cdef const int16_t[::1] laid_out = padded.reshape(-1, 16, self.inputs // 2, 2).swapaxes(1, 2).ravel()
        self.weights.assign(&laid_out[0], &laid_out[0] + laid_out.shape[0])
        self.scales, self.biases = (scales / ONE).tolist(), biases.tolist()

    cdef void apply(self, const int16_t *values, float *results) noexcept:
        """`results` needs room for MOST_OUTPUTS."""
        multiply(layer_of(self), values, results)


cdef inline Layer layer_of(Dense dense) noexcept:
    return Layer(dense.weights.data(), dense.scales.data(), dense.biases.data(), dense.outputs, dense.inputs)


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
        cdef int i, n, width = self.width, stride = self.embeddings.classes
        cdef vector[int16_t] below = vector[int16_t](size * stride), above
        cdef int16_t inner[MOST_INPUTS]
        cdef float values[MOST_OUTPUTS]
        cdef Keys cues
        cdef bint top
        measure_distances(analysis.sentence)
        for i in range(size):
            cues.clear()
            add_cues(cues, analysis, start + i)
            self.embeddings.score(cues, values)
            to_integers(values, stride, -31, &below[i * stride])
        for n, (forwards, backwards) in enumerate(self.layers):
            top = n + 1 == len(self.layers)
            above.assign(size * 2 * width, 0)
            sweep(layer_of(forwards), below.data(), &above[0], last - start + 1 if top else size, 1)
            sweep(
                layer_of(backwards), &below[(size - 1) * stride], &above[(2 * size - 1) * width],
                size - first + start if top else size, -1,
            )
            stride = 2 * width
            below.swap(above)
        chances.resize((last - first + 1) * self.labels.outputs)
        for i in range(first, last + 1):
            self.hidden.apply(&below[(i - start) * 2 * width], values)
            to_integers(values, self.hidden.outputs, 0, inner)
            self.labels.apply(inner, values)
            softmax(values, self.labels.outputs, &chances[(i - first) * self.labels.outputs])
        return 0

    def probabilities(self, Analysis analysis not None):
        """Of all the sentence's tokens."""
        cdef vector[float] chances
        if analysis.sentence.size:
            self.read(analysis, 0, analysis.sentence.size - 1, chances)
        return np.array(chances, dtype=np.float32).reshape(-1, COLUMNS)


cdef void to_integers(const float *values, int count, float lowest, int16_t *results) noexcept:
    cdef int k
    for k in range(count):
        results[k] = <int16_t><int>(min(max(values[k], lowest), <float>31) * ONE)


cdef void softmax(const float *scores, int count, float *chances) noexcept:
    cdef int k
    cdef float highest = scores[0], total = 0
    for k in range(count):
        highest = max(highest, scores[k])
    for k in range(count):
        chances[k] = expf(scores[k] - highest)
        total += chances[k]
    for k in range(count):
        chances[k] /= total
