"""Which of a sentence's candidates go: the user's options, then the threshold, the level and the guards."""

from sltclean.text.flags cimport (
    ASIDE, COMMA, END, FALSE_STOP, FRAGMENT, FUNCTION, HESITATION, LOOKALIKE, PROTECTED, REMOVED, SUSPECTED,
)
from sltclean.text.words cimport Word, at, flags_in

import re
from bisect import bisect_left, bisect_right

from sltclean.decide.guards import GUARDS, HESITATIONS, MARKERS, NEAR, PADDING, REPARANDA, SORTS
from sltclean.decide.reasons import is_repeat, is_restarted
from sltclean.decide.rivals import around_hesitations, leftover_before
from sltclean.decide.settings import LEVELS, LIGHT, STANDARD, SUSPICION
from sltclean.detectors.base import FILLER, KINDS, Span
from sltclean.errors import OptionError

KEEPABLE = ("filler", "discourse", "copy", "non-copy", "loop")
Stayed = tuple[Span, str]  # with what kept it

cdef dict guards = {
    sort: [(*guard.signs, guard.holds, f"guard {guard.name}") for guard in GUARDS.values() if sort in guard.sorts]
    for sort in SORTS
}
cdef int filler = FILLER, near = NEAR
cdef double suspicion = SUSPICION


cpdef str sort_of(list words, span):
    if span[2] != filler:
        return REPARANDA
    return HESITATIONS if at(words, span[0]).flags & (HESITATION | LOOKALIKE) else MARKERS


class Policy:
    def __init__(self, keep, protect, thresholds, level=STANDARD, fillers=None):
        if level not in LEVELS:
            raise OptionError(f"unknown level {level!r}; use {', '.join(LEVELS)}")
        self.level, self.fillers = level, fillers or {}
        self.keep = frozenset(keep)
        if unknown := self.keep.difference(KEEPABLE):
            raise OptionError(f"cannot keep {min(map(repr, unknown))}; the kinds are {', '.join(KEEPABLE)}")
        self.thresholds = thresholds.at_level(level)
        self.protect = [compiled(pattern) for pattern in protect]

    def mark_protected(self, text, list words not None, places):
        """Protect the words whose places in `text` overlap a match."""
        starts, ends = [start for start, _ in places], [end for _, end in places]
        for pattern in self.protect:
            for match in pattern.finditer(text):
                if match[0]:
                    mark(words, bisect_right(ends, match.start()), bisect_left(starts, match.end()), PROTECTED)

    def choose(self, list words not None, list spans not None, bar):
        """The spans that go, and those that stay. The words' flags tell the guards and the editor which is which.

        Only a hesitation may lie within another span.
        """
        cdef list chosen = [], stayed = []
        cdef Py_ssize_t start, end
        cdef int kind
        cdef double score
        cdef frozenset keep = self.keep
        if "copy" in keep or "non-copy" in keep:
            spans = sorted([piece for span in spans for piece in around_hesitations(words, span)])
        for span in spans:
            start, end, kind, score = span
            keeper = keeper_of(self, keep, words, span, bar)
            if not keeper:
                for piece in around_hesitations(words, span):
                    chosen.append(piece)
                    mark(words, piece[0], piece[1], REMOVED)
                continue
            stayed.append((span, keeper))
            if kind == filler:
                mark(words, start, start + 1, ASIDE if score >= suspicion else 0)
            elif score >= suspicion or ends_a_phrase(at(words, end - 1)):
                mark(words, start, end, SUSPECTED)
        for span in chosen[:]:
            start, end, kind, score = span
            leftover = None if kind == filler else leftover_before(words, start, end, score)
            if leftover and not keeper_of(self, keep, words, leftover, bar):
                chosen += around_hesitations(words, leftover)
                mark(words, leftover.start, leftover.end, REMOVED)
                stayed = [own for own in stayed if not at(words, own[0].start).flags & REMOVED]
        chosen.sort()
        return chosen, stayed

    def choose_padding(self, list words not None, spans):
        """The same for padding, once all else is decided."""
        chosen, stayed = [], []
        for span in spans:
            if flags_in(words, span.start, span.end) & REMOVED:
                continue
            if kept := self.keep & {"filler", "discourse"}:
                stayed.append((span, f"--keep {min(kept)}"))
            elif span.score < self.thresholds.padding:
                stayed.append((span, f"threshold {self.thresholds.padding:g}"))
            elif keeper := guard_of(words, span.start, span.end, PADDING):
                stayed.append((span, keeper))
            else:
                chosen.append(span)
                mark(words, span.start, span.end, REMOVED)
        return chosen, stayed

    def keeper_of(self, list words not None, span, bar):
        """The option, threshold or guard that keeps a span, or nothing."""
        return keeper_of(self, self.keep, words, span, bar)

    def keeper_of_loop(self, list words not None, Py_ssize_t start, Py_ssize_t end):
        """The option that keeps a loop, or nothing. One that is kept is safe from the detectors too."""
        kept = self.keep & {"copy", "loop"}
        if not (kept or flags_in(words, start, end) & PROTECTED):
            return ""
        for i in range(start, end):
            mark(words, i, i + 1, 0 if at(words, i).flags & HESITATION else PROTECTED)
        return f"--keep {max(kept)}" if kept else "--protect"


