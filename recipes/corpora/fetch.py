"""Fetches public corpora from their repositories at pinned commits, converts them, and states their terms."""

import json
import lzma
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

import click

from recipes.corpora import ami, duel, pairs, switchboard
from recipes.corpora.speech import Files
from sltclean.cli.messages import run_command, say
from sltclean.errors import InputError
from sltclean.text.writing import replacing_file

CONVERTERS: dict[str, Callable[[Path], Files]] = {
    "switchboard": switchboard.convert,
    "ami": ami.convert,
    "duel": duel.convert,
    "disco-de": pairs.convert_disco,
    "disfl-qa": pairs.convert_disfl_qa,
}
SOURCES = Path(__file__).parent / "sources.json"


def read_sources(mirrors: Path | None) -> dict[str, dict[str, Any]]:
    """`mirrors` gives another `url`, or `commit`, for some corpora."""
    try:
        own = json.loads(mirrors.read_bytes()) if mirrors else {}
        return {name: source | own.get(name, {}) for name, source in json.loads(SOURCES.read_bytes()).items()}
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"cannot read {mirrors} ({error}); write it like {SOURCES}") from None


def check_out(source: dict[str, Any], folder: Path) -> None:
    """Only the one commit is fetched, and of it only the files that are needed."""
    steps = [
        ["init", "-q"],
        ["remote", "add", "--", "origin", source["url"]],
        ["sparse-checkout", "set", "--no-cone", *source["paths"]],
        ["fetch", "-q", "--depth=1", "--filter=blob:none", "origin", source["commit"]],
        ["-c", "core.autocrlf=false", "checkout", "-q", "FETCH_HEAD"],
    ]
    for step in steps:
        environment = os.environ | {"GIT_TERMINAL_PROMPT": "0"}
        done = subprocess.run(["git", "-C", folder, *step], capture_output=True, text=True, env=environment)
        if done.returncode:
            cause = next((line for line in done.stderr.splitlines() if line.startswith("fatal")), done.stderr.strip())
            raise InputError(f"cannot fetch {source['url']} ({cause}); check the network, or give DATA=FOLDER")


def fetch(name: str, source: dict[str, Any], output: Path) -> None:
    say(source["terms"])
    # Written last, so that an interrupted run begins this corpus again.
    receipt, origin = output / f"terms/{name}.txt", f"{source['terms']}\nFrom {source['url']} at {source['commit']}\n"
    if receipt.exists() and receipt.read_text(encoding="utf-8") == origin:
        return
    say(f"fetching {source['url']}")
    with tempfile.TemporaryDirectory() as folder:
        check_out(source, Path(folder))
        try:
            files = CONVERTERS[name](Path(folder))
        except (OSError, ValueError, LookupError, ParseError, BadZipFile) as error:
            raise InputError(f"cannot convert {name} ({error}); check that the commit is the pinned one") from None
    if not (files and all(files.values())):
        raise InputError(f"{source['url']} does not hold {name}; check that the commit is the pinned one")
    for path, rows in files.items():
        lines = (
            row if isinstance(row, str) else json.dumps(row, ensure_ascii=False, separators=(",", ":")) for row in rows
        )
        (output / path).parent.mkdir(parents=True, exist_ok=True)
        with replacing_file(output / path) as file:
            file.write(lzma.compress("".join(f"{line}\n" for line in lines).encode(), preset=1))
    receipt.parent.mkdir(exist_ok=True)
    receipt.write_text(origin, encoding="utf-8")


@click.command(help=__doc__)
@click.argument("corpora", nargs=-1, type=click.Choice(list(CONVERTERS)))
@click.option("-o", "--output", type=Path, required=True, help="The folder of corpora.")
@click.option("--mirrors", type=Path, help="JSON with another url, or commit, for some corpora.")
def data(corpora: tuple[str, ...], output: Path, mirrors: Path | None) -> None:
    sources = read_sources(mirrors)
    for name in corpora or CONVERTERS:
        fetch(name, sources[name], output)


if __name__ == "__main__":
    run_command(data)
