import re
from collections.abc import Iterable
from typing import TypeAlias

from sltclean.decide.own_fillers import Phrases
from sltclean.decide.settings import Thresholds
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import Span
from sltclean.text.words import Word

KEEPABLE: tuple[str, ...]
Stayed: TypeAlias = tuple[Span, str]

class Policy:
    level: str
    fillers: Phrases
    keep: frozenset[str]
    thresholds: Thresholds
    protect: list[re.Pattern[str]]
    def __init__(
        self,
        keep: Iterable[str],
        protect: Iterable[str | re.Pattern[str]],
        thresholds: Thresholds,
        level: str = ...,
        fillers: Phrases | None = None,
    ) -> None: ...
    def mark_protected(self, text: str, words: list[Word], places: list[tuple[int, int]]) -> None: ...
    def choose(self, words: list[Word], spans: list[Span], bar: Bar) -> tuple[list[Span], list[Stayed]]: ...
    def choose_padding(self, words: list[Word], spans: list[Span]) -> tuple[list[Span], list[Stayed]]: ...
    def keeper_of(self, words: list[Word], span: Span, bar: Bar) -> str: ...
    def keeper_of_loop(self, words: list[Word], start: int, end: int) -> str: ...

def sort_of(words: list[Word], span: Span) -> str: ...
def guard_of(words: list[Word], start: int, end: int, sort: str) -> str: ...
def mark_loop(words: list[Word], span: Span) -> None: ...
