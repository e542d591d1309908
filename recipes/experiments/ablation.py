"""Shows what each part adds to a default model.

Each row is a model trained without one part, on one sample of the training text, and scored on the development sets.
Every threshold is 0.5.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

import click

from recipes.experiments import scores
from recipes.training import mixture, models
from recipes.training.settings import RECIPES
from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.train import examples
from sltclean.train.neural.lstm_step import with_lstm
from sltclean.train.phrases import phrases_part
from sltclean.train.pipeline import DetectorTraining
from sltclean.train.resources import Resources
from sltclean.train.steps import Progress, Steps

_LSTM_PASSES, _JUDGED_SHARE = 4, 0.25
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


def variants(language: str, data: Path, work: Path, words: int, progress: Progress) -> Iterator[tuple[str, Model]]:
    recipe, whole = RECIPES[language], models.training_data(data, language, work, progress)
    splitter, steps, rng = mixture.splitter_of(language), Steps(work, progress), Random(0)
    resources = Resources(whole, splitter, None, steps)
    parts = {**resources.parts(), "commas": resources.commas()}
    shown = sum(len(unit.words) for corpus in whole.labelled for _, unit in examples.shown(corpus, rng))
    share = min(words / shown, 1)
    corpora = [replace(own, units=rng.sample(own.units, round(share * len(own.units)))) for own in whole.labelled]
    sample = replace(whole, labelled=corpora)
    training = DetectorTraining(sample, recipe.crf, splitter, resources, steps)
    units = training.units()
    manifest = {"language": language, "thresholds": {}, "lexicon": splitter.lexicon.lists, "corrections": True}
    for name, blanks_of in BLANKS.items():
        progress.note(name)
        blanks = blanks_of(parts)
        crf = Model(manifest, {**parts, **blanks, **training.train(units, blanks)})
        both = with_lstm(crf, sample, recipe.lstm, _LSTM_PASSES, work, progress)
        judged = models.judged(both, "default", data, progress, _JUDGED_SHARE)
        yield name, Model(judged.manifest | {"thresholds": {}}, judged.parts)
        if not blanks:
            yield "without the judge", both
            yield "without judge and LSTM", crf


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(RECIPES)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where finished steps are kept, shared with the models' build.")
@click.option("--words", type=click.IntRange(1), default=100_000, help="Train on a sample of this size [100000].")
def ablation(language: str, data: Path, work: Path, words: int) -> None:
    with TerminalProgress(prefix=f"{language}: ") as progress:
        trained = variants(language, data, work, words, progress)
        results = {name: scores.summary(Cleaner(model=model), data, "dev") for name, model in trained}
    click.echo(f"{language + ', dev':<26}" + "".join(f"  {column}" for column in results["all parts"]))
    for name, figures in results.items():
        click.echo(f"{name:<26}" + "".join(f"{figure:>{len(column) + 2}}" for column, figure in figures.items()))


if __name__ == "__main__":
    run_command(ablation)
