"""Whether a clean sentence needs a comma between two of its words."""

from libc.math cimport exp

from sltclean.features.hashing cimport Keys, add
from sltclean.features.sentence cimport Sentence, Token
from sltclean.features.tables cimport Weights

cdef enum:
    LONGEST_CLAUSE = 20

BEFORE, AFTER = LONGEST_CLAUSE + 2, 5  # how many words around a gap its features and their tags need


cdef void add_comma_features(Keys &out, Sentence s, int i) noexcept:
    """The features of the gap before token `i`. They read earlier punctuation, never this gap's or a later one's."""
    cdef const Token *left = s.at(i - 1)
    cdef const Token *right = s.at(i)
    cdef const Token *second = s.at(i + 1)
    cdef int k, start = i - 1
    while start > 0 and i - start < LONGEST_CLAUSE and not s.at(start - 1).gap & 7:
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


def comma_probability(Weights weights not None, Sentence sentence not None, int i):
    cdef Keys features
    cdef float score
    if weights.classes != 1:
        raise ValueError("the comma model has one class")
    add_comma_features(features, sentence, i)
    weights.score(features, &score)
    return 1 / (1 + exp(-score))
