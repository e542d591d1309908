"""Words that are spelled like a hesitation or a fragment, and are none. Each function reads one sentence."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from sltclean.text import flags
from sltclean.text.lexicon import Lexicon
from sltclean.text.marks import QUOTES, SINGLE_CLOSER

if TYPE_CHECKING:
    from sltclean.text.words import Word

_NEARBY, _QUOTE_REACH = 8, 200
_WHOLE_WORD = 5  # letters; speakers break off sooner


def is_lookalike(text: str, words: list[Word], i: int, lexicon: Lexicon) -> bool:
    """Whether a word that is spelled like a hesitation is a unit, an acronym, a name, an answer or a quoted mention."""
    word = words[i]
    return bool(
        (word.flags & flags.OPENS and _is_mentioned(text, word))
        or (word.flags & flags.ALL_CAPITALS and _is_acronym(text, words, i))
        or (word.pause == flags.QUESTION and word.norm in lexicon.question_tags)
        or (word.flags & (flags.CAPITAL | flags.ALL_CAPITALS) == flags.CAPITAL and _is_name(words, i, lexicon))
        or (i and not words[i - 1].pause and _is_unit(text, words, i, lexicon))
        or (i and word.flags & flags.OPENS and _is_clipped(text, word))
        or _is_in_a_phrase(words, i, lexicon)
    )


def _is_mentioned(text: str, word: Word) -> bool:
    after = text[word.end : word.end + 2].lstrip(".,?!")[:1]
    return text[word.start - 1] in QUOTES and after != "" and after in QUOTES


def _is_acronym(text: str, words: list[Word], i: int) -> bool:
    """Capitals among words in lower case."""
    nearby, unspoken = words[max(i - _NEARBY, 0) : i + _NEARBY], flags.NOT_SPEECH | flags.HESITATION
    return any(text[word.start : word.end][-1].islower() for word in nearby if not word.flags & unspoken)


def _is_clipped(text: str, word: Word) -> bool:
    """As in "use 'em": the apostrophe opens no quotation."""
    return text[word.start - 1] in "'’‘" and not SINGLE_CLOSER.search(text, word.start, word.end + _QUOTE_REACH)


def _is_in_a_phrase(words: list[Word], i: int, lexicon: Lexicon) -> bool:
    """As its first word of two, or as its last word."""
    norm, phrases = words[i].norm, lexicon.fixed_phrases
    if i + 1 < len(words) and (norm, words[i + 1].norm) in phrases:
        return not words[i].pause
    if i and (words[i - 1].norm, norm) in phrases:
        return not words[i - 1].pause
    if i > 1 and (words[i - 2].norm, words[i - 1].norm, norm) in phrases:
        return not (words[i - 2].pause or words[i - 1].pause)
    return False


def _is_name(words: list[Word], i: int, lexicon: Lexicon) -> bool:
    """A recogniser also gives a capital to a hesitation that begins a sentence which it forgot to end."""
    word, before = words[i], words[i - 1] if i and not words[i - 1].pause else None
    if before and before.flags & flags.TITLE:
        return True
    if word.norm not in lexicon.names:
        return False
    following = words[i + 1].flags if i + 1 < len(words) else 0
    begins_anew = following & flags.HESITATION or (following & flags.CAPITAL and following & flags.FUNCTION)
    if not before:
        return len(word.norm) > 2 and not word.pause and bool(following & flags.CAPITAL) and not begins_anew
    if before.flags & flags.HESITATION or begins_anew:
        return False
    return word.pause != flags.COMMA or before.flags & (flags.CAPITAL | flags.FUNCTION | flags.PADDING) == flags.CAPITAL


def _is_unit(text: str, words: list[Word], i: int, lexicon: Lexicon) -> bool:
    before, word = words[i - 1 : i + 1]
    if before.flags & flags.NUMBER and text[word.start : word.end] in lexicon.units:
        return True
    if word.norm not in lexicon.rare_hesitations or before.flags & (flags.HESITATION | flags.FRAGMENT):
        return False
    following = words[i + 1] if i + 1 < len(words) else None
    return not (following and (following.flags & flags.HESITATION or following.norm == before.norm))


def mark_false_stops(text: str, words: list[Word], lexicon: Lexicon) -> None:
    """Flag the full stops that a recogniser put at a stumble: "in the um. Cache", "at the. The end". Reads a line."""
    last = None  # that was no hesitation
    for word, following in pairwise(words):
        last = last if word.flags & flags.HESITATION else word
        if word.pause < flags.END:
            continue
        if last and last.norm in lexicon.openers and text[word.end : following.start] == ". ":
            letter = len(last.norm) == 1 and (last is word or last.flags & flags.CAPITAL)
            again = following.norm == word.norm and (word.norm, word.norm) not in lexicon.doubles
            if not letter and (again if last is word else not following.flags & flags.HESITATION):
                word.pause, word.flags = flags.COMMA, word.flags | flags.FALSE_STOP
                continue
        last = None


def mark_suspended(words: list[Word], lexicon: Lexicon) -> None:
    """Flag the open halves of compounds: "pre- and post-war", "Vor-, Haupt- oder Nachspeise", "non- linear"."""
    spoken = [word for word in words if not word.flags & flags.HESITATION]
    for i in reversed(range(len(spoken) - 1)):
        word, following = spoken[i], spoken[i + 1]
        if not word.flags & flags.FRAGMENT or following.norm.startswith(word.norm):
            continue
        listed = word.pause == flags.COMMA and following.flags & flags.SUSPENDED
        restarted = any(before.norm == following.norm for before in spoken[max(i - 2, 0) : i])
        leads_to = following.norm in lexicon.prepositions and len(word.norm) >= _WHOLE_WORD - 1 and not restarted
        linked = following.flags & flags.CONJUNCTION or (leads_to and word.flags & flags.CAPITAL)
        joined = linked and _has_partner(word, spoken[i + 2 : i + 6], restarted)
        if listed or joined or (word.norm in lexicon.loose_prefixes and _has_stem(word, following)):
            word.flags = word.flags & ~flags.FRAGMENT | flags.SUSPENDED


def mark_symbols(text: str, words: list[Word], lexicon: Lexicon) -> None:
    """Flag capitals whose hyphen is a minus or a link, if nothing around shows a new attempt: "a B- in maths"."""
    for i in reversed(range(1, len(words))):
        word = words[i]
        symbol = word.flags & flags.ALL_CAPITALS or (word.flags & flags.CAPITAL and word.norm in lexicon.symbols)
        if not (symbol and word.flags & flags.FRAGMENT):
            continue
        before, later = words[i - 1], words[i + 1 : i + 5]
        in_phrase = not before.pause and text[before.start : before.end][-1].islower() and before.end < word.start
        hesitant = any(own.flags & (flags.HESITATION | flags.FRAGMENT) for own in (before, *later))
        attempts = [
            own for own in later if own.flags & flags.CAPITAL or (own is later[0] and not own.flags & flags.FUNCTION)
        ]
        again = any(own.norm.startswith(word.norm) for own in attempts)
        restarted = bool(later) and any(own.norm == later[0].norm for own in words[max(i - 2, 0) : i])
        if in_phrase and not (hesitant or again or restarted):
            word.flags = word.flags & ~flags.FRAGMENT | flags.SUSPENDED


def _has_stem(prefix: Word, stem: Word) -> bool:
    return prefix.pause <= flags.COMMA and not stem.flags & (flags.FUNCTION | flags.FRAGMENT | flags.NOT_SPEECH)


def _has_partner(half: Word, later: list[Word], restarted: bool) -> bool:
    """A partner is hyphenated or long enough to be a compound, and no second attempt at the same word."""
    if not later:
        return False
    if half.flags & flags.NUMBER or ("-" in later[0].norm and half.flags & flags.CAPITAL and not restarted):
        return True
    if len(half.norm) < 2 or (later[0].norm.startswith(half.norm) and (restarted or len(half.norm) < _WHOLE_WORD)):
        return False
    return any("-" in word.norm or word.flags & flags.SUSPENDED or len(word.norm) >= 6 for word in later)
