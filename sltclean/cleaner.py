"""The public API."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate
from os import PathLike
from typing import TypeVar, cast

from sltclean.detectors.base import FILLER, KINDS
from sltclean.detectors.decoding import likely_spans
from sltclean.errors import InputError
from sltclean.models.model import Model
from sltclean.models.store import find_model
from sltclean.policy import Policy, Span, is_discourse
from sltclean.results import Removal, Tagged
from sltclean.text.cuts import Cut, Run, apply_cuts, plan_cuts
from sltclean.text.moses import MosesLine
from sltclean.text.words import Word

_BORDER = re.compile(r"([\t\n])")
_SPACE = re.compile(r"\s")
_T = TypeVar("_T")


class Cleaner:
    """Takes disfluencies out of text. It can be pickled, and shared between threads.

    language: "en" or "de"; optional when `model` is a folder.
    model: "default", or a folder that `sltclean train` wrote.
    keep: kinds to leave in, of "filler", "discourse", "copy" and "non-copy".
    protect: regular expressions; what they match is never removed.
    threshold: the least score that a removal needs; by default the model's own.
    tokenized: whether the text is Moses-tokenised.
    """

    def __init__(
        self,
        language: str | None = None,
        *,
        model: str | PathLike[str] | Model = "default",
        keep: Iterable[str] = (),
        protect: Iterable[str | re.Pattern[str]] = (),
        threshold: float | None = None,
        tokenized: bool = False,
    ) -> None:
        self.model = model if isinstance(model, Model) else find_model(model, language)
        threshold = self.model.threshold if threshold is None else threshold
        self._policy = Policy(_as_list(keep), _as_list(protect), threshold)
        self.language = self.model.language
        self.tokenized = tokenized

    def clean(self, line: str) -> str:
        """The line without its disfluencies."""
        return "".join([apply_cuts(column, self._edit(column, self.tokenized)[0]) for column in _columns(line)])

    def clean_many(self, lines: Iterable[str]) -> Iterator[str]:
        """`clean` for each line, lazily."""
        if isinstance(lines, str):
            raise InputError("clean_many takes many lines; give it a list, or give one string to clean")
        return map(self.clean, lines)

    def clean_tokens(self, tokens: Iterable[str]) -> list[str]:
        """The tokens that stay, unchanged. They are read as Moses tokens."""
        given = [] if isinstance(tokens, str) else list(tokens)
        if isinstance(tokens, str) or not all(isinstance(token, str) for token in given):
            raise InputError("clean_tokens takes a list of strings; split the line, or give it to clean")
        # A token that is empty or holds a space must still count as one.
        spellings = [_SPACE.sub("\u200b", token) or "\u200b" for token in given]
        starts = list(accumulate((len(spelling) + 1 for spelling in spellings), initial=0))
        gone: set[int] = set()
        for cut in self._edit(" ".join(spellings), tokenized=True)[0]:
            gone.update(range(bisect_left(starts, cut.start), bisect_left(starts, cut.end)))
        return [token for i, token in enumerate(given) if i not in gone]

    def tag(self, line: str) -> Tagged:
        """The line, its clean form, and what was removed."""
        pieces, removals, offset = [], [], 0
        for column in _columns(line):
            cuts, found = self._edit(column, self.tokenized)
            pieces.append(apply_cuts(column, cuts))
            for start, end, span, discourse in found:
                # Rounding up keeps a score from showing below the threshold that it passed.
                score = min(math.ceil(span.score * 10_000) / 10_000, 1.0)
                place = offset + start, offset + end
                removals.append(Removal(*place, column[start:end], KINDS[span.kind], score, discourse))
            offset += len(column)
        return Tagged(line, "".join(pieces), removals)

    def _edit(self, text: str, tokenized: bool) -> tuple[list[Cut], list[tuple[int, int, Span, bool]]]:
        """The cuts in one column; and for each removal its place, its span, and whether it is a discourse marker."""
        moses = MosesLine(text) if tokenized else None
        reading = moses.reading if moses else text
        words = self.model.splitter.split(reading)
        likely = likely_spans(words, self.model.detector.probabilities(words), self._policy.floor)
        if not likely:
            return [], []

        def place(first: Word, last: Word) -> tuple[int, int]:
            return moses.source_span(first.start, last.end) if moses else (first.start, last.end)

        if self._policy.protect:
            self._policy.mark_protected(reading, words, [(word.start, word.end) for word in words])
        if self._policy.protect and moses:
            self._policy.mark_protected(text, words, [place(word, word) for word in words])
        if moses:
            moses.protect_shared_tokens(words)
        spans = self._policy.choose(words, likely)
        runs = _runs(spans)
        cuts = plan_cuts(reading, words, runs, self.model.comma_judge(words, runs))
        if moses:
            cuts = moses.cuts((word for run in runs for word in words[run.start : run.end]), cuts)
        found = [(*place(words[span.start], words[span.end - 1]), span, is_discourse(words, span)) for span in spans]
        return list(cuts), found


def _as_list(values: Iterable[_T] | None) -> list[_T]:
    """A lone string is one value, not a list of its letters."""
    return cast("list[_T]", [values]) if isinstance(values, str | re.Pattern) else list(values or ())


def _columns(line: str) -> list[str]:
    """The line cut at tabs and newlines, which are pieces of their own."""
    if not isinstance(line, str):
        raise InputError(f"a line must be a string, not {type(line).__name__}; decode or convert it first")
    return _BORDER.split(line)


def _runs(spans: list[Span]) -> list[Run]:
    runs: list[Run] = []
    for span in spans:
        if runs and runs[-1].end == span.start:
            runs[-1] = runs[-1]._replace(end=span.end)
        else:
            runs.append(Run(span.start, span.end, span.kind != FILLER))
    return runs
