"""Fetches public corpora from their repositories at pinned commits, converts them, and states their terms."""

import json
import tempfile
from importlib import import_module
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

import click

from recipes.corpora.checkouts import Checkouts
from recipes.corpora.corpus import Registry, Source, checksum, content, store
from sltclean.cli.messages import run_command, say
from sltclean.errors import InputError

# Each module NAME_registry.py beside this one has a REGISTRY.
REGISTRIES: list[Registry] = [
    import_module(f"recipes.corpora.{path.stem}").REGISTRY
    for path in sorted(Path(__file__).parent.glob("*_registry.py"))
]
REGISTRY_OF = {name: registry for registry in REGISTRIES for name in registry.corpora}


def read_sources(mirrors: Path | None) -> dict[str, Source]:
    """`mirrors` gives another `url`, or `commit`, for some sources."""
    pinned = {name: own for registry in REGISTRIES for name, own in json.loads(registry.sources.read_bytes()).items()}
    try:
        own = json.loads(mirrors.read_bytes()) if mirrors else {}
        return {name: Source(**source | own.get(name, {})) for name, source in pinned.items()}
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"cannot read {mirrors} ({error}); write it like sources.json") from None


def converted(name: str, folders: list[Path]) -> dict[str, bytes]:
    try:
        files = REGISTRY_OF[name].corpora[name].convert(*folders)
    except (OSError, ValueError, LookupError, ParseError, BadZipFile) as error:
        raise InputError(f"cannot convert {name} ({error}); check that the commit is the pinned one") from None
    return {path: content(rows) for path, rows in files.items()}


@click.command(help=__doc__)
@click.argument("corpora", nargs=-1, type=click.Choice(list(REGISTRY_OF)))
@click.option("-o", "--output", type=Path, required=True, help="The folder of corpora.")
@click.option("--mirrors", type=Path, help="JSON with another url, or commit, for some sources.")
@click.option("--record", is_flag=True, help="Convert again, and pin the checksums of what comes out.")
def data(corpora: tuple[str, ...], output: Path, mirrors: Path | None, record: bool) -> None:
    known = read_sources(mirrors)
    wanted = {name: [known[own] for own in REGISTRY_OF[name].corpora[name].sources] for name in corpora or REGISTRY_OF}
    with tempfile.TemporaryDirectory() as scratch:
        checkouts = Checkouts((source for sources in wanted.values() for source in sources), Path(scratch))
        for name, sources in wanted.items():
            for source in sources:
                say(source.terms)
            with checkouts.folders(sources) as folders:
                files = converted(name, folders)
            found = {path: checksum(unpacked) for path, unpacked in files.items()}
            if record:
                REGISTRY_OF[name].record(name, found)
            if found != REGISTRY_OF[name].read_checksums().get(name):
                raise InputError(f"{name} does not have its checksums; check that the commit is the pinned one")
            for path, unpacked in files.items():
                store(output / path, unpacked)


if __name__ == "__main__":
    run_command(data)
