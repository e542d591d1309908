"""Measures speed and memory, whole process, as ratios within one run."""

import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import click

from recipes import plain_crf
from sltclean.cli.messages import run_command
from sltclean.errors import InputError
from sltclean.train.corpora import read_labelled

WORDS = 300_000
_RUNS = 3
_BIN = Path(sys.executable).parent
SLTCLEAN = [str(_BIN / "sltclean"), "-l", "en"]
SACREMOSES = [str(_BIN / "sacremoses"), "-l", "en", "-j", "1", "-q", "tokenize"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


# A child's peak memory starts at its parent's, so a small process stands between this one and the command.
_MEASURE = """
import os, sys, time
if sys.argv[1] == "1" and hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
began = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ, file_actions=quiet), 0)
print(time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
sys.exit(status != 0)
"""


def cost(command: list[str], text: Path, runs: int = _RUNS) -> Cost:
    """The best of some runs, on one core unless the command asks for two."""
    cores = "2" if command[-2:] == ["-j", "2"] else "1"
    costs = []
    for _ in range(runs):
        with text.open("rb") as stdin:
            done = subprocess.run(
                [sys.executable, "-c", _MEASURE, cores, *command], stdin=stdin, stdout=subprocess.PIPE
            )
        if done.returncode:
            raise InputError(f"{command[0]} failed; run it by hand")
        costs.append(Cost(*map(float, done.stdout.split())))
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
    yardstick = work / "plain.crfsuite"
    if not yardstick.exists():
        units = read_labelled(data / "labelled/ami.train.jsonl.xz")
        plain_crf.train(((unit.words, unit.labels) for unit in units), str(yardstick))
    commands = {
        "plain crfsuite tagger": [sys.executable, "-m", "recipes.plain_crf", str(yardstick)],
        "sltclean": SLTCLEAN,
        "sltclean -j 2, two cores": [*SLTCLEAN, "-j", "2"],
    }
    compare(f"{WORDS:,} words", saved(calls), commands)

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
