"""Counts of words and removals."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from sltclean.detectors.base import KINDS
from sltclean.results import Removal


def _by_kind() -> dict[str, int]:
    return dict.fromkeys(KINDS[1:], 0)


@dataclass
class Tally:
    words: int = 0
    removals: dict[str, int] = field(default_factory=_by_kind)
    removed_words: dict[str, int] = field(default_factory=_by_kind)
    loops: int = 0  # they count as copies too

    def add(self, text: str, removals: Iterable[Removal]) -> None:
        self.words += len(text.split())
        for removal in removals:
            self.removals[removal.kind] += 1
            self.removed_words[removal.kind] += len(removal.text.split())
            self.loops += removal.reason == "loop"

    def include(self, other: "Tally") -> None:
        self.words += other.words
        self.loops += other.loops
        for kind in self.removals:
            self.removals[kind] += other.removals[kind]
            self.removed_words[kind] += other.removed_words[kind]

    def __str__(self) -> str:
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in self.removed_words.items())
        loops = f"; {self.loops:,} loop{'s' * (self.loops > 1)} collapsed" if self.loops else ""
        return f"{sum(self.removed_words.values()):,} of {self.words:,} words removed ({kinds}){loops}"
