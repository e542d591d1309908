"""The averaged perceptron, and the tagger's training loop."""

cimport cython

from sltclean.features.hashing cimport prefetch
from sltclean.features.sentence cimport Sentence
from sltclean.features.tables cimport MOST_CLASSES
from sltclean.features.tags cimport add_tagger_features

import numpy as np


@cython.final
cdef class Perceptron(Linear):
    def __cinit__(self, int classes):
        if not 0 < classes <= MOST_CLASSES:
            raise ValueError("too many classes")
        self.classes, self.step = classes, 1
        self.slots.resize(64)

    cdef Slot *slot_of(self, uint32_t key) noexcept:
        """The key's slot, or the empty one where it belongs."""
        cdef size_t mask = self.slots.size() - 1, at = key & mask
        while self.slots[at].key != key and self.slots[at].key != 0:
            at = (at + 1) & mask
        return &self.slots[at]

    cdef void score(self, const Keys &features, float *scores) noexcept:
        cdef int k
        cdef size_t i
        cdef Slot *slot
        for k in range(self.classes):
            scores[k] = 0
        for i in range(features.size()):
            prefetch(&self.slots[features[i] & (self.slots.size() - 1)])
        for i in range(features.size()):
            slot = self.slot_of(features[i])
            if slot.key:
                prefetch(&self.weights[<size_t>slot.value * self.classes])
        for i in range(features.size()):
            slot = self.slot_of(features[i])
            if slot.key:
                for k in range(self.classes):
                    scores[k] += self.weights[<size_t>slot.value * self.classes + k]

    cdef int update(self, const Keys &features, int label, float amount) except -1:
        cdef size_t i, row
        cdef Slot *slot
        if 2 * (self.keys.size() + features.size()) > self.slots.size():
            row = self.slots.size()
            while 2 * (self.keys.size() + features.size()) > row:
                row *= 2
            self.slots.assign(row, Slot(0, 0))
            for row in range(self.keys.size()):
                self.slot_of(self.keys[row])[0] = Slot(self.keys[row], row)
        for i in range(features.size()):
            slot = self.slot_of(features[i])
            if not slot.key:
                slot[0] = Slot(features[i], self.keys.size())
                self.keys.push_back(features[i])
                self.weights.resize(self.weights.size() + self.classes)
                self.timed.resize(self.weights.size())
            row = <size_t>slot.value * self.classes
            self.weights[row + label] += amount
            self.timed[row + label] += <double>amount * self.step
        return 0

    def averaged(self):
        """The feature keys, and their weights averaged over all steps."""
        weights = np.zeros(self.weights.size(), dtype=np.float32)
        cdef float[::1] view = weights
        cdef size_t i
        for i in range(self.weights.size()):
            view[i] = self.weights[i] - self.timed[i] / self.step
        return np.array(self.keys, dtype=np.uint32), weights.reshape(-1, self.classes)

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
