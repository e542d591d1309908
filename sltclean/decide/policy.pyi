import re
from collections.abc import Iterable

from sltclean.detectors.base import Span, Thresholds
from sltclean.text.words import Word

KEEPABLE: tuple[str, ...]

class Policy:
    keep: frozenset[str]
    thresholds: Thresholds
    protect: list[re.Pattern[str]]
    def __init__(
        self, keep: Iterable[str], protect: Iterable[str | re.Pattern[str]], thresholds: Thresholds
    ) -> None: ...
    def mark_protected(self, text: str, words: list[Word], places: list[tuple[int, int]]) -> None: ...
    def choose(self, words: list[Word], spans: Iterable[Span], threshold: float) -> list[Span]: ...

def is_discourse(words: list[Word], span: Span) -> bool: ...
