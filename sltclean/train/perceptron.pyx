"""The averaged perceptron, and the tagger's training loop."""

cimport cython
from cython.operator cimport dereference

from sltclean.features.sentence cimport Sentence
from sltclean.features.tables cimport MOST_CLASSES
from sltclean.features.tags cimport add_tagger_features

import numpy as np


@cython.final
cdef class Perceptron:
    def __cinit__(self, int classes):
        if not 0 < classes <= MOST_CLASSES:
            raise ValueError("too many classes")
        self.classes, self.step = classes, 1

    cdef void score(self, const Keys &features, float *scores) noexcept:
        cdef int k
        cdef size_t i, row
        for k in range(self.classes):
            scores[k] = 0
        for i in range(features.size()):
            found = self.rows.find(features[i])
            if found != self.rows.end():
                row = dereference(found).second
                for k in range(self.classes):
                    scores[k] += self.weights[row + k]

    cdef int update(self, const Keys &features, int label, float amount) except -1:
        cdef size_t i, row
        for i in range(features.size()):
            if not self.rows.count(features[i]):
                self.rows[features[i]] = self.weights.size()
                self.weights.resize(self.weights.size() + self.classes)
                self.timed.resize(self.weights.size())
            row = self.rows[features[i]]
            self.weights[row + label] += amount
            self.timed[row + label] += <double>amount * self.step
        return 0

    def averaged(self):
        """The feature keys, and their weights averaged over all steps."""
        keys = np.zeros(self.rows.size(), dtype=np.uint32)
        weights = np.zeros(self.weights.size(), dtype=np.float32)
        cdef uint32_t[::1] key_view = keys
        cdef float[::1] weight_view = weights
        cdef size_t i
        for entry in self.rows:
            key_view[entry.second // self.classes] = entry.first
        for i in range(self.weights.size()):
            weight_view[i] = self.weights[i] - self.timed[i] / self.step
        return keys, weights.reshape(-1, self.classes)

    def learn_tags(self, Sentence sentence not None, list allowed not None):
        """One pass over a sentence. Each token has a tuple of right tags, since some treebanks tag more coarsely."""
        cdef Keys features
        cdef float scores[MOST_CLASSES]
        cdef int i, k, guess, right
        if len(allowed) != sentence.size:
            raise ValueError("each token needs its tags")
        for i in range(sentence.size):
            features.clear()
            add_tagger_features(features, sentence, i)
            self.score(features, scores)
            guess, right = 0, -1
            for k in <tuple?>allowed[i]:
                if 0 <= k < self.classes and (right < 0 or scores[k] > scores[right]):
                    right = k
            for k in range(self.classes):
                if scores[k] > scores[guess]:
                    guess = k
            if right >= 0 and guess != right:
                self.update(features, right, 1)
                self.update(features, guess, -1)
            # Later words see the guess, as they will in use.
            sentence.tokens[i].tag = guess
            self.step += 1
