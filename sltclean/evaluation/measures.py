"""Precision, recall and F1 of a cleaner on labelled units, counted in words."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from sltclean.cleaner import Cleaner
from sltclean.evaluation.outcomes import abandoned, stayed
from sltclean.results import Removal, Tagged
from sltclean.text.reparanda import letters_of, reparanda
from sltclean.text.units import Unit, surviving
from sltclean.text.words import Splitter

MEASURES = ("filler", "copy", "non-copy", "edit", "removal")
_COUNTED = (*MEASURES, "restarts", "padding", "loss", "harm")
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

    def __add__(self, other: "Score") -> "Score":
        return Score(self.hits + other.hits, self.gold + other.gold, self.predicted + other.predicted)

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
    """If the labels do not say why words go, `scores` has "removal" alone; it has "padding" only if they mark any."""

    scores: dict[str, Score]
    fluent_lines: int
    harmed_lines: int
    meant_words: int
    lost_words: int

    @property
    def loss(self) -> float:
        """Of 10,000 meant words."""
        return 10_000 * self.lost_words / max(self.meant_words, 1)


def evaluate(cleaner: Cleaner, units: Iterable[Unit]) -> Evaluation:
    totals = {measure: Score() for measure in _COUNTED}
    kinds_known = True
    for unit, scores in counted(cleaner, units):
        kinds_known &= "R" not in unit.labels
        for measure, score in scores.items():
            totals[measure] += score
    names = [*MEASURES, "restarts", *["padding"] * bool(totals["padding"].gold)] if kinds_known else ["removal"]
    harm, loss = totals["harm"], totals["loss"]
    return Evaluation({name: totals[name] for name in names}, harm.gold, harm.hits, loss.gold, loss.hits)


def counted(cleaner: Cleaner, units: Iterable[Unit]) -> Iterator[tuple[Unit, dict[str, Score]]]:
    """Each unit's own scores. Harm, loss and restarts are recalls: of fluent lines, meant words, and non-copies."""
    for unit, tagged in _tagged(cleaner, units):
        scores = {measure: Score() for measure in _COUNTED}
        if set(unit.labels) == {"O"}:
            scores["harm"].add(True, tagged.clean != unit.text)
        _count_removals(scores["removal"], unit, tagged.clean)
        _count_kinds(scores, unit, tagged, cleaner.model.splitter)
        _count_outcomes(scores, unit, tagged.clean)
        yield unit, scores


def _count_kinds(scores: dict[str, Score], unit: Unit, tagged: Tagged, splitter: Splitter) -> None:
    gold = kinds_by_word(unit.words, _gold_removals(unit, splitter))
    for label, truth, guess in zip(unit.labels, gold, kinds_by_word(unit.words, tagged.removals), strict=True):
        if label not in "?P":
            scores["filler"].add(label in "FD", guess == "filler")
        if label not in "F?":
            scores["edit"].add(label == "E", guess in ("copy", "non-copy"))
            for kind in ("copy", "non-copy"):
                scores[kind].add(label == "E" and (truth or "non-copy") == kind, guess == kind)


def _count_outcomes(scores: dict[str, Score], unit: Unit, clean: str) -> None:
    kept = [True] * len(unit.words) if clean == unit.text else stayed(unit, clean)
    for label, stays in zip(unit.labels, kept, strict=True):
        if label == "O":
            scores["loss"].add(True, not stays)
        if label in "OP":
            scores["padding"].add(label == "P", not stays)
    for i in abandoned(unit):
        scores["restarts"].add(True, not kept[i])


def _tagged(cleaner: Cleaner, units: Iterable[Unit]) -> Iterator[tuple[Unit, Tagged]]:
    waiting = iter(units)
    while batch := list(islice(waiting, _UNITS_AT_ONCE)):
        yield from zip(batch, cleaner.tag_many([unit.text for unit in batch]), strict=True)


def _count_removals(score: Score, unit: Unit, clean: str) -> None:
    """Both sides are aligned anew, so that it does not matter which of two equal copies goes."""
    nothing = [False] * len(unit.words)
    gold = surviving(unit.words, unit.only([label in "OP?" for label in unit.labels]).words) or nothing
    for label, stays, kept in zip(unit.labels, gold, surviving(unit.words, clean.split()) or nothing, strict=True):
        if label != "?":
            score.add(not stays, not kept)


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
