"""`sltclean bulk`."""

import os
from collections import Counter
from pathlib import Path, PurePath
from typing import Any

import click

from sltclean.bulk.job import Job, Outcome
from sltclean.bulk.run import Listener, run_bulk
from sltclean.cli import options
from sltclean.cli.messages import TerminalProgress, say, warn
from sltclean.formats.registry import SUFFIXES

_EXAMPLES = """\b
Examples:
  sltclean bulk -l de lectures/ clean/ --report removed.json
  sltclean bulk -l en /shared/calls /shared/clean --scheduler tcp://127.0.0.1:8786
"""
_NAMED_OF_A_KIND = 20


class _Terminal(Listener):
    def __init__(self, progress: TerminalProgress) -> None:
        self._progress = progress
        self._skipped: Counter[str] = Counter()

    def found(self, files: int) -> None:
        self._progress.start("cleaning", files)

    def finished(self, outcome: Outcome) -> None:
        if outcome.error or outcome.warning:
            with self._progress.paused():
                say(f"error: {outcome.error}") if outcome.error else warn(outcome.warning)
        elif outcome.reason and self._is_to_be_named(PurePath(outcome.path).suffix.lower()):
            with self._progress.paused():
                say(f"skipped: {outcome.reason}")
        self._progress.tick()

    def _is_to_be_named(self, suffix: str) -> bool:
        """Thousands of recordings beside the transcripts would bury all else."""
        if suffix in SUFFIXES:
            return True
        self._skipped[suffix] += 1
        return self._skipped[suffix] <= _NAMED_OF_A_KIND

    def count_the_unnamed(self) -> None:
        for suffix, count in self._skipped.items():
            if count > _NAMED_OF_A_KIND:
                say(f"skipped: {count - _NAMED_OF_A_KIND:,} more named *{suffix}; --report lists them")


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@click.argument("in_dir", type=options.PATH)
@click.argument("out_dir", type=options.PATH)
@click.option("-j", "--processes", type=click.IntRange(1), metavar="N", help="Use N processes [all cores].")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, whose workers see both folders.")
@click.option("--report", type=options.PATH, metavar="FILE", help="Write each file's words and removals as JSON.")
@options.reading
@options.field
def bulk(
    in_dir: Path, out_dir: Path, processes: int | None, scheduler: str | None, report: Path | None, **values: Any
) -> None:
    """Clean each transcript under IN_DIR into the same place under OUT_DIR.

    A second run skips the files whose input, output, model and options are unchanged, so a killed run resumes.
    """
    quiet, cleaning = values.pop("quiet"), options.take_cleaning(values)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    job = Job.of(in_dir, out_dir, cleaning, **values)
    with TerminalProgress(quiet, log=False) as progress:
        terminal = _Terminal(progress)
        summary = run_bulk(job, processes or cores, scheduler, report, terminal)
    terminal.count_the_unnamed()
    if not (summary.files["cleaned"] or summary.files["unchanged"]):
        cause = (
            "see the errors above" if summary.files["failed"] else "it holds none; check the folder, or give --format"
        )
        warn(f"no transcript in {in_dir} was cleaned: {cause}")
    say(str(summary))
    if summary.files["failed"]:
        raise click.exceptions.Exit(1)
