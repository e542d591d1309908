"""Prints the shipped models' scores on the public corpora, each with its 95% interval."""

import json
from collections.abc import Callable, Iterable
from dataclasses import astuple
from itertools import product
from pathlib import Path
from random import Random
from typing import NamedTuple

import click
import numpy as np
from rapidfuzz.distance import Levenshtein

from sltclean import Cleaner
from sltclean.cli.messages import run_command
from sltclean.decide.settings import LEVELS
from sltclean.evaluation.measures import Score, counted
from sltclean.models.model import Model, parser_of
from sltclean.models.store import SHIPPED_NAMES
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reading import read_lines
from sltclean.text.units import core
from sltclean.train.treebanks import read_trees

# Name: language, corpus, measure, and whether in benchmark form.
DETECTION = {
    "Lectures, English": ("en", "lectures-en", "edit", False),
    "Lectures, German": ("de", "lectures-de", "edit", False),
    "Switchboard, benchmark form": ("en", "switchboard", "edit", True),
    "Switchboard, as transcribed": ("en", "switchboard", "edit", False),
    "AMI": ("en", "ami", "edit", False),
    "Disfl-QA": ("en", "disfl-qa", "removal", False),
    "DUEL": ("de", "duel", "edit", False),
    "DISCO": ("de", "disco-de", "removal", False),
}
SOUNDS = {"en": "uh", "de": "äh"}
_RESAMPLES = 1000


class Figure(NamedTuple):
    """With its 95% interval, from a bootstrap over lines."""

    value: float
    low: float
    high: float

    def __format__(self, style: str) -> str:
        return f"{self.value:{style}} ({self.low:{style}} to {self.high:{style}})"


def figure(by_line: list[Score], read: Callable[[Score], float]) -> Figure:
    counts, rng = np.array(list(map(astuple, by_line))), np.random.default_rng(0)
    drawn = [read(Score(*counts[rng.integers(len(counts), size=len(counts))].sum(axis=0))) for _ in range(_RESAMPLES)]
    return Figure(float(read(Score(*counts.sum(axis=0)))), *np.percentile(drawn, [2.5, 97.5]).tolist())


def by_line(cleaner: Cleaner, data: Path, name: str, split: str) -> dict[str, list[Score]]:
    """For each measure, the score of each line of one of `DETECTION`."""
    _, corpus, _, benchmark = DETECTION[name]
    units = read_labelled(data / f"labelled/{corpus}.{split}.jsonl.xz")
    found = [own for _, own in counted(cleaner, (unit.benchmark_form() if benchmark else unit for unit in units))]
    return {measure: [own[measure] for own in found] for measure in found[0]}


def detection(cleaner: Cleaner, data: Path, name: str, split: str) -> Score:
    return sum(by_line(cleaner, data, name, split)[DETECTION[name][2]], Score())


def lecture_figures(model: str | Model, language: str, data: Path, split: str) -> dict[str, Figure]:
    name = next(name for name, (own, *_) in DETECTION.items() if own == language)
    light, standard, full = (by_line(Cleaner(language, model=model, level=own), data, name, split) for own in LEVELS)
    return {
        "edit F1": figure(standard["edit"], lambda own: own.f1),
        "loss": figure(standard["loss"], lambda own: 100 * own.recall),
        "non-copy recall": figure(standard["restarts"], lambda own: own.recall),
        "loss, light": figure(light["loss"], lambda own: 100 * own.recall),
        "padding F1, full": figure(full["padding"], lambda own: own.f1),
    }


def harmed(cleaner: Cleaner, file: Path, form: str = "written") -> list[Score]:
    """Whether each fluent line changes: "written", "bare", or "hesitant", in which it has to lose another word."""
    lines = given = list(read_lines(file))
    if form == "bare":
        lines = given = [" ".join(word.lower().strip(',.?!";:') for word in line.split()) for line in lines]
    if form != "hesitant":
        return [Score(clean != line, 1) for clean, line in zip(cleaner.clean_many(given), lines, strict=True)]
    rng, sound, given = Random(1), SOUNDS[cleaner.language], []
    for words in map(str.split, lines):
        words.insert(rng.randrange(1, max(len(words), 2)), sound + rng.choice(["", ","]))
        given.append(" ".join(words))

    def said(line: str) -> list[str]:
        return [key for word in line.split() if (key := core(word)) not in ("", sound)]

    return [Score(said(clean) != said(line), 1) for clean, line in zip(cleaner.clean_many(given), lines, strict=True)]


