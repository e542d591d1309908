"""The interface that every detector stands behind."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors import evidence
from sltclean.text.words import Word

FLUENT, FILLER, COPY, NON_COPY = range(4)
KINDS = ("fluent", "filler", "copy", "non-copy")
# What a network tells apart. A word of a reparandum also has its place there.
LABELS = (
    "fluent",
    "filler",
    *(f"{kind}/{place}" for kind in ("copy", "non-copy") for place in ("only", "first", "inner", "last")),
    "padding",
)

Probabilities = NDArray[np.float32]

_SUREST = 1e-6
# A transformer's partner sees no long repair at all, so it may not be surer than this.
_PARTNER_SUREST = 0.02


def is_chance(value: object) -> bool:
    return isinstance(value, int | float) and 0 <= value <= 1


def log_odds(rows: Probabilities, surest: float = _SUREST) -> NDArray[np.float64]:
    """Of each word's being disfluent."""
    fluent = np.clip(rows[:, FLUENT].astype(np.float64), surest, 1 - surest)
    return np.asarray(np.log((1 - fluent) / fluent))


def partner_odds(rows: Probabilities) -> NDArray[np.float64]:
    return log_odds(rows, _PARTNER_SUREST)


def kind_of(label: str) -> int:
    """The column of a label such as "copy/first", which also tells a word's place in its reparandum."""
    return FLUENT if label == "padding" else KINDS.index(label.partition("/")[0])


def chance_columns(label: str) -> list[int]:
    """The columns of the evidence that a label's chance counts towards."""
    place = label.partition("/")[2]
    places = [evidence.BEGINS] * (place in ("only", "first")) + [evidence.ENDS] * (place in ("only", "last"))
    return [kind_of(label), *places] + [evidence.IS_PADDING] * (label == "padding")


class Detector(Protocol):
    def probabilities(self, words: list[Word]) -> Probabilities:
        """A row for each word of a line, a column for each of `KINDS`."""

    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]:
        """The same for each of some lines, which may be quicker together."""


class Witness(Detector, Protocol):
    """A detector that a judge can hear."""

    def evidence_of(self, lines: Sequence[list[Word]], thorough: bool) -> list[Probabilities]:
        """For each line, a row for each word, with the columns of evidence.pxd. Padding needs `thorough`."""


class Calibration(NamedTuple):
    """The log odds of a word's being disfluent are `slope` times the detector's, plus `shift`."""

    slope: float = 1
    shift: float = 0
    partner: float = 0  # for a transformer, the weight of the default detector's log odds

    def is_valid(self) -> bool:
        return all(isinstance(value, int | float) and abs(value) < 20 for value in self) and self.slope > 0


class Span(NamedTuple):
    """The words `start:end`, and a column of `KINDS`."""

    start: int
    end: int
    kind: int
    score: float

    def moved(self, by: int) -> "Span":
        return Span(self.start + by, self.end + by, self.kind, self.score)
