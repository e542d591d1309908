"""Which of a sentence's candidates go: the user's options, then the threshold, the level and the guards."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import reduce
from operator import or_

from sltclean.decide.guards import GUARDS, HESITATIONS, MARKERS, PADDING, REPARANDA, SORTS
from sltclean.decide.own_fillers import Phrases
from sltclean.decide.reasons import is_repeat, is_restarted
from sltclean.decide.rivals import around_hesitations, leftover_before
from sltclean.decide.settings import LEVELS, LIGHT, STANDARD, SUSPICION, Thresholds
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import FILLER, KINDS, Span
from sltclean.errors import OptionError
from sltclean.text import flags
from sltclean.text.words import Word

KEEPABLE = ("filler", "discourse", "copy", "non-copy", "loop")
_GUARDS = {sort: [(guard.name, guard.holds) for guard in GUARDS.values() if sort in guard.sorts] for sort in SORTS}

Stayed = tuple[Span, str]  # with what kept it


def sort_of(words: list[Word], span: Span) -> str:
    if span.kind != FILLER:
        return REPARANDA
    return HESITATIONS if words[span.start].flags & (flags.HESITATION | flags.LOOKALIKE) else MARKERS


class Policy:
    def __init__(
        self,
        keep: Iterable[str],
        protect: Iterable[str | re.Pattern[str]],
        thresholds: Thresholds,
        level: str = STANDARD,
        fillers: Phrases | None = None,
    ) -> None:
        if level not in LEVELS:
            raise OptionError(f"unknown level {level!r}; use {', '.join(LEVELS)}")
        self.level, self.fillers = level, fillers or {}
        self.keep = frozenset(keep)
        if unknown := self.keep.difference(KEEPABLE):
            raise OptionError(f"cannot keep {min(map(repr, unknown))}; the kinds are {', '.join(KEEPABLE)}")
        self.thresholds = thresholds.at_level(level)
        self.protect = [_compile(pattern) for pattern in protect]

    def mark_protected(self, text: str, words: list[Word], places: list[tuple[int, int]]) -> None:
        """Protect the words whose places in `text` overlap a match."""
        starts, ends = [start for start, _ in places], [end for _, end in places]
        for pattern in self.protect:
            for match in pattern.finditer(text):
                if match[0]:
                    for word in words[bisect_right(ends, match.start()) : bisect_left(starts, match.end())]:
                        word.flags |= flags.PROTECTED

    def choose(self, words: list[Word], spans: list[Span], bar: Bar) -> tuple[list[Span], list[Stayed]]:
        """The spans that go, and those that stay. The words' flags tell the guards and the editor which is which.

        Only a hesitation may lie within another span.
        """
        chosen, stayed = [], []
        if self.keep & {"copy", "non-copy"}:
            spans = sorted(piece for span in spans for piece in around_hesitations(words, span))
        for span in spans:
            if keeper := self.keeper_of(words, span, bar):
                stayed.append((span, keeper))
                if span.kind == FILLER:
                    words[span.start].flags |= flags.ASIDE * (span.score >= SUSPICION)
                elif span.score >= SUSPICION or _ends_a_phrase(words[span.end - 1]):
                    _mark(words, span, flags.SUSPECTED)
            else:
                for piece in around_hesitations(words, span):
                    chosen.append(piece)
                    _mark(words, piece, flags.REMOVED)
        for span in [span for span in chosen if span.kind != FILLER]:
            leftover = leftover_before(words, span.start, span.end, span.score)
            if leftover and not self.keeper_of(words, leftover, bar):
                chosen += around_hesitations(words, leftover)
                _mark(words, leftover, flags.REMOVED)
                stayed = [own for own in stayed if not words[own[0].start].flags & flags.REMOVED]
        chosen.sort()
        return chosen, stayed

    def choose_padding(self, words: list[Word], spans: list[Span]) -> tuple[list[Span], list[Stayed]]:
        """The same for padding, once all else is decided."""
        chosen, stayed = [], []
        for span in spans:
            own = reduce(or_, (word.flags for word in words[span.start : span.end]))
            if own & flags.REMOVED:
                continue
            if kept := self.keep & {"filler", "discourse"}:
                stayed.append((span, f"--keep {min(kept)}"))
            elif span.score < self.thresholds.padding:
                stayed.append((span, f"threshold {self.thresholds.padding:g}"))
            elif keeper := self._guard_of(words, span, PADDING):
                stayed.append((span, keeper))
            else:
                chosen.append(span)
                _mark(words, span, flags.REMOVED)
        return chosen, stayed

    def keeper_of(self, words: list[Word], span: Span, bar: Bar) -> str:
        """The option, threshold or guard that keeps a span, or nothing."""
        start, end, kind, score = span
        if KINDS[kind] in self.keep:
            return f"--keep {KINDS[kind]}"
        if words[start].flags & (flags.HESITATION | flags.PROTECTED) == flags.HESITATION and end - start == 1:
            return ""
        sort = sort_of(words, span)
        if sort == MARKERS and "discourse" in self.keep:
            return "--keep discourse"
        if score < (threshold := bar.threshold_for(span)):
            return f"threshold {threshold:g}"
        if self.level == LIGHT and sort != HESITATIONS and not is_light(words, span, self.thresholds.sure):
            return f"--level {LIGHT}"
        return self._guard_of(words, span, sort)

    def keeper_of_loop(self, words: list[Word], start: int, end: int) -> str:
        """The option that keeps a loop, or nothing. One that is kept is safe from the detectors too."""
        kept = self.keep & {"copy", "loop"}
        if not (kept or any(word.flags & flags.PROTECTED for word in words[start:end])):
            return ""
        for word in words[start:end]:
            word.flags |= 0 if word.flags & flags.HESITATION else flags.PROTECTED
        return f"--keep {max(kept)}" if kept else "--protect"

    def _guard_of(self, words: list[Word], span: Span, sort: str) -> str:
        for name, holds in _GUARDS[sort]:
            if holds(words, span.start, span.end):
                return f"guard {name}"
        return "--protect" if any(word.flags & flags.PROTECTED for word in words[span.start : span.end]) else ""


def is_light(words: list[Word], span: Span, sure: float) -> bool:
    """Whether no word is lost with the span: it ends in a fragment that is restarted, or is a sure exact repeat."""
    if span.kind == FILLER:
        return False
    if words[span.end - 1].flags & flags.FRAGMENT:
        return is_restarted(words, span.start, span.end)
    return span.score >= sure and is_repeat(words, span.start, span.end)


def _ends_a_phrase(word: Word) -> bool:
    """There a comma is worth keeping on the faintest suspicion."""
    return word.pause == flags.COMMA and not word.flags & flags.FUNCTION


def mark_loop(words: list[Word], span: Span) -> None:
    """The full stops within a loop that begins in mid-sentence go with it."""
    _mark(words, span, flags.REMOVED)
    for word in words[span.start : span.end] if span.start and words[span.start - 1].pause < flags.END else ():
        if word.pause >= flags.END:
            word.pause, word.flags = flags.COMMA, word.flags | flags.FALSE_STOP


def _mark(words: list[Word], span: Span, flag: int) -> None:
    for word in words[span.start : span.end]:
        word.flags |= flag


def _compile(pattern: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise OptionError(f"cannot protect {pattern!r} ({error}); give a Python regular expression") from None
