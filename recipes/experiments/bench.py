"""Measures speed and memory, whole process, as ratios within one run."""

import re
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

import click

from recipes.experiments import plain_crf
from recipes.experiments.timing import Cost, compare, cost, show
from sltclean.cli.messages import run_command
from sltclean.errors import InputError
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reading import read_lines

WORDS, NEURAL_WORDS, FILES = 300_000, 100_000, 1000
_WORDS_A_FILE = 2000
_BIN = Path(sys.executable).parent
_PUNCTUATION = re.compile(r"[^\w\s']")


def sltclean(language: str = "en", *options: str) -> list[str]:
    return [str(_BIN / "sltclean"), "-l", language, *options]


def tokenizer(language: str = "en") -> dict[str, list[str]]:
    return {"sacremoses tokenize": [str(_BIN / "sacremoses"), "-l", language, "-j", "1", "-q", "tokenize"]}


def yardstick(name: str, *arguments: str) -> list[str]:
    return [sys.executable, "-m", f"recipes.experiments.plain_{name}", *arguments]


def first_lines(lines: Iterable[str], wanted: int, source: Path) -> str:
    """Those that make up so many words."""
    taken, words = [], 0
    for line in lines:
        taken.append(line + "\n")
        words += len(line.split())
        if words >= wanted:
            return "".join(taken)
    raise InputError(f"{source} has fewer than {wanted} words; give the folder of corpora")


def earnings_calls(data: Path) -> str:
    lines = (line for file in sorted(data.glob("earnings22/*.txt")) for line in read_lines(file))
    return first_lines(lines, WORDS, data / "earnings22")


def speech(data: Path, name: str, wanted: int = WORDS) -> str:
    file = data / f"speech/{name}.tsv.xz"
    return first_lines((line.partition("\t")[2] for line in read_lines(file)), wanted, file)


def bare(text: str) -> str:
    return _PUNCTUATION.sub("", text.lower())


def saved(work: Path, text: str, times: int = 1) -> Path:
    work.mkdir(parents=True, exist_ok=True)
    with (work / "input.txt").open("w", encoding="utf-8") as file:
        file.writelines([text] * times)
    return work / "input.txt"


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


def bench_default(data: Path, work: Path) -> None:
    starts = {f"sltclean -l {language}": sltclean(language) for language in ("en", "de")}
    compare("One line", saved(work, "Um, hello.\n"), tokenizer() | starts)
    texts = {
        "earnings calls": ("en", earnings_calls(data)),
        "English workshops": ("en", speech(data, "coderefinery.en")),
        "a German podcast": ("de", speech(data, "kiosk.de")),
        "bare earnings calls": ("en", bare(earnings_calls(data))),
    }
    for name, (language, text) in texts.items():
        commands = {"plain pattern script": yardstick("patterns", language), "sltclean": sltclean(language)}
        compare(f"{WORDS:,} words of {name}", saved(work, text), tokenizer(language) | commands)


def bench_options(data: Path, work: Path) -> None:
    text, tagger = saved(work, earnings_calls(data)), work / "plain.crfsuite"
    if not tagger.exists():
        units = read_labelled(data / "labelled/ami.train.jsonl.xz")
        plain_crf.train(((unit.words, unit.labels) for unit in units), str(tagger))
    commands = {
        "plain crfsuite tagger": yardstick("crf", str(tagger)),
        "sltclean --level full": sltclean("en", "--level", "full"),
        "sltclean --decoder ilp": sltclean("en", "--decoder", "ilp"),
        "sltclean -j 2, two cores": sltclean("en", "-j", "2"),
    }
    compare(f"{WORDS:,} words of earnings calls", text, tokenizer() | commands, 2)


def bench_accurate(data: Path, work: Path) -> None:
    commands = {
        "MiniLM-L6, PyTorch float32": yardstick("transformer"),
        "sltclean --model accurate": sltclean("en", "--model", "accurate"),
    }
    text = saved(work, speech(data, "coderefinery.en", NEURAL_WORDS))
    compare(f"{NEURAL_WORDS:,} words of English workshops", text, tokenizer() | commands, 3)


def bench_growth(data: Path, work: Path) -> None:
    click.echo(f"\n{'Ten times the input':<44}{'time':>9}{'MB':>14}")
    calls = earnings_calls(data)
    one_line = " ".join(bare(calls).split()[: WORDS // 3]) + " "
    shapes = {
        "as more lines": calls,
        "as one unpunctuated line": one_line,
        "as one word repeated": "the " * (WORDS // 3),
    }
    for name, text in shapes.items():
        small, large = cost(sltclean(), saved(work, text)), cost(sltclean(), saved(work, text, 10), runs=1)
        times = large.seconds / small.seconds
        click.echo(f"  {name:<42}{times:>8.1f}x{small.megabytes:>7.0f} to{large.megabytes:>4.0f}")


def bench_bulk(data: Path, work: Path) -> None:
    def bulk(folder: Path, processes: int) -> Cost:
        program, *options = sltclean("en", str(folder), str(work / "cleaned"), "-j", str(processes))
        return cost([program, "bulk", *options], saved(work, ""), 2, work / "cleaned")

    calls = earnings_calls(data)
    few, many = (subtitle_folder(work / f"{files}-files", calls, files) for files in (FILES // 10, FILES))
    show("sltclean bulk", {f"{FILES:,} files, one core": bulk(many, 1), f"{FILES:,} files, two cores": bulk(many, 2)})
    click.echo(f"  {f'{FILES // 10} files, two cores':<42}" + "{:>9.2f}{:>6.0f}".format(*bulk(few, 2)))


TABLES = {
    "default": bench_default,
    "accurate": bench_accurate,
    "options": bench_options,
    "growth": bench_growth,
    "bulk": bench_bulk,
}


@click.command(help=__doc__)
@click.argument("tables", nargs=-1, type=click.Choice(list(TABLES)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the inputs are written.")
def bench(tables: tuple[str, ...], data: Path, work: Path) -> None:
    for name in tables or TABLES:
        TABLES[name](data, work)


if __name__ == "__main__":
    run_command(bench)
