"""The one feature extractor, for training and for cleaning."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.clusters cimport add_cluster_features
from sltclean.features.distances cimport measure_distances
from sltclean.features.language_model cimport Fluency, fluency_of
from sltclean.features.lexical cimport add_lexical_features
from sltclean.features.phrase_table cimport add_phrase_features
from sltclean.features.rough_copies cimport Copies, find_copies
from sltclean.features.tags cimport add_tag_features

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
    ):
        self.vocabulary, self.tagger, self.phrases = vocabulary, tagger, phrases
        self.word_model, self.tag_model = word_model, tag_model

    cdef int extract(self, Sentence sentence, vector[Keys] &features) except -1:
        """Fill `features` with a list of keys for each token of a fresh sentence."""
        cdef int i
        self.tagger.tag(sentence)
        measure_distances(sentence)
        self.phrases.annotate(sentence)
        cdef Fluency words = fluency_of(self.word_model, sentence, False)
        cdef Fluency tags = fluency_of(self.tag_model, sentence, True)
        cdef Copies copies = find_copies(sentence, words, tags)
        features.resize(sentence.size)
        for i in range(sentence.size):
            features[i].clear()
            features[i].reserve(128)
            add_lexical_features(features[i], sentence, i)
            add_tag_features(features[i], sentence, i)
            add_cluster_features(features[i], sentence, i)
            add_phrase_features(features[i], sentence, i)
            words.add_features(features[i], sentence, i)
            tags.add_features(features[i], sentence, i)
            copies.add_features(features[i], sentence, i)
        return 0

    def features(self, list words not None):
        """For one sentence: the index of each word that is no hesitation, its number of features, and all keys."""
        cdef Sentence sentence = self.vocabulary.sentence(words, 0, len(words))
        cdef vector[Keys] features
        cdef size_t i, k, total = 0
        self.extract(sentence, features)
        counts = [features[i].size() for i in range(features.size())]
        cdef uint32_t[::1] keys = np.empty(sum(counts), dtype=np.uint32)
        for i in range(features.size()):
            for k in range(features[i].size()):
                keys[total] = features[i][k]
                total += 1
        return sentence.sources(), counts, np.asarray(keys)