def harm(cleaner: Cleaner, data: Path, split: str, source: str = "", form: str = "written") -> float:
    """In percent of the lines of edited prose, or with the source "lectures-" of edited lectures."""
    return sum(harmed(cleaner, data / f"fluent/{source}{cleaner.language}.{split}.txt", form), Score()).recall


def summary(cleaner: Cleaner, data: Path, split: str) -> dict[str, float]:
    """F1 on each set of the cleaner's language, and harm."""
    names = [name for name, (language, *_) in DETECTION.items() if language == cleaner.language]
    found = {name: round(detection(cleaner, data, name, split).f1, 1) for name in names}
    return {**found, "harm": round(harm(cleaner, data, split), 2)}


def editor_distance(cleaner: Cleaner, data: Path, split: str) -> float:
    """The word error rate of cleaned podcasts against an editor's version, in percent."""

    def spoken(lines: Iterable[str]) -> list[str]:
        return [key for line in lines for word in line.split() if word[0] not in "<[" and (key := core(word))]

    # The podcasts have no development set, and no model is trained on their training set.
    file = data / f"edited/rev16.{'test' if split == 'test' else 'train'}.jsonl.xz"
    pairs = [
        (spoken(cleaner.clean_many(d["verbatim"])), spoken(d["edited"])) for d in map(json.loads, read_lines(file))
    ]
    return 100 * sum(Levenshtein.distance(*pair) for pair in pairs) / sum(len(edited) for _, edited in pairs)


def attachment(cleaner: Cleaner, treebank: Path) -> float:
    """The parser's UAS with its own tags, in percent, over words without punctuation."""
    extractor, right, words = cleaner.model.extractor, 0, 0
    for tree in read_trees(treebank, cleaner.model.splitter):
        analysis = extractor.analyse(tree.fluent, 0, len(tree.fluent))
        heads = parser_of(cleaner.model).parse(analysis, removing=False).heads()
        right += sum(guess == head for guess, head in zip(heads, tree.heads, strict=True))
        words += len(heads)
    return 100 * right / words


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--model", type=click.Choice(SHIPPED_NAMES), default="default")
def scores(data: Path, split: str, model: str) -> None:
    cleaners = {language: Cleaner(language, model=model) for language in ("en", "de")}
    for language in cleaners:
        for name, own in lecture_figures(model, language, data, split).items():
            click.echo(f"Lectures, {language}, {name}: {own:.1f}")
    click.echo(f"{split + ' set':<30}{'measure':<9}{'precision':>10}{'recall':>8}  F1")
    for name, (language, _, measure, _) in DETECTION.items():
        lines = by_line(cleaners[language], data, name, split)[measure]
        score, f1 = sum(lines, Score()), figure(lines, lambda own: own.f1)
        click.echo(f"{name:<30}{measure:<9}{score.precision:>10.1f}{score.recall:>8.1f}  {f1:.1f}")
    for (language, cleaner), source, form in product(
        cleaners.items(), ("lectures-", ""), ("written", "hesitant", "bare")
    ):
        lines = harmed(cleaner, data / f"fluent/{source}{language}.{split}.txt", form)
        click.echo(f"Harm in percent, {source}{language}, {form}: {figure(lines, lambda own: own.recall):.2f}")
    click.echo(f"Editor distance: {editor_distance(cleaners['en'], data, split):.2f}%")
    if split == "test" and model == "default":
        click.echo(f"German UAS: {attachment(cleaners['de'], data / 'treebanks/de_gsd-test.conllu.xz'):.1f}")


if __name__ == "__main__":
    run_command(scores)
