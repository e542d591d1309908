"""What `Cleaner.tag` returns."""

from dataclasses import dataclass, field, replace
from typing import Any


@dataclass(frozen=True, slots=True)
class Removal:
    """Removed words, or with `kept_by` a candidate that stayed. `start` and `end` count code points, end exclusive."""

    start: int
    end: int
    text: str
    kind: str
    score: float
    discourse: bool = False
    reason: str = field(default="", compare=False)
    kept_by: str = field(default="", repr=False)

    def to_dict(self) -> dict[str, Any]:
        discourse = {"discourse": self.discourse} if self.kind == "filler" else {}
        place = {"start": self.start, "end": self.end}
        why = {"score": self.score, "reason": self.reason} | ({"kept_by": self.kept_by} if self.kept_by else {})
        return {**place, "text": self.text, "kind": self.kind, **discourse, **why}


@dataclass(frozen=True, slots=True)
class Tagged:
    text: str
    clean: str
    removals: list[Removal]
    kept: list[Removal] | None = None  # with `explain`

    def to_dict(self) -> dict[str, Any]:
        removals = {"removals": [removal.to_dict() for removal in self.removals]}
        kept = {} if self.kept is None else {"kept": [candidate.to_dict() for candidate in self.kept]}
        return {"text": self.text, "clean": self.clean, **removals, **kept}


def moved(removals: list[Removal], by: int) -> list[Removal]:
    return [replace(removal, start=removal.start + by, end=removal.end + by) for removal in removals]
