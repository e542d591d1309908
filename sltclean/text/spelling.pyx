"""What a word is, and what its spelling alone says of it."""

from sltclean.text.flags cimport (
    ABBREVIATION, ALL_CAPITALS, CAPITAL, DIGITS, FRAGMENT, FUNCTION, HESITATION, LETTER, NOT_SPEECH, NUMBER, PROTECTED,
)

import re

from sltclean.text.lexicon import normalise
from sltclean.text.marks import MARKUP, PUNCTUATION

# Every repetition is bounded or possessive, so that matching is linear in the text.
_LETTER = rf"[^\s{re.escape(PUNCTUATION)}<>\ufeff\u200b\u200e\u200f]"
_JOINER = r"(?:['’´.\-‐‑]|(?<=\d)[,:–](?=\d))"
_WORD = rf"{_LETTER}++(?:{_JOINER}{_LETTER}++)*+(?:[-‐‑](?![-‐‑>]))?"
_NOTE = r"\[[^\[\]]{0,200}+\]|<[^\s<>][^<>]{0,200}+>|\{[^{}]{0,200}+\}"
_URL = r"(?:[A-Za-z][A-Za-z+]{1,9}://|www\.|mailto:)(?:[.,;:!?)\]”’']{0,9}+[^\s<>\".,;:!?)\]”“’'])++"
TOKEN = re.compile(rf"({MARKUP})|{_NOTE}|{_URL}|{_WORD}|[<>]++")

_ADDRESS = re.compile(r"@|://|^www\.|^mailto:|\\|^/|_|[^\W\d]{2}\.[^\W\d]{2}|^\d\d?:\d\d:\d\d")  # or a time stamp
_DOTTED = re.compile(r"(?:[^\W\d]\.)+[^\W\d]")
_PART = re.compile(r"[^-‐‑]+[-‐‑]?")
_VOWELS = frozenset("aeiouyäöü")


def analyse(str spelling not None, lexicon):
    """The words in one match of `TOKEN`: one, or several for a stutter. Each is a norm, a start, an end and flags."""
    if spelling.isalpha():
        return [_piece(spelling, 0, lexicon)]
    norm = normalise(spelling)
    if norm[:1] in "[<{" and _is_hesitation_tag(norm.replace(" ", ""), lexicon):
        return [(norm, 0, len(spelling), HESITATION)]
    if norm[:1] in "[<{" or _ADDRESS.search(norm) or not any(map(str.isalnum, norm)):
        return [(norm, 0, len(spelling), NOT_SPEECH | PROTECTED)]
    if "-" in norm[: len(norm) - 1]:
        parts = list(_PART.finditer(spelling))
        if _is_stutter([part.group().rstrip("-‐‑") for part in parts], lexicon):
            return [_piece(part.group(), part.start(), lexicon) for part in parts]
    return [_piece(spelling, 0, lexicon)]


def _is_hesitation_tag(str tag, lexicon):
    """True for "[um]" and "<äh>"; false for "[mm]", which gives a unit."""
    sound = tag[1 : len(tag) - 1]
    return len(tag) < 40 and sound not in lexicon.units and any(map(lexicon.hesitation.fullmatch, (tag, sound)))


cdef tuple _piece(str spelling, Py_ssize_t start, lexicon):
    cdef str norm = normalise(spelling)
    cdef bint broken_off = norm.endswith("-")
    norm = norm[: len(norm) - broken_off]
    cdef int found = lexicon.word_flags.get(norm, 0)
    if len(norm) < 40 and lexicon.hesitation.fullmatch(norm):
        found |= HESITATION
    elif broken_off:
        found |= FRAGMENT
    if spelling[:1].isupper():
        found |= CAPITAL | (ALL_CAPITALS if spelling.isupper() and len(norm) > 1 else 0)
    if not norm.isalpha():
        found |= _symbol_flags(norm, lexicon)
    if len(norm) == 1 and not broken_off and not found & (DIGITS | FUNCTION):
        found |= LETTER | ABBREVIATION
    return norm, start, start + len(spelling), found


cdef int _symbol_flags(str norm, lexicon) except -1:
    cdef int found = <int>lexicon.word_flags.get(norm.partition("-")[0], 0) & NUMBER
    if any(map(str.isdigit, norm)):
        found |= DIGITS | (0 if any(map(str.isalpha, norm)) else NUMBER)
    # German writes ordinals with a dot.
    if (norm.isdigit() and len(norm) <= 2) or _DOTTED.fullmatch(norm):
        found |= ABBREVIATION
    return found


def _is_stutter(spellings, lexicon):
    """True for "b-b-basic", "th-that" and "I-I"; false for "re-read", "t-test", "one-on-one" and "bye-bye"."""
    *starts, word = map(normalise, spellings)
    if not starts or not all(start.replace("'", "").isalpha() and word.startswith(start) for start in starts):
        return False
    stem = word.partition("'")[0]
    common = word in lexicon.function_words or stem in lexicon.function_words
    if all(start == word for start in starts):
        symbol = spellings[len(spellings) - 1].isupper() and stem not in lexicon.capitalised
        fixed = ("-".join([*starts, word]),) in lexicon.fixed_phrases or (symbol and len(starts) == 1)
        return common and not fixed and word not in lexicon.prefixes and word not in lexicon.emphatic
    if starts[0] == word:
        return False
    if len(starts) > 1 or common:
        return True
    if len(starts[0]) == 1 or starts[0] in lexicon.prefixes or spellings[len(spellings) - 1][0].isupper():
        return False
    # A longer first part may be a word ("self-selfish"), so it has to be unpronounceable or a syllable.
    return not _VOWELS.intersection(starts[0]) or (len(starts[0]) <= 3 and len(word) >= len(starts[0]) + 3)
