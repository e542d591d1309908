"""Cross-validates the CRF of Cho, Ha and Waibel on DISCO's training set, with and without its semantic features.

CRF-Extended has the word clusters and the phrase table, and CRF-Baseline has not. As in the paper, neither has a
parser, and each learns from two thirds of the labelled sentences alone.
"""

import zlib
from pathlib import Path
from random import Random
from typing import Any

import click

from recipes.experiments import ablation, bleu
from recipes.experiments.translation.experiment import Material, detected, run_experiment
from recipes.experiments.translation.options import Setup, system_options
from recipes.experiments.translation.report import publish
from recipes.training import mixture
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.text.labelled_files import aligned, read_labelled
from sltclean.text.units import Unit, core
from sltclean.train import examples
from sltclean.train.data import Corpus, TrainingData
from sltclean.train.pipeline import DetectorTraining, Settings
from sltclean.train.resources import Resources
from sltclean.train.steps import Progress, Steps

FOLDS = 3


def fold_models(units: list[Unit], base: Model) -> dict[str, Model]:
    """The tagger, clusters and phrase table are the shipped ones. The language models must not know the test fold."""
    prose = [unit.text for unit in read_labelled(mixture.SENTENCES / "de/fluent.txt")]
    corpus = Corpus("DISCO", units, 2, 2, bare_share=0.15)
    data, steps = TrainingData([corpus], prose), Steps(None, Progress())
    resources = Resources(data, base.splitter, base, steps)
    training = DetectorTraining(data, Settings(), base.splitter, resources, steps)
    extended = {"cascade": {}, "gate": {}, "lstm": {}, "judge": {}, "vocabulary": base.parts["vocabulary"]}
    without = ablation.BLANKS["without clusters"](base.parts) | ablation.BLANKS["without the phrase table"](base.parts)
    manifest = {"language": base.language, "lexicon": base.lexicon.lists, "thresholds": {}}
    shown = examples.shown(corpus, Random(0))
    return {
        name: Model(manifest, base.parts | resources.parts() | blanks | training.train(shown, blanks))
        for name, blanks in (("crf-baseline", extended | without), ("crf-extended", extended))
    }


def folds_of(material: Material) -> list[int]:
    """Sentences with the same clean version share a fold."""
    return [zlib.crc32(core(line).encode()[::-1]) % FOLDS for line in material.oracle or ()]


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@system_options
def crossval(data: Path, **options: Any) -> None:
    setup, base = Setup(**options), shipped_model("de")
    material = bleu.disco(data, "train", setup.limit)
    material.name += f", {FOLDS} folds"
    folds, units = folds_of(material), list(map(aligned, material.sources, material.oracle or ()))
    with TerminalProgress() as progress:
        system = setup.system(material, progress)
        sources = system.prepare(material.sources)
        cleaned: dict[str, list[str]] = {}
        for fold in progress.over("training and cleaning each fold", range(FOLDS)):
            training = [unit for unit, own in zip(units, folds, strict=True) if unit and own != fold]
            held_out = [n for n, own in enumerate(folds) if own == fold]
            for name, model in fold_models(training, base).items():
                for n, line in zip(held_out, detected(model, [sources[n] for n in held_out], system), strict=True):
                    cleaned.setdefault(name, list(sources))[n] = line
        results = run_experiment(material, system, cleaned, base, setup.work, progress)
    publish(results, "crf-extended", setup.work / "crossval")


if __name__ == "__main__":
    run_command(crossval)
