"""Neighbouring words and phrases that share one of their three likeliest translations."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.hashing cimport add, key_of, mix
from sltclean.features.sentence cimport LONGEST_INTERREGNUM, LONGEST_PHRASE, TRANSLATIONS, Token
from sltclean.features.tables cimport PRESENT

import numpy as np


@cython.final
cdef class PhraseTable:
    """For each source phrase, 16-bit hashes of its translations, 0 for none."""

    def __cinit__(self, keys, const uint16_t[:, ::1] translations not None):
        cdef Py_ssize_t row, k
        if translations.shape[1] != TRANSLATIONS:
            raise ValueError("a phrase needs three translations")
        self.rows = Table(keys, np.arange(translations.shape[0], dtype=np.uint32))
        for row in range(translations.shape[0]):
            for k in range(TRANSLATIONS):
                self.translations.push_back(translations[row, k])

    cdef void annotate(self, Sentence sentence, int start, int end) noexcept:
        """Look up what the features of the tokens `start:end` need."""
        cdef int i, length
        cdef uint64_t phrase
        cdef Token *token
        for i in range(max(start - LONGEST_PHRASE + 1, 0), min(end + LONGEST_PHRASE + LONGEST_INTERREGNUM, sentence.size)):
            token = &sentence.tokens[i]
            phrase = token.lexeme.word
            if not self.look_up(phrase, token.translations[0]) and token.lexeme.head:
                self.look_up(token.lexeme.head, token.translations[0])
                self.look_up(mix(token.lexeme.modifier, token.lexeme.head), token.translations[0])
            for length in range(2, min(<int>LONGEST_PHRASE, sentence.size - i) + 1):
                phrase = mix(phrase, sentence.at(i + length - 1).lexeme.word)
                self.look_up(phrase, token.translations[length - 1])

    cdef bint look_up(self, uint64_t phrase, uint16_t *into) noexcept:
        cdef uint32_t row = self.rows.buckets.find(key_of(phrase))
        cdef int k
        if not row:
            return False
        for k in range(TRANSLATIONS):
            into[k] = self.translations[<size_t>(row - PRESENT) * TRANSLATIONS + k]
        return True


cdef inline bint overlap(const uint16_t *first, const uint16_t *second) noexcept:
    cdef int k
    for k in range(TRANSLATIONS):
        if first[k] and (first[k] == second[0] or first[k] == second[1] or first[k] == second[2]):
            return True
    return False


cdef void add_phrase_features(Keys &out, Sentence s, int i) noexcept:
    """Every phrase that holds word `i` is compared with the phrases that follow it."""
    cdef int length, first, other
    cdef const Token *start
    cdef const Token *last
    cdef const Token *repair
    for length in range(1, LONGEST_PHRASE + 1):
        for first in range(max(i - length + 1, 0), min(i, s.size - length) + 1):
            start, last = s.at(first), s.at(first + length - 1)
            repair = s.at(last.resume)
            for other in range(LONGEST_PHRASE):
                if overlap(start.translations[length - 1], repair.translations[other]):
                    add(out, "translation", length, other, i - first, start.lexeme.word == repair.lexeme.word)
                    add(out, "translation gap", length, last.gap, start.lexeme.word == repair.lexeme.word)
                    break
    start = s.at(i)
    repair = s.at(start.resume)
    if repair.lexeme.head or start.lexeme.head:
        add(out, "compound", start.lexeme.head == repair.lexeme.head, start.lexeme.modifier == repair.lexeme.modifier,
            start.lexeme.word == repair.lexeme.head, start.lexeme.word == repair.lexeme.modifier, start.gap != 0)
