"""The greedy part-of-speech tagger, and the features that its tags give."""

cimport cython

from sltclean.features.hashing cimport add, key_of
from sltclean.features.sentence cimport Token
from sltclean.features.tables cimport MOST_CLASSES, PRESENT
from sltclean.text.flags cimport ALL_CAPITALS, CAPITAL, DIGITS, FRAGMENT, FUNCTION


@cython.final
cdef class Tagger:
    """`known` gives the tag of each word that nearly always has the same one."""

    def __cinit__(self, Weights weights not None, Table known not None):
        self.weights, self.known = weights, known

    cpdef int tag(self, Sentence sentence) except -1:
        cdef Keys features
        cdef float scores[MOST_CLASSES]
        cdef int i, k, best
        features.reserve(32)
        for i in range(sentence.size):
            best = <int>self.known.buckets.find(key_of(sentence.at(i).lexeme.form)) - PRESENT
            if 0 <= best < self.weights.classes:
                sentence.set_tag(i, best)
                continue
            features.clear()
            add_tagger_features(features, sentence, i)
            self.weights.score(features, scores)
            best = 0
            for k in range(self.weights.classes):
                if scores[k] > scores[best]:
                    best = k
            sentence.set_tag(i, best)
        return 0


cdef inline int shape(Sentence sentence, int i) noexcept:
    """Capitals count only where they say something: not at the start, and not in a line of capitals."""
    cdef int flags = sentence.at(i).flags
    if i == 0 or flags & ALL_CAPITALS:
        flags &= ~CAPITAL
    return flags & (CAPITAL | DIGITS | FRAGMENT)


cdef void add_tagger_features(Keys &out, Sentence s, int i) noexcept:
    """Punctuation is left out, so that every form of a transcript gets the same tags."""
    cdef const Token *t = s.at(i)
    cdef const Token *back = s.at(i - 1)
    cdef const Token *ahead = s.at(i + 1)
    add(out, "shape", shape(s, i))
    add(out, "word", t.lexeme.form)
    add(out, "suffix1", t.lexeme.suffixes[0], shape(s, i))
    add(out, "suffix2", t.lexeme.suffixes[1])
    add(out, "suffix3", t.lexeme.suffixes[2])
    add(out, "suffix4", t.lexeme.suffixes[3])
    add(out, "prefix2", t.lexeme.letters & 0xFFFF, t.lexeme.suffixes[0])
    add(out, "prefix4", t.lexeme.letters & 0xFFFFFFFFU)
    add(out, "tag-1", back.tag)
    add(out, "tag-2 tag-1", s.at(i - 2).tag, back.tag)
    add(out, "tag-1 word", back.tag, t.lexeme.form)
    add(out, "tag-1 suffix2", back.tag, t.lexeme.suffixes[1], shape(s, i))
    add(out, "word-1", back.lexeme.form)
    add(out, "word-2", s.at(i - 2).lexeme.form)
    add(out, "word+1", ahead.lexeme.form)
    add(out, "word+2", s.at(i + 2).lexeme.form)
    add(out, "word word+1", t.lexeme.form, ahead.lexeme.form)
    add(out, "suffix2+1", ahead.lexeme.suffixes[1], shape(s, i + 1))
    add(out, "word next", t.lexeme.form, shape(s, i + 1), ahead.flags & FUNCTION)


cdef void add_tag_features(Keys &out, Sentence s, int i) noexcept:
    cdef const Token *t = s.at(i)
    cdef const Token *back = s.at(i - 1)
    cdef const Token *ahead = s.at(i + 1)
    cdef const Token *repair = s.at(t.resume)
    cdef const Token *second = s.at(t.resume + 1)
    add(out, "t", t.tag)
    add(out, "t-1 t", back.tag, t.tag)
    add(out, "t t+1", t.tag, repair.tag)
    add(out, "t+1 t+2", ahead.tag, s.at(i + 2).tag)
    add(out, "t-2 t-1 t", s.at(i - 2).tag, back.tag, t.tag)
    add(out, "t-1 t t+1", back.tag, t.tag, repair.tag)
    add(out, "t t+1 t+2", t.tag, repair.tag, second.tag)
    add(out, "t-1 t t+1 t+2", back.tag, t.tag, repair.tag, second.tag)
    add(out, "t t+1 t+2 t+3", t.tag, ahead.tag, s.at(i + 2).tag, s.at(i + 3).tag)
    add(out, "c t+1", t.category, repair.tag)
    add(out, "t c+1", t.tag, repair.category)
    add(out, "c-1 c c+1", back.category, t.category, repair.category)
    add(out, "c c+1 c+2", t.category, repair.category, second.category)
    add(out, "t gap", t.tag, t.gap, s.punctuated)
    add(out, "t gap t+1", t.tag, t.gap, repair.tag)
    add(out, "c gap c+1", t.category, t.gap, repair.category)
    add(out, "t-1 t gap", back.tag, t.tag, t.gap)
    add(out, "t dist", t.by_tag.ahead, t.tag)
    add(out, "t patt", t.by_tag.ahead, min(t.by_tag.run, 4), t.by_tag.continued)
    add(out, "t w dist", t.by_tag.ahead, min(t.by_tag.run, 3), t.by_word.ahead, back.by_word.ahead)
    add(out, "t dist gap", t.by_tag.ahead, s.at(i + t.by_tag.ahead - 1).gap, t.by_tag.run > 1)
