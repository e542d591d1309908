"""Words that are spelled like a hesitation or a fragment, and are none. Each function reads one sentence."""

from sltclean.text.flags cimport (
    ALL_CAPITALS, CAPITAL, COMMA, CONJUNCTION, END, FALSE_STOP, FRAGMENT, FUNCTION, HESITATION, NOT_SPEECH, NUMBER,
    OPENS, PADDING, QUESTION, SUSPENDED, TITLE,
)
from sltclean.text.words cimport Word, at

from sltclean.text.marks import QUOTES, SINGLE_CLOSER

_NEARBY, _QUOTE_REACH = 8, 200
_WHOLE_WORD = 5  # letters; speakers break off sooner


def is_lookalike(str text not None, list words not None, Py_ssize_t i, lexicon):
    """Whether a word that is spelled like a hesitation is a unit, an acronym, a name, an answer or a quoted mention."""
    cdef Word word = at(words, i)
    return bool(
        (word.flags & OPENS and _is_mentioned(text, word))
        or (word.flags & ALL_CAPITALS and _is_acronym(text, words, i))
        or (word.pause == QUESTION and word.norm in lexicon.question_tags)
        or (word.flags & (CAPITAL | ALL_CAPITALS) == CAPITAL and _is_name(words, i, lexicon))
        or (i and not at(words, i - 1).pause and _is_unit(text, words, i, lexicon))
        or (i and word.flags & OPENS and _is_clipped(text, word))
        or _is_in_a_phrase(words, i, lexicon)
    )


cdef bint _is_mentioned(str text, Word word) except -1:
    after = text[word.end : word.end + 2].lstrip(".,?!")[:1]
    return word.start > 0 and text[word.start - 1 : word.start] in QUOTES and after != "" and after in QUOTES


cdef bint _is_acronym(str text, list words, Py_ssize_t i) except -1:
    """Capitals among words in lower case."""
    nearby, unspoken = words[max(i - _NEARBY, 0) : i + _NEARBY], NOT_SPEECH | HESITATION
    return any([ends_small(text, word) for word in nearby if not word.flags & unspoken])


cdef bint ends_small(str text, Word word) except -1:
    return text[word.end - 1 : word.end].islower()


cdef bint _is_clipped(str text, Word word) except -1:
    """As in "use 'em": the apostrophe opens no quotation."""
    return text[word.start - 1 : word.start] in ("'", "’", "‘") and not SINGLE_CLOSER.search(text, word.start, word.end + _QUOTE_REACH)


cdef bint _is_in_a_phrase(list words, Py_ssize_t i, lexicon) except -1:
    """As its first word of two, or as its last word."""
    cdef Word word = at(words, i)
    cdef frozenset phrases = lexicon.fixed_phrases
    if i + 1 < len(words) and (word.norm, at(words, i + 1).norm) in phrases:
        return not word.pause
    if i and (at(words, i - 1).norm, word.norm) in phrases:
        return not at(words, i - 1).pause
    if i > 1 and (at(words, i - 2).norm, at(words, i - 1).norm, word.norm) in phrases:
        return not (at(words, i - 2).pause or at(words, i - 1).pause)
    return False


cdef bint _is_name(list words, Py_ssize_t i, lexicon) except -1:
    """A recogniser also gives a capital to a hesitation that begins a sentence which it forgot to end."""
    word, before = words[i], words[i - 1] if i and not words[i - 1].pause else None
    if before and before.flags & TITLE:
        return True
    if word.norm not in lexicon.names:
        return False
    following = words[i + 1].flags if i + 1 < len(words) else 0
    begins_anew = following & HESITATION or (following & CAPITAL and following & FUNCTION)
    if not before:
        return len(word.norm) > 2 and not word.pause and bool(following & CAPITAL) and not begins_anew
    if before.flags & HESITATION or begins_anew:
        return False
    return word.pause != COMMA or before.flags & (CAPITAL | FUNCTION | PADDING) == CAPITAL


