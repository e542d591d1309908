"""Precision, recall and F1 of a cleaner on labelled units, counted in words."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from sltclean.cleaner import Cleaner
from sltclean.results import Removal, Tagged
from sltclean.text.reparanda import letters_of, reparanda
from sltclean.text.units import Unit, surviving
from sltclean.text.words import Splitter

MEASURES = ("filler", "copy", "non-copy", "edit", "removal")
_UNITS_AT_ONCE = 1000


@dataclass
class Score:
    hits: int = 0
    gold: int = 0
    predicted: int = 0

    def add(self, gold: bool, predicted: bool) -> None:
        self.hits += gold and predicted
        self.gold += gold
        self.predicted += predicted

    @property
    def precision(self) -> float:
        return 100 * self.hits / max(self.predicted, 1)

    @property
    def recall(self) -> float:
        return 100 * self.hits / max(self.gold, 1)

    @property
    def f1(self) -> float:
        return 200 * self.hits / max(self.gold + self.predicted, 1)


@dataclass
class Evaluation:
    """`scores` has "removal" alone if the labels do not say why words go."""

    scores: dict[str, Score]
    fluent_lines: int
    harmed_lines: int


def evaluate(cleaner: Cleaner, units: Iterable[Unit]) -> Evaluation:
    scores = {measure: Score() for measure in MEASURES}
    lines: Counter[bool] = Counter()
    kinds_known = True
    for unit, tagged in _tagged(cleaner, units):
        kinds_known &= "R" not in unit.labels
        if set(unit.labels) == {"O"}:
            lines[tagged.clean != unit.text] += 1
        _count_removals(scores["removal"], unit, tagged.clean)
        gold = kinds_by_word(unit.words, _gold_removals(unit, cleaner.model.splitter))
        for label, truth, guess in zip(unit.labels, gold, kinds_by_word(unit.words, tagged.removals), strict=True):
            if label != "?":
                scores["filler"].add(label in "FD", guess == "filler")
            if label not in "F?":
                scores["edit"].add(label == "E", guess in ("copy", "non-copy"))
                for kind in ("copy", "non-copy"):
                    scores[kind].add(label == "E" and (truth or "non-copy") == kind, guess == kind)
    return Evaluation(scores if kinds_known else {"removal": scores["removal"]}, lines.total(), lines[True])


def _tagged(cleaner: Cleaner, units: Iterable[Unit]) -> Iterator[tuple[Unit, Tagged]]:
    waiting = iter(units)
    while batch := list(islice(waiting, _UNITS_AT_ONCE)):
        yield from zip(batch, cleaner.tag_many([unit.text for unit in batch]), strict=True)


def _count_removals(score: Score, unit: Unit, clean: str) -> None:
    """Both sides are aligned anew, so that it does not matter which of two equal copies goes."""
    nothing = [False] * len(unit.words)
    gold = surviving(unit.words, unit.only([label in "O?" for label in unit.labels]).words) or nothing
    for label, stays, stayed in zip(unit.labels, gold, surviving(unit.words, clean.split()) or nothing, strict=True):
        if label != "?":
            score.add(not stays, not stayed)


def _gold_removals(unit: Unit, splitter: Splitter) -> list[Removal]:
    words = splitter.split(unit.text)
    spans = reparanda(words, *letters_of(unit, words))
    return [Removal(words[start].start, words[end - 1].end, "", kind, 1) for start, end, kind in spans]


def kinds_by_word(words: Sequence[str], removals: list[Removal]) -> list[str | None]:
    """For each of a text's space-separated words, the kind of the removal that holds its first letter."""
    places, at = [], 0
    for word in words:
        places.append(at + next((i for i, character in enumerate(word) if character.isalnum()), 0))
        at += len(word) + 1
    starts = [removal.start for removal in removals]
    nearest = [bisect_right(starts, place) - 1 for place in places]
    return [
        removals[i].kind if i >= 0 and place < removals[i].end else None
        for i, place in zip(nearest, places, strict=True)
    ]
