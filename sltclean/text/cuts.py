"""Cuts that leave no scar, whatever punctuation stands around the removed words.

Between the kept words on either side of a run of removed ones lies a *stretch* of marks and removed words. The editor
picks the marks that stay, then the space between them. It adds nothing but a space between words that would touch.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from sltclean.text import flags
from sltclean.text.marks import QUOTES, SINGLE_CLOSER, Mark, Role, marks_in
from sltclean.text.words import Word


class Run(NamedTuple):
    """The removed words `start:end`, with a kept word or the edge of the text on both sides."""

    start: int
    end: int
    abandoned: bool  # it begins with a reparandum, not with a filler


class Cut(NamedTuple):
    start: int
    end: int
    replacement: str = ""


# How likely a comma must be in the clean sentence to stay, by where commas stood around a filler. One that was
# written before the filler alone is the sentence's own more often than not.
_COMMA_BEFORE, _COMMA_AROUND, _COMMA_AFTER = 0.05, 0.15, 0.5

_PAUSES = (Role.COMMA, Role.ELLIPSIS, Role.DASH, Role.COLON, Role.END)
_CLING_LEFT = (*_PAUSES, Role.CLOSER, Role.CLOSING_TAG)
_CLING_RIGHT = (Role.OPENER, Role.OPENING_TAG, Role.DASH)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_SINGLE_OPENER = re.compile(r"(?<!\w)['‘‚]\w")
_QUOTE_REACH = 400
# A mark that belongs to the next word: "-4", ".5", "--help".
_SIGN = re.compile(r"(?<=\s)(?:[-–.]\d|--?[a-z])")


def apply_cuts(text: str, cuts: Iterable[Cut]) -> str:
    pieces, done = [], 0
    for cut in cuts:
        pieces += [text[done : cut.start], cut.replacement]
        done = cut.end
    return "".join(pieces) + text[done:]


def needs_comma(before: bool, after: bool, chance: float) -> bool:
    return chance >= (_COMMA_AFTER if not before else _COMMA_AROUND if after else _COMMA_BEFORE)


def careful_cuts(text: str, words: list[Word], run: Run, comma_chance: Callable[[Run], float]) -> Iterator[Cut]:
    stretch = _Stretch(text, words, run)
    stretch.drop_emptied_pairs()
    stretch.drop_pauses(comma_chance)
    return stretch.cuts()


class _Stretch:
    def __init__(self, text: str, words: list[Word], run: Run) -> None:
        self.text, self.run = text, run
        self.at_start, self.at_end = run.start == 0, run.end == len(words)
        self.start = at = 0 if self.at_start else words[run.start - 1].end
        self.end = len(text) if self.at_end else words[run.end].start
        # "[applause] Um, yes" begins a sentence, though no punctuation says so.
        self.after_note = not self.at_start and is_note(words[run.start - 1]) and words[run.start].flags & flags.CAPITAL
        self.marks: list[Mark] = []
        for word in words[run.start : run.end]:
            self.marks += marks_in(text, at, word.start)
            self.marks.append(Mark(Role.REMOVED, word.start, word.end))
            at = word.end
        false_stops = {word.end for word in words[run.start : run.end] if word.flags & flags.FALSE_STOP}
        self.marks += marks_in(text, at, self.end)
        if not self.at_end and _SIGN.fullmatch(text, self.marks[-1].start, self.end + 1):
            self.marks[-1] = self.marks[-1]._replace(role=Role.OTHER)
        self.dropped = {mark for mark in self.marks if mark.role is Role.REMOVED}
        for i, mark in enumerate(self.marks):
            if mark.start in false_stops and mark.role is Role.END:
                self.marks[i] = mark._replace(role=Role.OTHER)
                self.dropped.add(self.marks[i])

    def drop_emptied_pairs(self) -> None:
        """Drop quotes and brackets that would hold nothing, and the apostrophes of "'cause" and "goin'"."""
        opened: list[tuple[Mark, int]] = []
        removed = 0
        for i, mark in enumerate(self.marks):
            if mark.role is Role.REMOVED:
                removed += 1
            elif mark.role is Role.OPENER:
                opened.append((mark, removed))
            elif mark.role is Role.CLOSER and opened and self._is_pair(opened[-1][0], mark):
                opener, removed_before = opened.pop()
                if removed > removed_before:
                    self.dropped.update((opener, mark))
            if mark.role in (Role.OPENER, Role.CLOSER) and self._is_apostrophe(i):
                self.dropped.add(mark)

    def _is_pair(self, opener: Mark, closer: Mark) -> bool:
        left, right = self.text[opener.start], self.text[closer.start]
        return _CLOSERS.get(left) == right or (left in QUOTES and right in QUOTES)

    def _is_apostrophe(self, i: int) -> bool:
        role, at, _ = self.marks[i]
        owner = i + 1 if role is Role.OPENER else i - 1
        if self.text[at] not in "'’" or not 0 <= owner < len(self.marks) or self.marks[owner].role is not Role.REMOVED:
            return False
        if role is Role.OPENER:
            return not SINGLE_CLOSER.search(self.text, at, at + _QUOTE_REACH)
        return not _SINGLE_OPENER.search(self.text, max(at - _QUOTE_REACH, 0), at)

    def drop_pauses(self, comma_chance: Callable[[Run], float]) -> None:
        """Quotes and brackets divide the stretch; each part with removed words keeps at most one new pause."""
        part: list[Mark] = []
        fresh, last_pause = self.at_start or bool(self.after_note), None
        for mark in [*self.marks, None]:
            if mark is not None and (mark.role not in (Role.OPENER, Role.CLOSER) or mark in self.dropped):
                part.append(mark)
                continue
            first = next((i for i, item in enumerate(part) if item.role is Role.REMOVED), len(part))
            before = [item for item in part[:first] if item.role in _PAUSES]
            after = [item for item in part[first:] if item.role in _PAUSES]
            kept = before
            if first < len(part) and not (fresh or _first(before, Role.END)):
                closing = self.at_end if mark is None else mark.role is Role.CLOSER
                kept = self._choose(before, after, closing, last_pause is not None, comma_chance)
            self.dropped.update(set(before + after).difference(kept))
            last_pause = kept[-1].role if kept else last_pause
            fresh = (mark is not None and mark.role is Role.OPENER) or last_pause is Role.END
            part = []

    def _choose(
        self, before: list[Mark], after: list[Mark], closing: bool, paused: bool, comma_chance: Callable[[Run], float]
    ) -> list[Mark]:
        """The pauses that stay, of those before and after removed words in the middle of a sentence."""
        if ends := [mark for mark in after if mark.role is Role.END]:
            end = next((mark for mark in ends if self.text[mark.start] != "."), ends[0])
            abbreviated = self.text[self.start - 1 : self.start] == self.text[end.start] == "."
            return [] if abbreviated else [end]
        if paused and not before:
            return []
        if _first(before, Role.COLON):
            return before
        if closing:
            return _first(before + after, Role.ELLIPSIS) or _first(after, Role.COLON) or after[-1:]
        if self.run.abandoned:
            return before
        if colon := _first(after, Role.COLON):
            return colon
        for role in (Role.DASH, Role.ELLIPSIS):
            if _first(before, role):
                return [] if role is Role.DASH and _first(after, role) else before
        comma_before, comma_after = _first(before, Role.COMMA), _first(after, Role.COMMA)
        if dash := _first(after, Role.DASH):
            return comma_before or dash
        if not (comma_before or comma_after):
            return []
        stays = needs_comma(bool(comma_before), bool(after), comma_chance(self.run))
        return (comma_before or comma_after) if stays else []

    def cuts(self) -> Iterator[Cut]:
        left: Mark | None = None
        between: list[Mark] = []
        for mark in [*self.marks, None]:
            if mark is not None and (mark.role is Role.SPACE or mark in self.dropped):
                between.append(mark)
                continue
            if any(item.role is not Role.SPACE for item in between):
                yield Cut(between[0].start, between[-1].end, self._space(left, between, mark))
            left, between = mark, []

    def _space(self, left: Mark | None, between: list[Mark], right: Mark | None) -> str:
        """The space that stays between two kept marks. None stands for the edge of the stretch."""
        spaces = [self.text[mark.start : mark.end] for mark in between if mark.role is Role.SPACE]
        leading = spaces[0] if between[0].role is Role.SPACE else ""
        trailing = spaces[-1] if between[-1].role is Role.SPACE else ""
        first, last = left is None and self.at_start, right is None and self.at_end
        if last:
            return trailing.lstrip(" ") if first else trailing
        if first or (left is not None and left.role in _CLING_RIGHT and not leading):
            return leading
        if right is not None and right.role in _CLING_LEFT:
            return trailing
        # A line separator or form feed says more than a blank.
        return next((space for space in spaces if space.strip(" ")), spaces[0] if spaces else " ")


def _first(marks: list[Mark], role: Role) -> list[Mark]:
    return [mark for mark in marks if mark.role is role][:1]


def is_note(word: Word) -> bool:
    return bool(word.flags & flags.NOT_SPEECH) and not word.norm[:1].isalnum()
