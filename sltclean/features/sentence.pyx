"""A sentence as the models see it: its words but the hesitations, which leave a trace in the gap before them."""

cimport cython

from sltclean.features.hashing cimport named
from sltclean.text.flags cimport EDITING, MARKER

import numpy as np


@cython.final
cdef class Sentence:
    def __cinit__(self):
        pad(&self.before, named("<s>"), -1)
        pad(&self.after, named("</s>"), -2)

    cdef int finish(self) except -1:
        """Derive what depends on a token's neighbours."""
        cdef int i, resume
        self.size = self.tokens.size()
        self.well_marked = self.punctuated and self.size > SHORT_SENTENCE
        self.setting = self.punctuated + 2 * self.hesitant + 4 * (self.size <= SHORT_SENTENCE)
        for i in range(self.size):
            resume = i + 1
            while resume - i <= LONGEST_INTERREGNUM and self.at(resume).flags & (MARKER | EDITING):
                if repeats(&self.tokens[i], self.at(resume)):
                    break
                resume += 1
            self.tokens[i].resume = resume
            if resume > i + 1:
                self.tokens[i].gap |= BEFORE_MARKER if self.at(i + 1).flags & MARKER else BEFORE_EDITING_TERM
                self.tokens[i].gap |= self.at(resume - 1).gap & HESITATES
        return 0

    def __len__(self):
        return self.size

    def sources(self):
        """Each token's index among the words that the sentence was made from."""
        return [token.source for token in self.tokens]

    def tags(self):
        return [token.tag for token in self.tokens]

    def clusters(self):
        return [token.lexeme.cluster for token in self.tokens]

    def set_tags(self, tags):
        """Use these instead of the tagger's."""
        for i, tag in zip(range(self.size), tags, strict=True):
            self.set_tag(i, tag)

    def forms(self):
        """What the word language model counts, between the marks of start and end."""
        return np.array([self.at(i).lexeme.form for i in range(-1, self.size + 1)], dtype=np.uint64)

    def categories(self):
        """What the tag language model counts, between the marks of start and end."""
        return np.array([self.at(i).category for i in range(-1, self.size + 1)], dtype=np.uint64)


cdef void pad(Token *token, uint64_t name, int tag) noexcept:
    token.lexeme.word = token.lexeme.form = token.lexeme.stem = token.category = name
    token.tag = token.lexeme.cluster = tag
