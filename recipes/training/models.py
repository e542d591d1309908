"""Builds a shipped model. Every step is kept in the work folder, so a second run goes on where the first stopped."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from recipes.corpora import treebanks
from recipes.experiments import scores
from recipes.training import lectures, mixture, phrase_table, settings
from recipes.training.settings import RECIPES
from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.models.detectors import Asking
from sltclean.models.model import Model
from sltclean.models.store import load_model, save_model
from sltclean.text.units import core
from sltclean.text.writing import replacing_file
from sltclean.train.data import TrainingData
from sltclean.train.judging import with_judge
from sltclean.train.neural.lstm_step import with_lstm
from sltclean.train.pipeline import train_model
from sltclean.train.steps import Progress

TREEBANKS = {"en": treebanks.english, "de": treebanks.german}


def training_data(data: Path, language: str, work: Path, progress: Progress) -> TrainingData:
    """Without the units that are held back for the judge."""
    progress.start("reading the corpora")
    recipe, pairs, held_out = RECIPES[language], mixture.parallel_text(data), mixture.held_out_lines(data, language)
    work.mkdir(parents=True, exist_ok=True)
    table, treebank = work / "phrase-table.gz", work / "treebank.conllu"
    if not table.exists():
        phrase_table.make_phrase_table(pairs, language, table, progress)
    if not treebank.exists():
        progress.start("converting the treebanks")
        with replacing_file(treebank) as file:
            file.writelines(sentence.encode() for sentence in TREEBANKS[language](data))
    # The language models must not know a line that the judge or a test will ask about.
    unseen = held_out | {
        core(unit.text) for name in ("hard", "edited") for unit in mixture.units_of(data, language, name)
    }
    speech = [
        line
        for name in recipe.lectures
        for line in mixture.sample_of(lectures.unlabelled_lines(data, language, name), settings.MOST_OF_A_LECTURE_SET)
    ]
    prose = mixture.prose((pair[language] for pair in pairs), mixture.splitter_of(language))
    return TrainingData(
        labelled=mixture.corpora(data, language, recipe.mixture),
        prose=[line for line in prose if core(line) not in unseen],
        speech=[line for line in speech if core(line) not in unseen],
        treebanks=[treebank],
        phrase_table=table,
        sources=[*(recipe.mixture | recipe.for_the_lstm), *recipe.lectures, *mixture.PARALLEL],
    ).taught()


def default_detectors(language: str, data: Path, work: Path, progress: Progress) -> Model:
    recipe, training = RECIPES[language], training_data(data, language, work, progress)
    model = train_model(language, mixture.splitter_of(language).lexicon, training, recipe.crf, None, work, progress)
    more = [corpus.part(held=False) for corpus in mixture.corpora(data, language, recipe.for_the_lstm)]
    training = replace(training, labelled=training.labelled + more)
    model = with_lstm(model, training, recipe.lstm, recipe.lstm_passes, work, progress, narrow=recipe.quick)
    return Model(model.manifest | {"asking": Asking(crf=not recipe.quick)._asdict()}, model.parts)


def accurate_detectors(default: Model, data: Path, work: Path, progress: Progress) -> Model:
    from recipes.training.network import trained_network
    from sltclean.train.neural.tuning import with_network

    recipe = RECIPES[default.language]
    sources = list(dict.fromkeys(name for stage in recipe.stages for name in stage.mixture))
    manifest: dict[str, Any] = {
        "training_data": sources,
        "encoder": recipe.encoder,
        "encoder_revision": recipe.revision,
    }
    manifest["asking"] = Asking(network_from=recipe.network_from)._asdict()
    return with_network(default, *trained_network(default.language, data, work, progress), manifest)


def judged(model: Model, name: str, data: Path, progress: Progress, sample: float = 1) -> Model:
    """The finished model. `sample` is the share of the judge's text to use."""
    recipe = RECIPES[model.language]
    chosen = recipe.judged | (recipe.judged_accurate if name == "accurate" else {})
    shown = {key: own._replace(copies=sample * own[0], fluent_copies=sample * own[1]) for key, own in chosen.items()}
    held_back = [corpus.part(held=True) for corpus in mixture.corpora(data, model.language, shown)]
    manifest = model.manifest | {"thresholds": recipe.thresholds[name]._asdict(), "corrections": True}
    return with_judge(Model(manifest, model.parts), held_back, progress)


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(RECIPES)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where finished steps are kept.")
@click.option("-o", "--output", type=Path, required=True, help="The model's folder.")
@click.option("--beside", type=Path, help="Build the accurate model, which shares the parts of this default one.")
def build(language: str, data: Path, work: Path, output: Path, beside: Path | None) -> None:
    with TerminalProgress(prefix=f"{language}: ") as progress:
        if beside:
            model = judged(accurate_detectors(load_model(beside), data, work, progress), "accurate", data, progress)
        else:
            model = judged(default_detectors(language, data, work, progress), "default", data, progress)
        model.manifest["dev_scores"] = scores.summary(Cleaner(model=model), data, "dev")
        save_model(model, output, shares_default=bool(beside))
        progress.note(f"on the development sets: {model.manifest['dev_scores']}")


if __name__ == "__main__":
    run_command(build)
