"""Runs the BLEU conditions on real conversation. It has no references, so this measures agreement with the oracle."""

from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import click

from recipes.experiments.translation.experiment import Material
from recipes.experiments.translation.options import Setup, system_options
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.detectors.base import COPY, FILLER
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.text import flags
from sltclean.text.cuts import apply_cuts
from sltclean.text.editor import plan_cuts, runs_of
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reparanda import letters_of
from sltclean.text.units import Unit

# For each corpus: its name, its languages, and the size of the sample.
CORPORA = {"duel": ("DUEL test", ("de", "en"), None), "switchboard": ("Switchboard test", ("en", "de"), 1000)}


def oracle_text(unit: Unit, model: Model) -> str:
    """The unit less all that its labels call disfluent, with capitals and commas mended as the cleaner mends them."""
    words = model.splitter.split(unit.text)
    letters, _ = letters_of(unit, words)
    spans = [(i, i + 1, COPY if letter == "E" else FILLER, 1.0) for i, letter in enumerate(letters) if letter in "EFD"]
    for start, *_ in spans:
        words[start].flags |= flags.REMOVED
    cuts = plan_cuts(unit.text, words, runs_of(words, spans, FILLER), partial(model.commas.probability, words))
    return apply_cuts(unit.text, cuts)


def conversation(data: Path, corpus: str, limit: int | None) -> Material:
    name, languages, size = CORPORA[corpus]
    model = shipped_model(languages[0])
    units = read_labelled(data / f"labelled/{corpus}.test.jsonl.xz")
    if count := min(filter(None, (size, limit)), default=0):
        units = Random(0).sample(units, min(count, len(units)))
    return Material(name, languages, [unit.text for unit in units], None, [oracle_text(unit, model) for unit in units])


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--corpus", "corpora", type=click.Choice(list(CORPORA)), multiple=True, default=list(CORPORA))
@click.option("--model", help="The sltclean model to try, instead of the two shipped ones.")
@system_options
def bleu_conversation(data: Path, corpora: tuple[str, ...], model: str | None, **options: Any) -> None:
    setup = Setup(**options)
    if (setup.decoder or setup.mt_model) and len(corpora) > 1:
        click.echo("The two corpora go in opposite directions. For a system that knows one, give CORPUS=.", err=True)
    for corpus in corpora:
        with TerminalProgress(prefix=f"{corpus}: ") as progress:
            setup.compare(conversation(data, corpus, setup.limit), model, corpus, progress)


if __name__ == "__main__":
    run_command(bleu_conversation)
