"""Measures speed and memory, whole process, as ratios within one run."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import click

from sltclean.cli.messages import run_command
from sltclean.errors import InputError

WORDS = 300_000
_RUNS = 3
_BIN = Path(sys.executable).parent
SLTCLEAN = [str(_BIN / "sltclean"), "-l", "en"]
SACREMOSES = [str(_BIN / "sacremoses"), "-l", "en", "-j", "1", "-q", "tokenize"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(command: list[str], text: Path, runs: int = _RUNS) -> Cost:
    """The best of some runs."""
    costs = []
    for _ in range(runs):
        with text.open("rb") as stdin:
            began = time.perf_counter()
            process = subprocess.Popen(command, stdin=stdin, stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise InputError(f"{command[0]} failed with status {process.returncode}; run it by hand")
        costs.append(Cost(time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)))
    return min(costs)


def earnings_calls(data: Path) -> str:
    """The first lines of the calls that make up `WORDS` words."""
    lines, words = [], 0
    for file in sorted(data.glob("earnings22/*.txt")):
        for line in file.read_text(encoding="utf-8").splitlines():
            lines.append(line + "\n")
            words += len(line.split())
            if words >= WORDS:
                return "".join(lines)
    raise InputError(f"{data / 'earnings22'} has fewer than {WORDS} words; give the folder of corpora")


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the inputs are written.")
def bench(data: Path, work: Path) -> None:
    def saved(text: str, times: int = 1) -> Path:
        work.mkdir(parents=True, exist_ok=True)
        with (work / "input.txt").open("w", encoding="utf-8") as file:
            file.writelines([text] * times)
        return work / "input.txt"

    def compare(title: str, text: Path, commands: dict[str, list[str]]) -> None:
        click.echo(f"\n{title:<30}{'seconds':>9}{'MB':>6}{'speed':>8}")
        costs = {name: cost(command, text) for name, command in {"sacremoses tokenize": SACREMOSES, **commands}.items()}
        for name, (seconds, megabytes) in costs.items():
            speed = costs["sacremoses tokenize"].seconds / seconds
            click.echo(f"  {name:<28}{seconds:>9.2f}{megabytes:>6.0f}{speed:>7.2f}x")

    calls = earnings_calls(data)
    compare("One line", saved("Um, hello.\n"), {"sltclean -l en": SLTCLEAN, "sltclean -l de": [*SLTCLEAN[:2], "de"]})
    compare(f"{WORDS:,} words", saved(calls), {"sltclean": SLTCLEAN, "sltclean -j 2": [*SLTCLEAN, "-j", "2"]})

    click.echo(f"\n{'Ten times the input':<30}{'time':>9}{'MB':>14}")
    bare = " ".join(word.strip(",.?") for word in calls.lower().split()[: WORDS // 3]) + " "
    shapes = {"as more lines": calls, "as one unpunctuated line": bare, "as one word repeated": "the " * (WORDS // 3)}
    for name, text in shapes.items():
        small, large = cost(SLTCLEAN, saved(text)), cost(SLTCLEAN, saved(text, 10), runs=1)
        click.echo(
            f"  {name:<28}{large.seconds / small.seconds:>8.1f}x{small.megabytes:>7.0f} to{large.megabytes:>4.0f}"
        )


if __name__ == "__main__":
    run_command(bench)
