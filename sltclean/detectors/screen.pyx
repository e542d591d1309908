"""Where the LSTM is worth its time. A linear model has learned where that finds the end of a reparandum, or a filler."""

cimport cython

from sltclean.features.hashing cimport Keys, add
from sltclean.features.sentence cimport PAUSE_OR_HESITATION, Sentence, Token, shared_letters
from sltclean.parser.gate cimport add_gate_features
from sltclean.text.flags cimport FRAGMENT

cdef enum:
    BEFORE = 12  # tokens that a reparandum is sought in
    AFTER = 3  # and its editing term
    NEAR = 14  # stretches so close would share their context


cdef void add_screen_features(Keys &out, Analysis analysis, int i) noexcept:
    cdef Sentence s = analysis.sentence
    cdef const Token *last = s.at(i)
    cdef const Token *repair = s.at(last.resume)
    add_gate_features(out, analysis, i)
    add(out, "pair", last.lexeme.form, s.at(i + 1).lexeme.form)
    add(out, "repair pair", repair.category, s.at(last.resume + 1).category, last.gap & PAUSE_OR_HESITATION)
    add(out, "letters", min(shared_letters(last, repair), 4), min(last.lexeme.frequency, 6), s.punctuated)


def screen_features(Analysis analysis not None, int i):
    cdef Keys features
    if not 0 <= i < analysis.sentence.size:
        raise IndexError("the token is not within the sentence")
    add_screen_features(features, analysis, i)
    return features


@cython.final
cdef class Screen:
    def __cinit__(self, Weights weights not None):
        if weights.classes != 1:
            raise ValueError("the screen has one class")
        self.weights = weights

    cdef void find(self, Analysis analysis, vector[Stretch] &stretches) noexcept:
        cdef Keys features
        cdef float score = 0
        cdef int i, size = analysis.sentence.size
        features.reserve(24)
        for i in range(size):
            if not analysis.sentence.at(i).flags & FRAGMENT:
                features.clear()
                add_screen_features(features, analysis, i)
                self.weights.score(features, &score)
                if score < 0:
                    continue
            if stretches.empty() or i - BEFORE > stretches.back().end + NEAR:
                stretches.push_back(Stretch(max(i - BEFORE, 0), 0))
            stretches[stretches.size() - 1].end = min(i + AFTER + 1, size)
