"""Whether a clean sentence needs a comma between two of its words."""

from libc.math cimport exp

from sltclean.features.hashing cimport Keys, add
from sltclean.features.sentence cimport PAUSE, Sentence, Token
from sltclean.features.tables cimport Weights
from sltclean.features.tags cimport Tagger
from sltclean.features.vocabulary cimport Vocabulary
from sltclean.text.flags cimport END, HESITATION, NUMBER, REMOVED
from sltclean.text.words cimport Word

cdef enum:
    LONGEST_CLAUSE = 20
    WORDS_AFTER = 5  # that the features and their tags need
    LONGEST_SEARCH = 200


cdef void add_comma_features(Keys &out, Sentence s, int i) noexcept:
    """The features of the gap before token `i`. They read earlier punctuation, never this gap's or a later one's."""
    cdef const Token *left = s.at(i - 1)
    cdef const Token *right = s.at(i)
    cdef const Token *second = s.at(i + 1)
    cdef int k, start = i - 1
    while start > 0 and i - start < LONGEST_CLAUSE and not s.at(start - 1).gap & PAUSE:
        start -= 1
    cdef const Token *opener = s.at(start)
    add(out, "bias")
    add(out, "left", left.lexeme.form)
    add(out, "right", right.lexeme.form)
    add(out, "left right", left.lexeme.form, right.lexeme.form)
    add(out, "lefts", s.at(i - 2).lexeme.form, left.lexeme.form)
    add(out, "rights", right.lexeme.form, second.lexeme.form)
    add(out, "left category", left.lexeme.form, right.category)
    add(out, "category right", left.tag, right.lexeme.form)
    add(out, "categories", left.category, right.category)
    add(out, "tags before", s.at(i - 2).tag, left.tag, right.tag)
    add(out, "tags after", left.tag, right.category, second.tag)
    add(out, "tags ahead", right.category, second.category, s.at(i + 2).tag)
    add(out, "clause", opener.lexeme.form, min(i - start, 4), start == 0)
    add(out, "clause right", opener.category, right.category)
    add(out, "clause tags", opener.category, left.tag, right.tag, second.tag)
    add(out, "clause length", min(i - start, 10), start == 0, right.tag)
    for k in range(start + 1, min(start + 4, i - 1)):
        add(out, "clause holds", s.at(k).category, right.tag, second.tag)


def comma_features(Sentence sentence not None, int i):
    cdef Keys features
    add_comma_features(features, sentence, i)
    return features


cdef class CommaModel:
    cdef Weights weights
    cdef Vocabulary vocabulary
    cdef Tagger tagger

    def __cinit__(self, Weights weights not None, Vocabulary vocabulary not None, Tagger tagger not None):
        if weights.classes != 1:
            raise ValueError("the comma model has one class")
        self.weights, self.vocabulary, self.tagger = weights, vocabulary, tagger

    def probability(self, list words not None, run):
        """Of a comma in place of a run of removed words, once all that are flagged REMOVED are gone."""
        cdef Py_ssize_t at = run[0], end = run[1]
        # Two numbers that lose their comma read as one.
        if 0 < at <= end < len(words) and (<Word?>words[at - 1]).flags & (<Word?>words[end]).flags & NUMBER:
            return 1.0
        cdef list window = []
        cdef Word word
        cdef Py_ssize_t i, before
        cdef Keys features
        cdef float score
        for i in range(min(at, len(words)) - 1, max(at - LONGEST_SEARCH, 0) - 1, -1):
            word = <Word?>words[i]
            if word.pause >= END or len(window) > LONGEST_CLAUSE:
                break
            if not word.flags & (REMOVED | HESITATION):
                window.append(word)
                if word.pause and len(window) > 1:  # the clause begins after this word
                    break
        window.reverse()
        before = len(window)
        for i in range(max(at, 0), min(at + LONGEST_SEARCH, len(words))):
            word = <Word?>words[i]
            if not word.flags & (REMOVED | HESITATION):
                window.append(word)
            if word.pause >= END or len(window) - before == WORDS_AFTER:
                break
        cdef Sentence sentence = self.vocabulary.sentence(window, 0, len(window))
        self.tagger.tag(sentence)
        features.reserve(32)
        add_comma_features(features, sentence, before)
        self.weights.score(features, &score)
        return 1 / (1 + exp(-score))
