"""The one feature extractor, for training and for cleaning: tagger, cascade, then every family of features."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.clusters cimport add_cluster_features
from sltclean.features.distances cimport measure_distances
from sltclean.features.lexical cimport add_lexical_features
from sltclean.features.phrase_table cimport add_phrase_features
from sltclean.features.tags cimport add_tag_features
from sltclean.parser.evidence cimport add_cascade_features, find_doubts
from sltclean.parser.gate cimport last_trace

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
        Gate gate or None,
    ):
        self.vocabulary, self.tagger, self.phrases, self.cascade = vocabulary, tagger, phrases, cascade
        self.word_model, self.tag_model, self.gate = word_model, tag_model, gate

    cpdef Analysis analyse(self, list words, Py_ssize_t start, Py_ssize_t end):
        return self.analysis_of(self.vocabulary.sentence(words, start, end))

    cdef Analysis analysis_of(self, Sentence sentence):
        self.tagger.tag(sentence)
        return Analysis.__new__(Analysis, sentence, self.word_model, self.tag_model)

    def fluency(self, list words not None):
        """The log10 probability of the words as a sentence, by the word model and the tag model in equal parts."""
        cdef Analysis analysis = self.analyse(words, 0, len(words))
        cdef double total = 0
        for i in range(analysis.sentence.size + 1):
            total += analysis.words.in_context(i).log_probability + analysis.tags.in_context(i).log_probability
        return total / 2

    cdef State parse(self, Analysis analysis):
        if not analysis.sentence.well_marked:
            return self.cascade.parse(analysis)
        if self.gate is None:
            return self.cascade.parse(analysis, True, last_trace(analysis) + 3)
        self.gate.narrow(analysis)
        return self.cascade.skim(analysis)

    cdef State find_stretches(self, Analysis analysis, vector[Stretch] &stretches):
        """Parse, and prepare the stretches of tokens that the CRF is to label."""
        cdef Sentence sentence = analysis.sentence
        cdef State parse = None if self.cascade is None else self.parse(analysis)
        cdef vector[char] doubtful = vector[char](sentence.size, True)
        cdef int i
        # The cascade misses too much where there is no punctuation, and a short sentence costs little.
        if parse is not None and sentence.well_marked:
            find_doubts(parse, doubtful)
        stretches.clear()
        for i in range(sentence.size):
            if doubtful[i] and i and doubtful[i - 1]:
                stretches[stretches.size() - 1].end = i + 1
            elif doubtful[i]:
                stretches.push_back(Stretch(i, i + 1))
        if stretches.size():
            measure_distances(sentence)
        for stretch in stretches:
            self.phrases.annotate(sentence, stretch.start, stretch.end)
        return parse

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
        """For each stretch: its first token, the number of features of each token, and all their keys."""
        cdef vector[Stretch] stretches
        cdef State parse = self.find_stretches(analysis, stretches)
        cdef Keys features
        cdef size_t k
        cdef int i
        cdef uint32_t[::1] keys
        found = []
        for stretch in stretches:
            features.clear()
            counts = []
            for i in range(stretch.start, stretch.end):
                k = features.size()
                self.add_features(features, analysis, parse, i)
                counts.append(features.size() - k)
            keys = np.empty(features.size(), dtype=np.uint32)
            for k in range(features.size()):
                keys[k] = features[k]
            found.append((stretch.start, counts, np.asarray(keys)))
        return found
