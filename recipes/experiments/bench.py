"""Measures speed and memory, whole process, as ratios within one run."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import click

from recipes.experiments import plain_crf
from sltclean.cli.messages import run_command
from sltclean.errors import InputError
from sltclean.text.labelled_files import read_labelled

WORDS, NEURAL_WORDS, FILES = 300_000, 100_000, 1000
_WORDS_A_FILE = 2000
_RUNS, _ROUNDS = 3, 5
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


def earnings_calls(data: Path, wanted: int = WORDS) -> str:
    """The first lines of the calls that make up so many words."""
    lines, words = [], 0
    for file in sorted(data.glob("earnings22/*.txt")):
        for line in file.read_text(encoding="utf-8").splitlines():
            lines.append(line + "\n")
            words += len(line.split())
            if words >= wanted:
                return "".join(lines)
    raise InputError(f"{data / 'earnings22'} has fewer than {wanted} words; give the folder of corpora")


def subtitle_folder(folder: Path, text: str, files: int) -> Path:
    """SRT files of 2,000 words each, a quarter of an hour of speech, in cues of ten words."""
    words = text.split()
    shutil.rmtree(folder, ignore_errors=True)
    for number in range(files):
        first = number * _WORDS_A_FILE % (len(words) - _WORDS_A_FILE)
        cues = (" ".join(words[start : start + 10]) for start in range(first, first + _WORDS_A_FILE, 10))
        timed = (
            f"{n}\n00:{n // 60:02}:{n % 60:02},000 --> 00:{n // 60:02}:{n % 60:02},900\n{cue}\n\n"
            for n, cue in enumerate(cues, 1)
        )
        (file := folder / f"{number // 100}/{number}.srt").parent.mkdir(parents=True, exist_ok=True)
        file.write_text("".join(timed), encoding="utf-8")
    return folder


def bench_bulk(text: str, work: Path) -> None:
    def bulk(folder: Path, processes: int) -> Cost:
        command = [SLTCLEAN[0], "bulk", *SLTCLEAN[1:], str(folder), str(work / "cleaned"), "-j", str(processes)]
        return cost(command, work / "input.txt", 2, work / "cleaned")

    few, many = (subtitle_folder(work / f"{files}-files", text, files) for files in (FILES // 10, FILES))
    costs = {f"{FILES:,} files, one core": bulk(many, 1), f"{FILES:,} files, two cores": bulk(many, 2)}
    _show("sltclean bulk", costs)
    click.echo(f"  {f'{FILES // 10} files, two cores':<28}" + "{:>9.2f}{:>6.0f}".format(*bulk(few, 2)))


def _show(title: str, costs: dict[str, Cost]) -> None:
    """Speed is against the first."""
    click.echo(f"\n{title:<30}{'seconds':>9}{'MB':>6}{'speed':>8}")
    for name, (seconds, megabytes) in costs.items():
        click.echo(f"  {name:<28}{seconds:>9.2f}{megabytes:>6.0f}{next(iter(costs.values())).seconds / seconds:>7.2f}x")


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
        # Taking turns spreads the machine's slow spells over all commands.
        every = {"sacremoses tokenize": SACREMOSES, **commands}
        rounds = [{name: cost(command, text, 1) for name, command in every.items()} for _ in range(_ROUNDS)]
        _show(title, {name: min(costs[name] for costs in rounds) for name in every})

    calls = earnings_calls(data)
    compare("One line", saved("Um, hello.\n"), {"sltclean -l en": SLTCLEAN, "sltclean -l de": [*SLTCLEAN[:2], "de"]})
    yardstick = work / "plain.crfsuite"
    if not yardstick.exists():
        units = read_labelled(data / "labelled/ami.train.jsonl.xz")
        plain_crf.train(((unit.words, unit.labels) for unit in units), str(yardstick))
    commands = {
        "plain crfsuite tagger": [sys.executable, "-m", "recipes.experiments.plain_crf", str(yardstick)],
        "sltclean": SLTCLEAN,
        "sltclean --decoder ilp": [*SLTCLEAN, "--decoder", "ilp"],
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

    sample = saved(earnings_calls(data, NEURAL_WORDS))
    neural = {
        "MiniLM-L6, PyTorch float32": [sys.executable, "-m", "recipes.experiments.plain_transformer"],
        "sltclean --model accurate": [*SLTCLEAN, "--model", "accurate"],
    }
    _show(f"{NEURAL_WORDS:,} words", {name: cost(command, sample, 1) for name, command in neural.items()})
    bench_bulk(calls, work)


if __name__ == "__main__":
    run_command(bench)
