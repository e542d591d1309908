"""Words that are spelled like a hesitation or a fragment, and are none. Each function reads one sentence."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sltclean.text import flags
from sltclean.text.lexicon import Lexicon
from sltclean.text.marks import QUOTES

if TYPE_CHECKING:
    from sltclean.text.words import Word

_NEARBY = 8


def is_lookalike(text: str, words: list[Word], i: int, lexicon: Lexicon) -> bool:
    """Whether a word that is spelled like a hesitation is a unit, an acronym, a name, a tag or a quoted mention."""
    word = words[i]
    return bool(
        (word.flags & flags.OPENS and _is_mentioned(text, word))
        or (word.flags & flags.ALL_CAPITALS and _is_acronym(text, words, i))
        or (word.pause == flags.QUESTION and word.norm in lexicon.question_tags)
        or (i and _is_unit_or_name(words[i - 1], word, lexicon))
    )


def _is_mentioned(text: str, word: Word) -> bool:
    after = text[word.end : word.end + 2].lstrip(".,?!")[:1]
    return text[word.start - 1] in QUOTES and after != "" and after in QUOTES


def _is_acronym(text: str, words: list[Word], i: int) -> bool:
    """Capitals among words in lower case."""
    nearby, unspoken = words[max(i - _NEARBY, 0) : i + _NEARBY], flags.NOT_SPEECH | flags.HESITATION
    return any(text[word.start : word.end][-1].islower() for word in nearby if not word.flags & unspoken)


def _is_unit_or_name(before: Word, word: Word, lexicon: Lexicon) -> bool:
    if before.pause:
        return False
    if word.flags & flags.CAPITAL and not word.flags & flags.ALL_CAPITALS:
        return bool(before.flags & (flags.DIGITS | flags.TITLE))
    return bool(before.flags & flags.NUMBER) and word.norm in lexicon.units


def mark_suspended(words: list[Word], lexicon: Lexicon) -> None:
    """Flag the open halves of compounds: "pre- and post-war", "Vor-, Haupt- oder Nachspeise", "non- linear"."""
    for i in reversed(range(len(words) - 1)):
        word, following = words[i], words[i + 1]
        if not word.flags & flags.FRAGMENT or following.norm.startswith(word.norm):
            continue
        listed = word.pause == flags.COMMA and following.flags & flags.SUSPENDED
        joined = following.flags & flags.CONJUNCTION and _has_partner(word, words[i + 2 : i + 6])
        if listed or joined or (word.norm in lexicon.loose_prefixes and _has_stem(word, words[i + 1 : i + 4])):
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


def _has_stem(prefix: Word, later: list[Word]) -> bool:
    """A stem is the next word but for hesitations, if that has content and is no second attempt."""
    stem = next((word for word in later if not word.flags & flags.HESITATION), None)
    if stem is None or prefix.pause > flags.COMMA or stem.norm.startswith(prefix.norm):
        return False
    return not stem.flags & (flags.FUNCTION | flags.FRAGMENT | flags.NOT_SPEECH)


def _has_partner(half: Word, later: list[Word]) -> bool:
    """A partner is hyphenated or long enough to be a compound, and no second attempt at the same word."""
    if not later:
        return False
    if half.flags & flags.NUMBER:
        return True
    if len(half.norm) < 2 or later[0].norm.startswith(half.norm):
        return False
    return any("-" in word.norm or word.flags & flags.SUSPENDED or len(word.norm) >= 6 for word in later)
