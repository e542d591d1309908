"""Shows what the cascade, the clusters, the phrase table and the language models each add to the CRF.

Each row is a model trained without one of them, on the same sentences, and scored on the development sets.
"""

from collections.abc import Callable
from pathlib import Path
from random import Random

import click

from recipes.experiments import scores
from recipes.training import models
from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.train.phrases import phrases_part
from sltclean.train.pipeline import DetectorTraining
from sltclean.train.resources import Resources
from sltclean.train.steps import Steps

Parts = dict[str, Part]


def _emptied(part: Part) -> Part:
    return {name: array[:0] for name, array in part.items()}


# For each row, the parts that take the place of the full model's.
BLANKS: dict[str, Callable[[Parts], Parts]] = {
    "all parts": lambda parts: {},
    "without the cascade": lambda parts: {"cascade": {}},
    # A word's cluster is the low byte of its value.
    "without clusters": lambda parts: {
        "vocabulary": {**parts["vocabulary"], "values": parts["vocabulary"]["values"] >> 8 << 8}
    },
    "without the phrase table": lambda parts: {"phrases": phrases_part({})},
    "without language models": lambda parts: {name: _emptied(parts[name]) for name in ("word-lm", "tag-lm")},
}


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(models.SETTINGS)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where finished steps are kept, shared with the models' build.")
@click.option("--words", type=click.IntRange(1), default=200_000, help="Train on a sample of this size [200000].")
def ablation(language: str, data: Path, work: Path, words: int) -> None:
    results: dict[str, dict[str, float]] = {}
    with TerminalProgress(prefix=f"{language}: ") as progress:
        training_data = models.training_data(data, language, work, progress)
        splitter, steps = models.splitter_of(language), Steps(work, progress)
        settings = models.SETTINGS[language]
        resources = Resources(training_data, splitter, None, steps)
        parts = {**resources.parts(), "commas": resources.commas()}
        training = DetectorTraining(training_data, settings, splitter, resources, steps)
        units = training.units()
        share = min(words / sum(len(unit.words) for _, unit in units), 1)
        units = Random(0).sample(units, round(share * len(units)))
        manifest = {
            "language": language,
            "thresholds": settings.thresholds._asdict(),
            "lexicon": splitter.lexicon.lists,
        }
        for name, blanks_of in BLANKS.items():
            progress.note(name)
            blanks = blanks_of(parts)
            cleaner = Cleaner(model=Model(manifest, {**parts, **blanks, **training.train(units, blanks)}))
            results[name] = scores.summary(cleaner, data, "dev")
    click.echo(f"{language + ', dev':<26}" + "".join(f"  {column}" for column in results["all parts"]))
    for name, figures in results.items():
        click.echo(f"{name:<26}" + "".join(f"{figure:>{len(column) + 2}}" for column, figure in figures.items()))


if __name__ == "__main__":
    run_command(ablation)