cdef bint _is_unit(str text, list words, Py_ssize_t i, lexicon) except -1:
    cdef Word before = at(words, i - 1), word = at(words, i)
    if before.flags & NUMBER and text[word.start : word.end] in lexicon.units:
        return True
    if word.norm not in lexicon.rare_hesitations or before.flags & (HESITATION | FRAGMENT):
        return False
    following = words[i + 1] if i + 1 < len(words) else None
    return not (following and (following.flags & HESITATION or following.norm == before.norm))


def mark_false_stops(str text not None, list words not None, lexicon):
    """Flag the full stops that a recogniser put at a stumble: "in the um. Cache", "at the. The end". Reads a line."""
    cdef Word word, following, last = None  # that was no hesitation
    for i in range(1, len(words)):
        word, following = at(words, i - 1), at(words, i)
        last = last if word.flags & HESITATION else word
        if word.pause < END:
            continue
        if last and last.norm in lexicon.openers and text[word.end : following.start] == ". ":
            letter = len(last.norm) == 1 and (last is word or last.flags & CAPITAL)
            again = following.norm == word.norm and (word.norm, word.norm) not in lexicon.doubles
            if not letter and (again if last is word else not following.flags & HESITATION):
                word.pause, word.flags = COMMA, word.flags | FALSE_STOP
                continue
        last = None


def mark_suspended(list words not None, lexicon):
    """Flag the open halves of compounds: "pre- and post-war", "Vor-, Haupt- oder Nachspeise", "non- linear"."""
    cdef Word word, following
    cdef list spoken = [word for word in words if not word.flags & HESITATION]
    cdef Py_ssize_t i
    for i in reversed(range(len(spoken) - 1)):
        word, following = at(spoken, i), at(spoken, i + 1)
        if not word.flags & FRAGMENT or following.norm.startswith(word.norm):
            continue
        listed = word.pause == COMMA and following.flags & SUSPENDED
        restarted = any(before.norm == following.norm for before in spoken[max(i - 2, 0) : i])
        leads_to = following.norm in lexicon.prepositions and len(word.norm) >= _WHOLE_WORD - 1 and not restarted
        linked = following.flags & CONJUNCTION or (leads_to and word.flags & CAPITAL)
        joined = linked and _has_partner(word, spoken[i + 2 : i + 6], restarted)
        if listed or joined or (word.norm in lexicon.loose_prefixes and _has_stem(word, following)):
            word.flags = word.flags & ~FRAGMENT | SUSPENDED


def mark_symbols(str text not None, list words not None, lexicon):
    """Flag capitals whose hyphen is a minus or a link, if nothing around shows a new attempt: "a B- in maths"."""
    cdef Word word
    cdef Py_ssize_t i
    for i in reversed(range(1, len(words))):
        word = at(words, i)
        symbol = word.flags & ALL_CAPITALS or (word.flags & CAPITAL and word.norm in lexicon.symbols)
        if not (symbol and word.flags & FRAGMENT):
            continue
        before, later = words[i - 1], words[i + 1 : i + 5]
        in_phrase = not before.pause and ends_small(text, before) and before.end < word.start
        hesitant = any(own.flags & (HESITATION | FRAGMENT) for own in (before, *later))
        attempts = [
            own for own in later if own.flags & CAPITAL or (own is later[0] and not own.flags & FUNCTION)
        ]
        again = any(own.norm.startswith(word.norm) for own in attempts)
        restarted = bool(later) and any(own.norm == later[0].norm for own in words[max(i - 2, 0) : i])
        if in_phrase and not (hesitant or again or restarted):
            word.flags = word.flags & ~FRAGMENT | SUSPENDED


cdef bint _has_stem(Word prefix, Word stem) except -1:
    return prefix.pause <= COMMA and not stem.flags & (FUNCTION | FRAGMENT | NOT_SPEECH)


cdef bint _has_partner(Word half, list later, bint restarted) except -1:
    """A partner is hyphenated or long enough to be a compound, and no second attempt at the same word."""
    if not later:
        return False
    if half.flags & NUMBER or ("-" in later[0].norm and half.flags & CAPITAL and not restarted):
        return True
    if len(half.norm) < 2 or (later[0].norm.startswith(half.norm) and (restarted or len(half.norm) < _WHOLE_WORD)):
        return False
    return any(["-" in word.norm or word.flags & SUSPENDED or len(word.norm) >= 6 for word in later])
