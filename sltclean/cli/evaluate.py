"""`sltclean evaluate`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.messages import TerminalProgress, warn
from sltclean.evaluation import measures
from sltclean.text.labelled_files import read_labelled

_EXAMPLES = """\b
Examples:
  sltclean evaluate -l en switchboard.test.jsonl.xz --benchmark
  sltclean evaluate --model my-model held-out.txt --json
"""


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@click.argument("file", type=options.PATH)
@click.option("--benchmark", is_flag=True, help="First lower the case, and drop punctuation and partial words.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table.")
@options.encoding
@options.quiet
def evaluate(file: Path, benchmark: bool, as_json: bool, encoding: str, quiet: bool, **cleaning: Any) -> None:
    """Print precision, recall and F1 by kind, counted in words, the loss of meant words, and the harm to fluent lines.

    FILE is labelled text in any layout that `sltclean train` reads. "edit" is copy and non-copy together; "removal"
    is any kind. Padding is scored if the labels mark it. Plain text counts as fluent, and so measures harm alone.
    """
    cleaner = Cleaner(**cleaning)
    units = read_labelled(file, warn, encoding)
    if benchmark:
        units = [form for unit in units if (form := unit.benchmark_form()).words]
    with TerminalProgress(quiet, log=False) as progress:
        result = measures.evaluate(cleaner, progress.over("cleaning", units))
    click.echo(json.dumps(_as_dict(result)) if as_json else _as_table(result))


def _as_dict(result: measures.Evaluation) -> dict[str, Any]:
    scores = {
        name: {"precision": score.precision, "recall": score.recall, "f1": score.f1, **asdict(score)}
        for name, score in result.scores.items()
    }
    loss = {"meant_words": result.meant_words, "lost_words": result.lost_words, "loss": result.loss}
    return {**scores, "harm": {"fluent_lines": result.fluent_lines, "changed": result.harmed_lines, **loss}}


def _as_table(result: measures.Evaluation) -> str:
    rows = [
        f"{name:<9}{score.precision:>10.1f}{score.recall:>8.1f}{score.f1:>7.1f}{score.gold:>8}{score.predicted:>9}"
        for name, score in result.scores.items()
        if result.scores["removal"].gold and name != "restarts"
    ]
    if rows:
        rows.insert(0, f"{'kind':<9}{'precision':>10}{'recall':>8}{'F1':>7}{'gold':>8}{'removed':>9}")
    if (restarts := result.scores.get("restarts")) and restarts.gold:
        rows.append(f"non-copy recall: {restarts.hits} of {restarts.gold} words went, {restarts.recall:.1f}%")
    rows.append(f"loss: {result.lost_words} of {result.meant_words} meant words, {result.loss:.1f} in 10,000")
    if result.fluent_lines:
        share = result.harmed_lines / result.fluent_lines
        rows.append(f"harm: {result.harmed_lines} of {result.fluent_lines} fluent lines changed, {share:.2%}")
    return "\n".join(rows)
