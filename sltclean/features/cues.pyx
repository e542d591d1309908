"""What the LSTM reads of a word: a few plain features, which it combines by itself."""

from libc.stdint cimport uint32_t

from sltclean.features.distances cimport measure_distances
from sltclean.features.hashing cimport add
from sltclean.features.rough_copies cimport Copy
from sltclean.features.sentence cimport PAUSE_OR_HESITATION, Sentence, Token, likeness, shared_letters
from sltclean.text.flags cimport CAPITAL, OPENS

import numpy as np

cdef enum:
    COUNT = 16


cdef void add_cues(Keys &out, Analysis analysis, int i) noexcept:
    """The sentence's distances must be measured."""
    cdef Sentence s = analysis.sentence
    cdef const Token *t = s.at(i)
    cdef const Token *repair = s.at(t.resume)
    cdef Copy covering = analysis.copies.covering[i], ending = analysis.copies.ending[i]
    add(out, "w", t.lexeme.form)
    add(out, "tag", t.tag)
    add(out, "cluster", t.lexeme.cluster)
    add(out, "suffix", t.lexeme.suffixes[1] if t.lexeme.length > 3 else 0)
    add(out, "class", t.flags & WORD_CLASS)
    add(out, "gap", t.gap, s.punctuated)
    add(out, "gap before", s.at(i - 1).gap & PAUSE_OR_HESITATION, t.flags & (CAPITAL | OPENS), i == 0, s.punctuated)
    add(out, "setting", s.setting, min(s.size - 1 - i, 2))
    add(out, "ahead", t.by_word.ahead, min(t.by_word.run, 3))
    add(out, "behind", t.by_word.behind)
    add(out, "stem", t.by_stem.ahead if t.by_stem.ahead != t.by_word.ahead else 0, t.by_stem.behind != t.by_word.behind)
    add(out, "tag ahead", min(t.by_tag.ahead, 7), min(t.by_tag.run, 3))
    add(out, "next", likeness(t, repair), min(shared_letters(t, repair), 4), t.lexeme.length < repair.lexeme.length,
        t.lexeme.frequency > 2)
    add(out, "copy", (i == covering.first) + 2 * (i == covering.last) + 1 if covering.merit else 0,
        min(covering.leading, 3), min(covering.missing, 3), covering.again)
    add(out, "copy end", min(ending.last - ending.first + 1, 8) if ending.merit else 0, min(ending.missing, 3))
    add(out, "copy pattern", ending.pattern, min(ending.last - ending.first, 3))


def cues_of(Analysis analysis not None):
    """A row of keys for each token."""
    cdef Keys keys
    cdef int i, k
    cdef uint32_t[:, ::1] rows = np.empty((analysis.sentence.size, COUNT), dtype=np.uint32)
    measure_distances(analysis.sentence)
    for i in range(analysis.sentence.size):
        keys.clear()
        add_cues(keys, analysis, i)
        for k in range(COUNT):
            rows[i, k] = keys[k]
    return np.asarray(rows)
