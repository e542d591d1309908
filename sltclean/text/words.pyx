"""Splits text into words, each with its place, its flags and the punctuation after it."""

cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from sltclean.text.flags cimport (
    ABBREVIATION, CAPITAL, COMMA, DOUBLE, EDITING, END, FRAGMENT, FUNCTION, HESITATION, MARKER, NO_PAUSE, OPENS,
    LEAD_IN, LOOKALIKE, PADDING, PROTECTED, STARTS_PHRASE, TITLE, UNFINISHED,
)

from sltclean.text.marks import pause_of
from sltclean.text.spelling import TOKEN, analyse

cdef object find_token = TOKEN.search

# Caches start again when full, so that memory stays flat.
cdef Py_ssize_t CACHE_ENTRIES = 100_000
cdef Py_ssize_t LONGEST_CACHED = 40

cdef enum:
    SHORT_BITS = 13  # of the index among the short spellings


@cython.final
@cython.no_gc
cdef class Spelling:
    """What is known of a match of `TOKEN`. All the words that are spelled so share it."""


@cython.final
@cython.no_gc
cdef class Word:
    """`norm` is the normalised spelling of `text[start:end]`; `flags` and `pause` are defined in flags.pxd."""

    def __init__(self, str norm not None, int start=0, int end=0, int flags=0, int pause=0):
        self.norm, self.start, self.end, self.flags, self.pause = norm, start, end, flags, pause

    def __repr__(self):
        return f"Word({self.norm!r}, {self.start}, {self.end}, {self.flags}, {self.pause})"


cdef class Splitter:
    cdef readonly object lexicon
    cdef dict spellings, gaps, phrases
    cdef vector[uint64_t] short_keys
    cdef list short_spellings

    def __init__(self, lexicon):
        self.lexicon = lexicon
        self.spellings, self.gaps, self.phrases = {}, {}, {}
        self.short_keys.assign(1 << SHORT_BITS, 0)
        self.short_spellings = [None] * (1 << SHORT_BITS)
        for flag, phrases in (
            (MARKER, lexicon.discourse_markers),
            (EDITING, lexicon.editing_terms),
            (DOUBLE, lexicon.doubles),
            (LEAD_IN, lexicon.lead_ins),
            (PADDING, lexicon.padding),
        ):
            for phrase in phrases:
                self.phrases.setdefault(phrase[0], []).append((phrase, flag))

    def split(self, str text not None):
        cdef list words = []
        cdef Word word
        cdef Spelling piece
        cdef Py_ssize_t start, end = 0, length = len(text)
        cdef int seen = 0
        while True:
            start = end
            while start < length and (text[start] == " " or text[start] == ","):
                start += 1
            end = plain_word_end(text, start)
            if end == start:
                at_end = start == length or (start + 1 == length and text[start] in ".?")
                match = None if at_end else find_token(text, start)
                if match is None:
                    break
                start, end = match.span()
                if match.lastindex == 1:  # markup belongs to the gap
                    continue
            piece = self._spelling_at(text, start, end)
            while piece is not None:
                word = Word.__new__(Word)
                word.norm, word.flags, word.spelling = piece.norm, piece.flags, piece
                word.start, word.end = start + piece.start, start + piece.end
                words.append(word)
                seen |= word.flags
                piece = piece.rest
        if self._read_gaps(text, words):
            lookalikes.mark_false_stops(text, words, self.lexicon)
        if seen & STARTS_PHRASE:
            self._mark_phrases(words)
        start = 0
        for end in sentence_ends(words) if seen & (HESITATION | FRAGMENT) else ():
            self._spare_lookalikes(text, words[start:end])
            start = end
        return words

    cdef Spelling _spelling_at(self, str text, Py_ssize_t start, Py_ssize_t end):
        """Most words fit in eight bytes, and are found by those without a string's being made."""
        cdef uint64_t key = 0, character
        if end - start > 8:
            return self._spelling(text[start:end])
        for i in range(start, end):
            character = <Py_UCS4>text[i]
            if not 0 < character < 256:
                return self._spelling(text[start:end])
            key = key << 8 | character
        cdef size_t place = key * 0x9E3779B97F4A7C15ULL >> 64 - SHORT_BITS
        if self.short_keys[place] != key:
            # Another thread may run during the look-up, so the key is set after it.
            self.short_spellings[place] = self._spelling(text[start:end])
            self.short_keys[place] = key
        return <Spelling>self.short_spellings[place]

    cdef Spelling _spelling(self, str token):
        cdef Spelling piece, known = self.spellings.get(token)
        if known is not None:
            return known
        for norm, start, end, flags in reversed(analyse(token, self.lexicon)):
            piece = Spelling.__new__(Spelling)
            piece.norm, piece.start, piece.end, piece.rest = norm, start, end, known
            piece.flags = <int>flags | (STARTS_PHRASE if norm in self.phrases else 0)
            known = piece
        remember(self.spellings, token, known)
        return known

    cdef int _read_gaps(self, str text, list words) except -1:
        """Whether a full stop within the line may be a false one."""
        cdef Word before = None, after
        cdef Py_ssize_t i, count = len(words)
        cdef int start = 0, end, pause
        cdef bint opens, stumbles = False
        for i in range(count + 1):
            after = words[i] if i < count else None
            end = after.start if after is not None else len(text)
            if end - start > 1 or (end > start and text[start] != " "):
                if before is not None and owns_full_stop(before, text, end, after):
                    before.end = start = start + 1
                gap = text[start:end]
                known = self.gaps.get(gap)
                if known is None:
                    known = pause_of(gap)
                    remember(self.gaps, gap, known)
                pause, opens = known
                if before is not None:
                    before.pause = pause
                    if pause == END and after is not None:
                        stumbles |= before.flags & HESITATION or before.norm == after.norm
                if opens and after is not None:
                    after.flags |= OPENS
            if after is not None:
                before, start = after, after.end
        return stumbles

    cdef int _spare_lookalikes(self, str text, list sentence) except -1:
        cdef Py_ssize_t i
        cdef Word word
        cdef int seen = 0
        cdef list spared = []
        for i in range(len(sentence)):
            word = sentence[i]
            seen |= word.flags
            if word.flags & HESITATION and lookalikes.is_lookalike(text, sentence, i, self.lexicon):
                spared.append(word)
        for word in spared:
            word.flags = word.flags & ~HESITATION | LOOKALIKE | PROTECTED
        if seen & FRAGMENT:
            lookalikes.mark_suspended(sentence, self.lexicon)
            lookalikes.mark_symbols(text, sentence, self.lexicon)
        return 0

    cdef int _mark_phrases(self, list words) except -1:
        cdef Py_ssize_t i, k, length, count = len(words)
        cdef Word word
        cdef tuple phrase
        cdef int flag
        for i in range(count):
            word = words[i]
            if not word.flags & STARTS_PHRASE:
                continue
            for phrase, flag in <list>self.phrases[word.norm]:
                length = len(phrase)
                if i + length <= count and spells(words, i, phrase, flag == DOUBLE):
                    for k in range(i, i + length):
                        (<Word>words[k]).flags |= flag | (UNFINISHED if flag & (MARKER | PADDING) and k + 1 < i + length else 0)
        return 0


