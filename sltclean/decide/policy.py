"""Which of a sentence's candidates go: the user's options, then the threshold, then the guards."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from sltclean.decide.guards import GUARDS, HESITATIONS, MARKERS, REPARANDA, SORTS
from sltclean.decide.settings import Thresholds
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import FILLER, KINDS, Span
from sltclean.errors import OptionError
from sltclean.text import flags
from sltclean.text.words import Word

KEEPABLE = ("filler", "discourse", "copy", "non-copy")
_GUARDS = {sort: [(guard.name, guard.holds) for guard in GUARDS.values() if sort in guard.sorts] for sort in SORTS}

Stayed = tuple[Span, str]  # with what kept it


def sort_of(words: list[Word], span: Span) -> str:
    if span.kind != FILLER:
        return REPARANDA
    return HESITATIONS if words[span.start].flags & (flags.HESITATION | flags.LOOKALIKE) else MARKERS


class Policy:
    def __init__(self, keep: Iterable[str], protect: Iterable[str | re.Pattern[str]], thresholds: Thresholds) -> None:
        self.keep = frozenset(keep)
        if unknown := self.keep.difference(KEEPABLE):
            raise OptionError(f"cannot keep {min(map(repr, unknown))}; the kinds are {', '.join(KEEPABLE)}")
        self.thresholds = thresholds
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
        """The spans that go, and those that stay. The words' flags tell the guards and the editor which is which."""
        chosen, stayed = [], []
        for span in spans:
            if keeper := self.keeper_of(words, span, bar):
                stayed.append((span, keeper))
            else:
                chosen.append(span)
            if keeper and span.kind == FILLER:
                words[span.start].flags |= flags.ASIDE
            else:
                for word in words[span.start : span.end]:
                    word.flags |= flags.SUSPECTED if keeper else flags.REMOVED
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
        for name, holds in _GUARDS[sort]:
            if holds(words, start, end):
                return f"guard {name}"
        return "--protect" if any(word.flags & flags.PROTECTED for word in words[start:end]) else ""


def _compile(pattern: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise OptionError(f"cannot protect {pattern!r} ({error}); give a Python regular expression") from None
