"""Where the LSTM is worth its time. A far smaller one, which needs no tags, has learned where that has doubts."""

cimport cython
from libc.math cimport logf
from libc.stdint cimport uint32_t

from sltclean.features.cues cimport WORD_CLASS
from sltclean.features.hashing cimport Keys, add
from sltclean.features.sentence cimport PAUSE_OR_HESITATION, REACH, Token, shared_letters
from sltclean.text.flags cimport CAPITAL, EDITING, FRAGMENT, FUNCTION, OPENS

import numpy as np

cdef enum:
    CUES = 6
    BEFORE = 3  # tokens that go with one that passes
    AFTER = 2
    NEAR = 12  # stretches so close would share their context
    BEFORE_A_TERM = 8  # the correction that an editing term may announce


cdef struct Echo:
    int ahead, behind  # the distances to the same word, or 0
    int alike  # to the next that begins with the same three letters


cdef void find_echoes(Sentence s, vector[Echo] &echoes) noexcept:
    """Each loop goes over plain arrays, so that the compiler can take several words at once."""
    cdef int i, distance, size = s.size
    cdef vector[uint32_t] room = vector[uint32_t](5 * size)
    cdef uint32_t *words = room.data()
    cdef uint32_t *starts = words + size
    cdef uint32_t *ahead = starts + size
    cdef uint32_t *behind = ahead + size
    cdef uint32_t *alike = behind + size
    for i in range(size):
        words[i], starts[i] = s.tokens[i].lexeme.word, s.tokens[i].lexeme.letters & 0xFFFFFF
    for distance in range(min(<int>REACH, size - 1), 0, -1):
        note_matches(words, words + distance, size - distance, distance, ahead)
        note_matches(words, words + distance, size - distance, distance, behind + distance)
        note_matches(starts, starts + distance, size - distance, distance, alike)
    echoes.resize(size + 1)
    for i in range(size):
        echoes[i] = Echo(ahead[i], behind[i], alike[i])


cdef inline void note_matches(const uint32_t *a, const uint32_t *b, size_t count, uint32_t mark, uint32_t *found) noexcept:
    cdef uint32_t known
    for i in range(count):
        known = found[i]
        found[i] = mark if a[i] == b[i] else known


cdef void add_screen_cues(Keys &out, Sentence s, const Echo *echo, int i) noexcept:
    cdef const Token *t = s.at(i)
    cdef const Token *repair = s.at(t.resume)
    add(out, "w", t.lexeme.form)
    add(out, "class", t.lexeme.cluster, t.flags & WORD_CLASS)
    add(out, "gap", t.gap, s.punctuated, t.flags & (CAPITAL | OPENS), min(i, 1), min(s.size - 1 - i, 1))
    add(out, "ahead", echo.ahead, echo.ahead == echo[1].ahead, t.flags & FUNCTION, t.gap & PAUSE_OR_HESITATION != 0)
    add(out, "echo", echo.behind, echo.alike if echo.alike != echo.ahead else 0)
    add(out, "next", min(shared_letters(t, repair), 4), t.lexeme.length < repair.lexeme.length, t.lexeme.frequency > 2,
        t.lexeme.cluster == repair.lexeme.cluster, t.flags & repair.flags & FUNCTION, s.setting)


def screen_cues(Sentence sentence not None):
    """A row of keys for each token."""
    cdef Keys keys
    cdef vector[Echo] echoes
    cdef uint32_t[:, ::1] rows = np.empty((sentence.size, CUES), dtype=np.uint32)
    cdef int i, k
    find_echoes(sentence, echoes)
    for i in range(sentence.size):
        keys.clear()
        add_screen_cues(keys, sentence, &echoes[i], i)
        for k in range(CUES):
            rows[i, k] = keys[k]
    return np.asarray(rows)


@cython.final
cdef class Screen:
    """`lstm` has two labels, for no doubt and for doubt. A word passes from `least_chance` of the second on."""

    def __cinit__(self, Lstm lstm not None, float least_chance):
        if lstm.labels.outputs != 2 or not 0 < least_chance < 1:
            raise ValueError("the screen has two labels and a chance")
        self.lstm, self.least_odds = lstm, logf(least_chance / (1 - least_chance))

    cdef int find(self, Sentence sentence, vector[Stretch] &stretches) except -1:
        cdef int i, start, size = sentence.size
        cdef vector[float] scores
        cdef vector[Echo] echoes
        cdef Keys cues
        if not size:
            return 0
        cues.reserve(CUES * size)
        find_echoes(sentence, echoes)
        for i in range(size):
            add_screen_cues(cues, sentence, &echoes[i], i)
        self.lstm.score(cues, size, 0, size - 1, scores)
        for i in range(size):
            if scores[2 * i + 1] - scores[2 * i] >= self.least_odds or sentence.tokens[i].flags & FRAGMENT:
                start = max(i - (<int>BEFORE_A_TERM if sentence.tokens[i].flags & EDITING else <int>BEFORE), 0)
                if stretches.empty() or start > stretches.back().end + NEAR:
                    stretches.push_back(Stretch(start, 0))
                start = min(start, stretches.back().start)
                stretches[stretches.size() - 1] = Stretch(start, min(i + AFTER + 1, size))
        return 0

    def stretches(self, Sentence sentence not None):
        """The start and end of each stretch of tokens that passes."""
        cdef vector[Stretch] found
        self.find(sentence, found)
        return [(stretch.start, stretch.end) for stretch in found]