cdef str keeper_of(policy, frozenset keep, list words, span, bar):
    cdef Py_ssize_t start, end
    start, end, kind, score = span
    if keep and KINDS[kind] in keep:
        return f"--keep {KINDS[kind]}"
    if at(words, start).flags & (HESITATION | PROTECTED) == HESITATION and end - start == 1:
        return ""
    cdef str sort = sort_of(words, span)
    if sort == MARKERS and "discourse" in keep:
        return "--keep discourse"
    threshold = bar.threshold_for(span)
    if score < threshold:
        return f"threshold {threshold:g}"
    if policy.level == LIGHT and sort != HESITATIONS and not is_light(words, span, policy.thresholds.sure):
        return f"--level {LIGHT}"
    return guard_of(words, start, end, sort)


cpdef str guard_of(list words, Py_ssize_t start, Py_ssize_t end, str sort):
    """The first guard that keeps the words, or the option that protects one, or nothing."""
    cdef int before, within, after, own = flags_in(words, start, end)
    cdef int earlier = flags_in(words, start - near, start), later = flags_in(words, end, end + near)
    for before, within, after, holds, name in <list>guards[sort]:
        if (before & earlier or within & own or after & later or not before | within | after) and holds(words, start, end):
            return name
    return "--protect" if own & PROTECTED else ""


cdef bint is_light(list words, span, double sure) except -1:
    """Whether no word is lost with the span: it ends in a fragment that is restarted, or is a sure exact repeat."""
    if span.kind == FILLER:
        return False
    if at(words, span.end - 1).flags & FRAGMENT:
        return is_restarted(words, span.start, span.end)
    return span.score >= sure and is_repeat(words, span.start, span.end)


cdef inline bint ends_a_phrase(Word word) noexcept:
    """There a comma is worth keeping on the faintest suspicion."""
    return word.pause == COMMA and not word.flags & FUNCTION


def mark_loop(list words not None, span):
    """The full stops within a loop that begins in mid-sentence go with it."""
    cdef Word word
    mark(words, span.start, span.end, REMOVED)
    for word in words[span.start : span.end] if span.start and at(words, span.start - 1).pause < END else ():
        if word.pause >= END:
            word.pause, word.flags = COMMA, word.flags | FALSE_STOP


cdef int mark(list words, Py_ssize_t start, Py_ssize_t end, int flag) except -1:
    cdef Word word
    for i in range(start, end):
        word = at(words, i)
        word.flags |= flag
    return 0


cdef object compiled(pattern):
    try:
        return re.compile(pattern)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise OptionError(f"cannot protect {pattern!r} ({error}); give a Python regular expression") from None
