"""Interns words: each spelling is hashed, clustered and split once."""

cimport cython
from libc.stdint cimport uint32_t

from sltclean.features.hashing cimport hash_text, key_of, mix, named
from sltclean.features.sentence cimport BREAKS_OFF, HESITATES, PAUSE, Token
from sltclean.text.flags cimport DIGITS, FRAGMENT, HESITATION, NO_PAUSE, NOT_SPEECH, NUMBER
from sltclean.text.words cimport Spelling, Word

cdef enum:
    LONGEST_WORD = 40
    SHORTEST_PART = 4


@cython.final
@cython.no_gc
cdef class Entry:
    cdef Lexeme lexeme


@cython.final
cdef class Vocabulary:
    """A value holds a word's cluster in its low byte, 0 for none, and the bit length of its count above that."""

    def __cinit__(self, keys, values, links):
        self.table = Table(keys, values)
        self.links = list(links)

    cpdef Sentence sentence(self, list words, Py_ssize_t start, Py_ssize_t end):
        cdef Sentence sentence = Sentence()
        cdef Token *token = &sentence.before
        cdef Entry entry
        cdef Word word
        cdef Py_ssize_t i
        if words is None or not 0 <= start <= end <= len(words):
            raise IndexError("the sentence is not within the words")
        sentence.tokens.reserve(end - start)
        for i in range(start, end):
            word = <Word?>words[i]
            sentence.punctuated |= word.pause != NO_PAUSE
            sentence.hesitant |= word.flags & (HESITATION | FRAGMENT) != 0
            if word.flags & HESITATION:
                token.gap = HESITATES | (token.gap & BREAKS_OFF) | max(token.gap & PAUSE, word.pause)
                continue
            if word.spelling is None:
                word.spelling = Spelling.__new__(Spelling)
            if word.spelling.vocabulary is not self:
                entry = Entry.__new__(Entry)
                entry.lexeme = self.describe(word.norm)
                word.spelling.vocabulary, word.spelling.entry = self, entry
            sentence.tokens.resize(sentence.tokens.size() + 1)
            token = &sentence.tokens.back()
            token.lexeme, token.source, token.flags = (<Entry>word.spelling.entry).lexeme, i, word.flags
            token.gap = word.pause | (BREAKS_OFF if word.flags & FRAGMENT else 0)
            if word.flags & NOT_SPEECH:
                token.lexeme.form = named("<note>")
            elif word.flags & DIGITS and word.flags & NUMBER:
                token.lexeme.form = named("<number>")
        sentence.finish()
        return sentence

    cdef Lexeme describe(self, str norm) except *:
        cdef Lexeme lexeme
        cdef int i
        lexeme.word = lexeme.form = hash_text(norm)
        lexeme.stem = hash_text(norm.partition("'")[0]) if "'" in norm else lexeme.word
        lexeme.length = min(len(norm), LONGEST_WORD)
        lexeme.letters = lexeme.modifier = lexeme.head = 0
        for i in range(min(lexeme.length, 8)):
            lexeme.letters |= <uint64_t>(<uint32_t>norm[i] & 0xFF) << (8 * i)
        for i in range(4):
            lexeme.suffixes[i] = key_of(hash_of(norm, max(len(norm) - 1 - i, 0), len(norm)))
        cdef uint32_t value = self.table.buckets.find(key_of(lexeme.word))
        lexeme.cluster, lexeme.frequency = value & 0xFF, value >> 8 & 0xFF
        parts = self.split_compound(norm)
        if len(parts) == 2:
            lexeme.modifier, lexeme.head = hash_text(parts[0]), hash_text(parts[1])
            lexeme.cluster = lexeme.cluster or self.table.buckets.find(key_of(lexeme.head)) & 0xFF
        return lexeme

    cpdef tuple split_compound(self, str norm):
        """Modifier and head, if their geometric mean frequency beats the whole word's; else the word alone."""
        cdef tuple best = (norm,)
        if not self.links or not 2 * SHORTEST_PART <= len(norm) <= LONGEST_WORD:
            return best
        cdef int cut, head, modifier, to_beat = 2 * self.frequency(hash_text(norm)) + 2
        cdef str link, first
        for cut in range(SHORTEST_PART, len(norm) - SHORTEST_PART + 1):
            head = self.frequency(hash_of(norm, cut, len(norm)))
            if head < 3:
                continue
            first = norm[:cut].removesuffix("-")
            for link in self.links:
                if first.endswith(link) and len(first) - len(link) >= SHORTEST_PART:
                    modifier = self.frequency(hash_of(first, 0, len(first) - len(link)))
                    if modifier >= 3 and head + modifier > to_beat:
                        best, to_beat = (first.removesuffix(link), norm[cut:]), head + modifier
        return best

    cdef int frequency(self, uint64_t word) noexcept:
        return self.table.buckets.find(key_of(word)) >> 8 & 0xFF


cdef uint64_t hash_of(str text, Py_ssize_t start, Py_ssize_t end) noexcept:
    """`hash_text` of a slice, which is not made."""
    cdef uint64_t hash = 1
    for i in range(start, end):
        hash = mix(hash, <Py_UCS4>text[i])
    return hash
