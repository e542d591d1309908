"""Back-off n-gram models of fluent text, over words and over tags, and the features that they give."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.hashing cimport add, band, key_of, mix, named
from sltclean.features.sentence cimport PAUSE_OR_HESITATION, Token

cdef float STEP = 1 / 16.0
cdef float UNKNOWN = -7

LOG_STEP = STEP


@cython.final
cdef class LanguageModel:
    """A key hashes an n-gram from its last word backwards.

    A value holds -log10 of the probability in its low byte, and 128 - log10 of the back-off weight in its high one,
    both in steps of `LOG_STEP`.
    """

    def __cinit__(self, keys, values):
        self.table = Table(keys, values.astype("uint32"))

    def log_probability(self, const uint64_t[::1] symbols not None):
        """Of the last symbol, after the others."""
        if symbols.shape[0] == 0:
            raise ValueError("no symbol")
        return self.estimate(&symbols[symbols.shape[0] - 1], min(symbols.shape[0], ORDER) - 1).log_probability

    cdef Estimate estimate(self, const uint64_t *word, int context) noexcept nogil:
        """The log10 probability of `word[0]` after the `context` words before it."""
        cdef Estimate found = Estimate(UNKNOWN, 0)
        cdef uint64_t gram = word[0], history = 0
        cdef uint32_t value
        cdef uint32_t grams[ORDER]
        cdef uint32_t histories[ORDER]
        cdef int k
        grams[0] = key_of(gram)
        for k in range(1, context + 1):
            gram, history = mix(gram, word[-k]), mix(history, word[-k]) if k > 1 else word[-k]
            grams[k], histories[k] = key_of(gram), key_of(history)
        # Where an n-gram is unknown, so is every longer one.
        while found.order <= context:
            value = self.table.buckets.find(grams[found.order])
            if not value:
                break
            found = Estimate(-STEP * (value & 0xFF), found.order + 1)
        for k in range(max(found.order, 1), context + 1):
            value = self.table.buckets.find(histories[k])
            if not value:
                break
            found.log_probability -= STEP * (<int>(value >> 8 & 0xFF) - 128)
        return found

    cdef void expect(self, const uint64_t *word, int context) noexcept nogil:
        """Start fetching what `estimate` will need, so that the cache misses of several estimates overlap."""
        cdef uint64_t gram = word[0]
        cdef int k
        for k in range(1, context + 1):
            gram = mix(gram, word[-k])
            self.table.buckets.prefetch(key_of(gram))


@cython.final
cdef class Fluency:
    """One model's view of one sentence. Token `i` is `symbols[i + 1]`, between the marks of start and end."""

    cdef Estimate in_context(self, int i) noexcept:
        if self.estimates[i].order < 0:
            self.model.expect(&self.symbols[i + 1], min(i + 1, ORDER - 1))
            self.estimates[i] = self.model.estimate(&self.symbols[i + 1], min(i + 1, ORDER - 1))
        return self.estimates[i]

    cdef float splice(self, int first, int resume, int length) noexcept:
        """The log probability of `length` words from `resume` on, had they come in place of word `first`."""
        cdef uint64_t spliced[2 * ORDER]
        cdef int k, context = min(first + 1, ORDER - 1)
        cdef float total = 0
        # The cascade and the CRF ask the same again and again.
        cdef Splice *known = &self.splices[(first * 37 + resume * 5 + length) % REMEMBERED]
        if known.length == length and known.first == first and known.resume == resume:
            return known.total
        for k in range(context):
            spliced[k] = self.symbols[first + 1 - context + k]
        cdef int count = min(length, self.size + 1 - resume)
        for k in range(count):
            spliced[context + k] = self.symbols[resume + 1 + k]
            self.model.expect(&spliced[context + k], min(context + k, 2))
        for k in range(count):
            total += self.model.estimate(&spliced[context + k], min(context + k, ORDER - 1)).log_probability
        known[0] = Splice(first, resume, length, total)
        return total

    cdef float gain(self, int first, int resume) noexcept:
        """How much likelier the two words from `resume` on become when those from `first` up to there go."""
        cdef float before = self.in_context(resume).log_probability
        if resume < self.size:
            before += self.in_context(resume + 1).log_probability
        return self.splice(first, resume, 2) - before

    cdef float surprise(self, int i) noexcept:
        """How much less likely word `i` is in its context than alone."""
        return self.model.estimate(&self.symbols[i + 1], 0).log_probability - self.in_context(i).log_probability

    cdef void add_features(self, Keys &out, Sentence s, int i) noexcept:
        cdef const Token *t = s.at(i)
        cdef int following = band(self.surprise(i + 1), 0.4, 6), interrupted = t.gap != 0
        cdef int ending = band(self.splice(i + 1, self.size, 1), 0.5, 10)
        add(out, "lm here", self.name, band(self.surprise(i), 0.5, 5), self.in_context(i).order)
        add(out, "lm next", self.name, following, self.in_context(i + 1).order, interrupted)
        add(out, "lm ahead", self.name, following // 2, band(self.surprise(min(i + 2, self.size)), 0.7, 4))
        add(out, "lm ending", self.name, ending, following // 2, t.gap & PAUSE_OR_HESITATION)
        add(out, "lm without", self.name, band(self.gain(i, t.resume), 0.5, 10), interrupted)
        add(out, "lm restart", self.name, band(self.gain(0, t.resume), 0.7, 6), ending // 2, min(i, 4))


cdef Fluency fluency_of(LanguageModel model, Sentence sentence, bint of_tags):
    cdef Fluency fluency = Fluency.__new__(Fluency)
    cdef int i
    fluency.model, fluency.size = model, sentence.size
    fluency.name = named("tags") if of_tags else named("words")
    fluency.symbols.resize(sentence.size + 2)
    fluency.estimates.assign(sentence.size + 1, Estimate(0, -1))
    for i in range(-1, sentence.size + 1):
        fluency.symbols[i + 1] = sentence.at(i).category if of_tags else sentence.at(i).lexeme.form
    return fluency
