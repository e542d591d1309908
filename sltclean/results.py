"""What `Cleaner.tag` returns."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Removal:
    """Removed words. `start` and `end` count code points of the line, end exclusive."""

    start: int
    end: int
    text: str
    kind: str
    score: float
    discourse: bool = False

    def to_dict(self) -> dict[str, Any]:
        discourse = {"discourse": self.discourse} if self.kind == "filler" else {}
        place = {"start": self.start, "end": self.end}
        return {**place, "text": self.text, "kind": self.kind, **discourse, "score": self.score}


@dataclass(frozen=True, slots=True)
class Tagged:
    text: str
    clean: str
    removals: list[Removal]

    def to_dict(self) -> dict[str, Any]:
        return {"text": self.text, "clean": self.clean, "removals": [removal.to_dict() for removal in self.removals]}
