"""Plots the edit F1 on the lectures' development sets against the amount of model-labelled lecture text.

Each point is an LSTM alone, on the shipped tags and clusters. It learns from a sample of the lectures' labels and from
one small corpus of conversation.
"""

from dataclasses import replace
from pathlib import Path
from random import Random

import click
import numpy as np
from matplotlib.figure import Figure

from recipes.training import lectures, mixture
from recipes.training.settings import Shown
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.detectors.base import COPY, NON_COPY
from sltclean.detectors.lstm import Lstm
from sltclean.evaluation.measures import Score
from sltclean.models.model import Model
from sltclean.models.parts import lstm_of
from sltclean.models.store import shipped_model
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reparanda import letters_of
from sltclean.text.units import Unit
from sltclean.train import examples
from sltclean.train.neural.lstm import lstm_part, sentences_of, train_lstm
from sltclean.train.steps import Progress

SHARES = (0, 0.1, 0.3, 1)
_CONVERSATION = {"en": "ami", "de": "duel"}
_PASSES = 3


def best_f1(lstm: Lstm, model: Model, units: list[Unit]) -> float:
    """At the best of some thresholds."""
    words = []
    for unit in units:
        split = model.splitter.split(unit.text)
        analysis, letters = model.extractor.analyse(split, 0, len(split)), letters_of(unit, split)[0]
        rows = zip(analysis.sentence.sources(), lstm.probabilities(analysis), strict=True)
        words += [(letters[i] == "E", row[COPY] + row[NON_COPY]) for i, row in rows if letters[i] not in "F?"]
    gold, chances = np.array(words).T
    return max(Score(gold[chances > t].sum(), gold.sum(), (chances > t).sum()).f1 for t in np.arange(0.2, 0.8, 0.1))


def point(data: Path, language: str, share: float, progress: Progress) -> tuple[int, float]:
    """The words of lectures that were learned from, and the F1."""
    model, rng = shipped_model(language), Random(0)
    corpora = mixture.corpora(data, language, dict.fromkeys(lectures.ORIGINS, Shown(1, 1, 0.05, 0.1)))
    corpora = [replace(own, units=rng.sample(own.units, round(share * len(own.units)))) for own in corpora]
    size = sum(len(unit.words) for own in corpora for unit in own.units)
    corpora += mixture.corpora(data, language, {_CONVERSATION[language]: Shown(1, 0.3)})
    shown = (unit for own in corpora for _, unit in examples.shown(own, rng))
    sentences = sentences_of(shown, model.splitter, model.extractor)
    lstm = lstm_of(lstm_part(train_lstm(lambda _: sentences, _PASSES, None, progress)))
    return size, best_f1(lstm, model, read_labelled(data / f"labelled/lectures-{language}.dev.jsonl.xz"))


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the plot is written.")
def learning_curve(data: Path, work: Path) -> None:
    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.subplots()
    for language in _CONVERSATION:
        with TerminalProgress(prefix=f"{language}: ", log=False) as progress:
            points = [point(data, language, share, progress) for share in SHARES]
        click.echo(f"{language}: " + ", ".join(f"{f1:.1f} with {size:,} words" for size, f1 in points))
        axes.plot([size / 1000 for size, _ in points], [f1 for _, f1 in points], "o-", label=language)
    axes.set(xlabel="model-labelled words of lectures, in thousands", ylabel="edit F1 of an LSTM alone")
    axes.legend()
    axes.grid(alpha=0.3)
    work.mkdir(parents=True, exist_ok=True)
    figure.savefig(file := work / "learning-curve.png", dpi=100)
    click.echo(f"Wrote {file}")


if __name__ == "__main__":
    run_command(learning_curve)
