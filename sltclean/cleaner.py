"""The public API."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate
from os import PathLike
from typing import TypeVar, cast

from sltclean.decisions import Decision, decide
from sltclean.detectors.base import KINDS, Thresholds
from sltclean.errors import InputError, OptionError
from sltclean.models.model import Model
from sltclean.models.store import find_model
from sltclean.policy import Policy, is_discourse
from sltclean.results import Removal, Tagged
from sltclean.syntax import conllu_sentences
from sltclean.text.cuts import apply_cuts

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
        thresholds = self.model.thresholds if threshold is None else Thresholds(threshold, threshold, threshold)
        if not thresholds.are_valid():
            raise OptionError(f"the threshold is {threshold!r}; give a number from 0 to 1")
        self._policy = Policy(_as_list(keep), _as_list(protect), thresholds)
        self.language = self.model.language
        self.tokenized = tokenized

    def clean(self, line: str) -> str:
        """The line without its disfluencies."""
        return "".join([apply_cuts(column, self._decide(column).cuts(self.model)) for column in _columns(line)])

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
        for cut in decide(" ".join(spellings), self.model, self._policy, tokenized=True).cuts(self.model):
            gone.update(range(bisect_left(starts, cut.start), bisect_left(starts, cut.end)))
        return [token for i, token in enumerate(given) if i not in gone]

    def tag(self, line: str) -> Tagged:
        """The line, its clean form, and what was removed."""
        pieces, removals, offset = [], [], 0
        for column in _columns(line):
            decision = self._decide(column)
            pieces.append(apply_cuts(column, decision.cuts(self.model)))
            for span in decision.spans:
                start, end = decision.place(span.start, span.end)
                # Rounding up keeps a score from showing below the threshold that it passed.
                score = min(math.ceil(span.score * 10_000) / 10_000, 1.0)
                discourse = is_discourse(decision.words, span)
                removals.append(
                    Removal(offset + start, offset + end, column[start:end], KINDS[span.kind], score, discourse)
                )
            offset += len(column)
        return Tagged(line, "".join(pieces), removals)

    def parse(self, line: str, name: str = "1") -> str:
        """The line's sentences as CoNLL-U, removed words kept and attached. Their ids begin with `name`."""
        blocks = (block for column in _columns(line) for block in conllu_sentences(self._decide(column), self.model))
        return "".join(f"# sent_id = {name}-{number}\n{block}\n" for number, block in enumerate(blocks, 1))

    def _decide(self, column: str) -> Decision:
        return decide(column, self.model, self._policy, self.tokenized)


def _as_list(values: Iterable[_T] | None) -> list[_T]:
    """A lone string is one value, not a list of its letters."""
    return cast("list[_T]", [values]) if isinstance(values, str | re.Pattern) else list(values or ())


def _columns(line: str) -> list[str]:
    """The line cut at tabs and newlines, which are pieces of their own."""
    if not isinstance(line, str):
        raise InputError(f"a line must be a string, not {type(line).__name__}; decode or convert it first")
    return _BORDER.split(line)