cdef inline Py_ssize_t plain_word_end(str text, Py_ssize_t start) noexcept:
    """Most words are letters before a blank, a comma or the line's last mark, and need no regular expression."""
    cdef Py_ssize_t end = start, length = len(text)
    cdef Py_UCS4 character = 0
    while end < length:
        character = text[end]
        if not (is_letter(character) or (character == "'" and start < end < length - 1 and is_letter(text[end + 1]))):
            break
        end += 1
    if end == length or character == " " or character == "," or (character in ".?" and end + 1 == length):
        return end
    return start


cdef inline bint is_letter(Py_UCS4 character) noexcept:
    return <unsigned int>((<unsigned int>character | 32) - 97) < 26 or (character > 127 and character.isalpha())


cdef int remember(dict cache, str key, value) except -1:
    if len(key) <= LONGEST_CACHED:
        if len(cache) >= CACHE_ENTRIES:
            cache.clear()
        cache[key] = value
    return 0


cdef bint owns_full_stop(Word word, str text, int gap_end, Word following) except -1:
    """Whether the dot after a word is an abbreviation's. Before "The" or "Um" it ends the sentence too."""
    if not word.flags & ABBREVIATION or following is None or text[word.end] != ".":
        return False
    if gap_end - word.end > 1 and text[word.end + 1] == ".":
        return False
    if word.flags & TITLE or (gap_end - word.end > 1 and text[word.end + 1] == ","):
        return True
    return not (following.flags & CAPITAL and following.flags & (FUNCTION | HESITATION))


cdef bint spells(list words, Py_ssize_t start, tuple phrase, bint across_commas) except -1:
    cdef Py_ssize_t k
    cdef Word word
    for k in range(len(phrase)):
        word = words[start + k]
        if word.norm != <str>phrase[k]:
            return False
        if k < len(phrase) - 1 and word.pause > (COMMA if across_commas else NO_PAUSE):
            return False
    return True


def sentence_ends(list words not None):
    """The index after each sentence's last word."""
    cdef Py_ssize_t i, count = len(words)
    return [i + 1 for i in range(count) if i + 1 == count or (<Word?>words[i]).pause >= END]


# Last, since it needs `Word`.
from sltclean.text import lookalikes
