"""Times whole processes, and prints them side by side."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import click

from sltclean.errors import InputError

_RUNS, _ROUNDS = 3, 5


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


def cost(command: list[str], text: Path, runs: int = _RUNS, output: Path | None = None) -> Cost:
    """The best of some runs, on one core unless the command asks for two. `output` is removed before each."""
    cores = "2" if command[-2:] == ["-j", "2"] else "1"
    costs = []
    for _ in range(runs):
        if output:
            shutil.rmtree(output, ignore_errors=True)
        with text.open("rb") as stdin:
            done = subprocess.run([sys.executable, "-c", _MEASURE, cores, *command], stdin=stdin, capture_output=True)
        if done.returncode:
            raise InputError(f"{command[0]} failed; run it by hand")
        costs.append(Cost(*map(float, done.stdout.split())))
    return min(costs)


def show(title: str, costs: dict[str, Cost]) -> None:
    """Speed is against the first."""
    click.echo(f"\n{title:<44}{'seconds':>9}{'MB':>6}{'speed':>8}")
    for name, (seconds, megabytes) in costs.items():
        click.echo(f"  {name:<42}{seconds:>9.2f}{megabytes:>6.0f}{next(iter(costs.values())).seconds / seconds:>7.2f}x")


def compare(title: str, text: Path, commands: dict[str, list[str]], rounds: int = _ROUNDS) -> None:
    """Taking turns spreads the machine's slow spells over all commands."""
    found = [{name: cost(command, text, 1) for name, command in commands.items()} for _ in range(rounds)]
    show(title, {name: min(costs[name] for costs in found) for name in commands})
