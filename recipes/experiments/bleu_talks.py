"""Shows what cleaning buys in translation on real English talks, against people's German translations."""

import json
from pathlib import Path
from typing import Any

import click

from recipes.experiments.translation.experiment import Material
from recipes.experiments.translation.options import Setup, system_options
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.decide.decision import Decision
from sltclean.detectors.base import COPY, FILLER, Span
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.text import flags
from sltclean.text.cuts import apply_cuts
from sltclean.text.reading import read_lines
from sltclean.text.reparanda import letters_of
from sltclean.text.units import Unit

MT_MODEL, PROMPT = "google-t5/t5-base", "translate English to German: "
_REMARK = "The references are people's. The oracle is model-labelled: it cuts the words labelled E, F and D."


def oracle_text(unit: Unit, model: Model) -> str:
    """Commas and capitals are mended as after the detectors' cuts, so that only the choice of words differs."""
    words = model.splitter.split(unit.text)
    letters, _ = letters_of(unit, words)
    spans = [
        Span(i, i + 1, COPY if letter == "E" else FILLER, 1) for i, letter in enumerate(letters) if letter in "EFD"
    ]
    for span in spans:
        words[span.start].flags |= flags.REMOVED
    return apply_cuts(unit.text, Decision(unit.text, unit.text, words, spans, None, None, []).cuts(model))


def talks(data: Path, limit: int | None) -> Material:
    rows = list(map(json.loads, read_lines(data / "labelled/talks-en.test.jsonl.xz")))[:limit]
    units = [Unit(row["words"], row["labels"]) for row in rows]
    oracle = [oracle_text(unit, shipped_model("en")) for unit in units]
    return Material(
        "talks-en", ("en", "de"), [unit.text for unit in units], [row["german"] for row in rows], oracle, _REMARK
    )


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--model", help="The sltclean model to try, instead of the two shipped ones.")
@system_options
def bleu_talks(data: Path, model: str | None, **options: Any) -> None:
    setup = Setup(**options)
    if not (setup.mt_model or setup.decoder):
        setup.mt_model, setup.mt_prompt = MT_MODEL, setup.mt_prompt or PROMPT
    with TerminalProgress() as progress:
        setup.compare(talks(data, setup.limit), model, "talks", progress)


if __name__ == "__main__":
    run_command(bleu_talks)
