"""The options of the BLEU recipes, and the system that they name."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from recipes.experiments.translation.embedded import DEFAULT_MODEL, Embedded
from recipes.experiments.translation.experiment import Material, detected, run_experiment
from recipes.experiments.translation.moses_chain import MosesChain
from recipes.experiments.translation.report import publish
from recipes.experiments.translation.systems import System
from sltclean.errors import OptionError
from sltclean.models.store import find_model
from sltclean.train.steps import Progress


def system_options(command: Callable[..., None]) -> Any:
    """The fields of `Setup`."""
    for option in (
        click.option("--work", type=Path, required=True, help="For the converted model, the cache and the results."),
        click.option("--mt-model", help=f"A Hugging Face or CTranslate2 model [{DEFAULT_MODEL}]."),
        click.option("--mt-prompt", help="What to put before each sentence."),
        click.option("--decoder", help="A command that maps tokenised lines to lines, instead of a model."),
        click.option("--truecase-model", type=Path, help="The decoder's."),
        click.option("--limit", type=click.IntRange(1), help="Use only so many sentences."),
    ):
        command = option(command)
    return command


@dataclass
class Setup:
    work: Path
    mt_model: str | None
    mt_prompt: str | None
    decoder: str | None
    truecase_model: Path | None
    limit: int | None

    def system(self, material: Material, progress: Progress) -> System:
        if self.decoder and self.mt_model:
            raise OptionError("DECODER= and MT_MODEL= each name a system; give one")
        if self.decoder:
            return MosesChain(self.decoder, material.languages, self.truecase_model, material.sources)
        return Embedded(self.mt_model or DEFAULT_MODEL, material.languages, self.mt_prompt, self.work, progress)

    def compare(self, material: Material, model: str | None, stem: str, progress: Progress) -> None:
        """`model` is the one for the row "detected". Without it, each shipped model has a row."""
        names = {"detected": model} if model else {"detected": "default", "accurate": "accurate"}
        models = {row: find_model(name, material.languages[0]) for row, name in names.items()}
        system = self.system(material, progress)
        progress.start("cleaning")
        sources = system.prepare(material.sources)
        cleaned = {row: detected(own, sources, system) for row, own in models.items()}
        results = run_experiment(material, system, cleaned, models["detected"], self.work, progress)
        progress.note("done")
        publish(results, "detected", self.work / stem)
