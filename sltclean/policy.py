"""Which of the detector's spans go: the user's options, and the guards that no model may overrule."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from sltclean.detectors.base import FILLER, KINDS, NON_COPY, Probabilities, Thresholds
from sltclean.detectors.decoding import likely_spans, threshold_for
from sltclean.errors import OptionError
from sltclean.text import flags
from sltclean.text.words import Word

KEEPABLE = ("filler", "discourse", "copy", "non-copy")
# Every word has some small probability, so a threshold of 0 would otherwise empty the text.
LOWEST_THRESHOLD = 0.1


class Span(NamedTuple):
    """The words `start:end`, and a column of `KINDS`."""

    start: int
    end: int
    kind: int
    score: float


class Policy:
    def __init__(self, keep: Iterable[str], protect: Iterable[str | re.Pattern[str]], thresholds: Thresholds) -> None:
        self.keep = frozenset(keep)
        if unknown := self.keep.difference(KEEPABLE):
            raise OptionError(f"cannot keep {min(map(repr, unknown))}; the kinds are {', '.join(KEEPABLE)}")
        self.thresholds = thresholds
        self.protect = [_compile(pattern) for pattern in protect]

    def likely(self, words: list[Word], probabilities: Probabilities) -> list[tuple[int, int, int, float]]:
        # A word joins a span where it is likelier disfluent than not, or where the threshold asks for less.
        return likely_spans(
            words, probabilities, min(max(threshold_for(words, self.thresholds), LOWEST_THRESHOLD), 0.5)
        )

    def mark_protected(self, text: str, words: list[Word], places: list[tuple[int, int]]) -> None:
        """Protect the words whose places in `text` overlap a match."""
        starts, ends = [start for start, _ in places], [end for _, end in places]
        for pattern in self.protect:
            for match in pattern.finditer(text):
                if match[0]:
                    for word in words[bisect_right(ends, match.start()) : bisect_left(starts, match.end())]:
                        word.flags |= flags.PROTECTED

    def choose(self, words: list[Word], spans: Iterable[tuple[int, int, int, float]]) -> list[Span]:
        chosen = []
        kept_reparandum = False
        previous_end = 0
        threshold = threshold_for(words, self.thresholds)
        for start, end, kind, score in spans:
            span = Span(start, end, kind, score)
            kept_reparandum &= start == previous_end
            goes = score >= threshold
            for word in words[start:end]:
                goes &= not word.flags & flags.PROTECTED
            if kind != FILLER:
                goes = goes and (kind != NON_COPY or score >= self.thresholds.non_copy)
                goes = goes and KINDS[kind] not in self.keep and not _is_deliberate(words, span)
                kept_reparandum = not goes
            elif "filler" in self.keep:
                goes = False
            elif is_discourse(words, span):
                # Without its "I mean", a correction that stays would read as a list.
                explains = kept_reparandum and words[start].flags & flags.EDITING
                # Without its "you know", "It works, you know?" would turn into a question.
                asks = words[end - 1].pause == flags.QUESTION and start and words[start - 1].pause < flags.END
                goes = goes and not (explains or asks or "discourse" in self.keep or _splits_marker(words, span))
            if goes:
                chosen.append(span)
            previous_end = end
        return chosen


def is_discourse(words: list[Word], span: Span) -> bool:
    return span.kind == FILLER and not words[span.start].flags & flags.HESITATION


def _compile(pattern: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise OptionError(f"cannot protect {pattern!r} ({error}); give a Python regular expression") from None


def _splits_marker(words: list[Word], span: Span) -> bool:
    return any(words[i].flags & flags.UNFINISHED for i in (span.start - 1, span.end - 1) if i >= 0)


def _is_deliberate(words: list[Word], span: Span) -> bool:
    """Whether a would-be reparandum is one of the things that only look like one."""
    removed = words[span.start : span.end]
    first, last = removed[0], removed[-1]
    if last.flags & flags.SUSPENDED:
        return True
    if last.flags & flags.FRAGMENT or span.end == len(words):
        return False
    following = words[span.end]
    # What leads into a colon, a quote, a bracket or a symbol is not repaired by what follows.
    if last.pause == flags.COLON or following.flags & ~first.flags & (flags.OPENS | flags.NOT_SPEECH):
        return True
    if following.flags & flags.EMPHATIC and all(word.norm == following.norm for word in removed):
        return True
    if first.flags & last.flags & flags.LEAD_IN and first is not last:
        later = [word.norm for word in words[span.end : span.end + 8] if not word.flags & flags.HESITATION]
        return later[: len(removed)] != [word.norm for word in removed]
    if not last.pause and not following.flags & flags.HESITATION:
        # "Faster and faster", and spoken formulas: "x times x", "d y by d x".
        joined = len(removed) == 2 and last.flags & flags.CONJUNCTION and first.norm == following.norm
        if (joined and not first.flags & flags.FUNCTION) or first.flags & following.flags & flags.LETTER:
            return True
    return _is_in_a_row(words, span)


def _is_in_a_row(words: list[Word], span: Span) -> bool:
    symbol = flags.NUMBER | flags.LETTER
    if not all(word.flags & symbol for word in words[span.start : span.end]):
        return False
    last, following = words[span.end - 1], words[span.end]
    if following.flags & flags.HESITATION:
        resumed = next(
            (word for word in words[span.end : span.end + 4] if not word.flags & flags.HESITATION), following
        )
        return bool(last.flags & flags.DIGITS) and resumed.norm == last.norm
    if not following.flags & symbol:
        return False
    # "Two, two reasons" and "one one of them" are ordinary repeats: the same word, and no other number beside it.
    around = words[max(span.start - 1, 0) : span.start] + words[span.end + 1 : span.end + 2]
    alone = all(word.norm == following.norm for word in words[span.start : span.end]) and not any(
        word.flags & symbol for word in around
    )
    spoken = not last.flags & (flags.DIGITS | flags.LETTER) and (last.pause or last.flags & flags.FUNCTION)
    return not (alone and spoken and span.end - span.start == 1)
