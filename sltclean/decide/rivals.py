"""From the cuts that compete for a sentence's words to those that are decided on."""

from operator import attrgetter

from sltclean.detectors.base import COPY, FILLER, NON_COPY, Span
from sltclean.text import flags
from sltclean.text.copies import is_copy
from sltclean.text.words import Word

_LONGEST_LEFTOVER = 6
_MEANT_TWICE = flags.EMPHATIC | flags.DOUBLE | flags.NUMBER | flags.LETTER | flags.PROTECTED


def winners(count: int, rivals: list[Span]) -> list[Span]:
    """The best of those that overlap, in order. `count` is the number of words."""
    if len(rivals) < 2:
        return rivals
    taken, found = bytearray(count), []
    for span in sorted(rivals, key=attrgetter("score"), reverse=True):
        if not any(taken[span.start : span.end]):
            taken[span.start : span.end] = b"\1" * (span.end - span.start)
            found.append(span)
    return sorted(found)


def leftover_before(words: list[Word], start: int, end: int, score: float) -> Span | None:
    """The half of a repair that removing `start:end` would leave: "to the [big,] to the small"."""
    before = [i for i in range(max(start - 2 * _LONGEST_LEFTOVER, 0), start) if not words[i].flags & flags.HESITATION]
    after = [word.norm for word in words[end : end + 3 * _LONGEST_LEFTOVER] if not word.flags & flags.REMOVED]
    for length in range(min(_LONGEST_LEFTOVER, len(before), len(after)), 0, -1):
        if words[before[-length]].norm != after[0]:
            continue
        said = [words[i] for i in before[-length:]]
        if [word.norm for word in said] == after[:length] and not any(word.flags & flags.REMOVED for word in said):
            meant = length == 1 and (
                said[0].flags & _MEANT_TWICE or (said[0].pause and not said[0].flags & flags.FUNCTION)
            )
            return None if meant else Span(before[-length], before[-1] + 1, COPY, score)
    return None


def around_hesitations(words: list[Word], span: Span) -> list[Span]:
    """The span in pieces, if hesitations stand in it. They are removals of their own, and each piece has its kind."""
    if span.kind == FILLER or not any(word.flags & flags.HESITATION for word in words[span.start + 1 : span.end]):
        return [span]
    pieces, start = [], span.start
    for i in range(span.start, span.end + 1):
        if i == span.end or words[i].flags & flags.HESITATION:
            later = [word for word in words[i : 2 * i - start + _LONGEST_LEFTOVER] if not word.flags & flags.HESITATION]
            if start < i:
                pieces.append(Span(start, i, COPY if is_copy(words[start:i], later) else NON_COPY, span.score))
            start = i + 1
    return pieces
