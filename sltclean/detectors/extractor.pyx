"""The one feature extractor, for training and for cleaning: tagger, cascade, then every family of features."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.clusters cimport add_cluster_features
from sltclean.features.lexical cimport add_lexical_features
from sltclean.features.phrase_table cimport add_phrase_features
from sltclean.features.tags cimport add_tag_features
from sltclean.parser.evidence cimport add_cascade_features

import numpy as np


@cython.final
cdef class Extractor:
    def __cinit__(
        self,
        Vocabulary vocabulary not None,
        Tagger tagger not None,
        PhraseTable phrases not None,
        LanguageModel word_model not None,
        LanguageModel tag_model not None,
        Stage cascade or None,
    ):
        self.vocabulary, self.tagger, self.phrases, self.cascade = vocabulary, tagger, phrases, cascade
        self.word_model, self.tag_model = word_model, tag_model

    cpdef Analysis analyse(self, list words, Py_ssize_t start, Py_ssize_t end):
        cdef Sentence sentence = self.vocabulary.sentence(words, start, end)
        self.tagger.tag(sentence)
        self.phrases.annotate(sentence)
        return Analysis(sentence, self.word_model, self.tag_model)

    cdef State parse(self, Analysis analysis):
        return None if self.cascade is None else self.cascade.parse(analysis)

    cdef void add_features(self, Keys &out, Analysis analysis, State parse, int i) noexcept:
        cdef Sentence sentence = analysis.sentence
        add_lexical_features(out, sentence, i)
        add_tag_features(out, sentence, i)
        add_cluster_features(out, sentence, i)
        add_phrase_features(out, sentence, i)
        analysis.words.add_features(out, sentence, i)
        analysis.tags.add_features(out, sentence, i)
        analysis.copies.add_features(out, sentence, i)
        if parse is not None:
            add_cascade_features(out, parse, i)

    def features(self, Analysis analysis not None):
        """The number of features of each token, and all their keys."""
        cdef State parse = self.parse(analysis)
        cdef Keys features
        cdef size_t i, before
        counts = []
        for i in range(<size_t>analysis.sentence.size):
            before = features.size()
            self.add_features(features, analysis, parse, i)
            counts.append(features.size() - before)
        cdef uint32_t[::1] keys = np.empty(features.size(), dtype=np.uint32)
        for i in range(features.size()):
            keys[i] = features[i]
        return counts, np.asarray(keys)
