"""Fetches public corpora from their repositories at pinned commits, converts them, and states their terms.

Name the CORPORA, or their files with patterns such as 'fluent/*'. Without any, all are fetched.
"""

import tempfile
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

import click

from recipes.corpora import catalogue
from recipes.corpora.checkouts import Checkouts
from recipes.corpora.corpus import Source, checksum, content, store
from sltclean.cli.messages import run_command, say, warn
from sltclean.errors import InputError

_CURE = "check that the commit is the pinned one, and that a mirror is complete"


class Order:
    """One corpus that is wanted in the folder `output`."""

    def __init__(self, name: str, known: dict[str, Source], output: Path) -> None:
        self.name, self._output, self._registry = name, output, catalogue.REGISTRY_OF[name]
        self._corpus = self._registry.corpora[name]
        self._checksums = self._registry.read_checksums().get(name, {})
        self._receipt = output / f"terms/{name}.txt"
        self.sources = [known[own] for own in self._corpus.sources]

    def _checksum_lines(self) -> list[str]:
        return [f"{own}  {path}" for path, own in sorted(self._checksums.items())]

    def is_there(self) -> bool:
        """From whichever mirror it came."""
        noted = self._receipt.read_bytes() if self._receipt.exists() else b""
        whole = all((self._output / path).is_file() for path in self._checksums)
        return bool(self._checksums) and whole and noted.endswith(content(self._checksum_lines()))

    def _converted(self, checkouts: Checkouts) -> dict[str, bytes]:
        with checkouts.folders(self.sources) as folders:
            try:
                return {path: content(rows) for path, rows in self._corpus.convert(*folders).items()}
            except (OSError, ValueError, LookupError, ParseError, BadZipFile) as error:
                raise InputError(f"cannot convert {self.name} ({error}); {_CURE}") from None

    def deliver(self, checkouts: Checkouts, record: bool) -> None:
        files = self._converted(checkouts)
        found = {path: checksum(unpacked) for path, unpacked in files.items()}
        if not any(files.values()):
            raise InputError(f"{self.sources[0].url} does not hold {self.name}; {_CURE}")
        if record:
            self._registry.record(self.name, found)
            self._checksums = found
        if wrong := found.items() ^ self._checksums.items():
            raise InputError(f"{min(wrong)[0]} of {self.name} does not come out with its pinned checksum; {_CURE}")
        for path, unpacked in files.items():
            store(self._output / path, unpacked)
        # Written last, so that an interrupted run begins this corpus again.
        origins = [f"{source.terms}\nFrom {source.url} at {source.commit}" for source in self.sources]
        store(self._receipt, content([*origins, "SHA-256, unpacked:", *self._checksum_lines()]))


def deliver_all(orders: list[Order], record: bool) -> None:
    """One repository that is out of reach does not cost the other corpora."""
    failures = []
    with tempfile.TemporaryDirectory() as scratch:
        checkouts = Checkouts((source for order in orders for source in order.sources), Path(scratch))
        for order in orders:
            try:
                order.deliver(checkouts, record)
            except InputError as error:
                if len(orders) == 1:
                    raise
                warn(str(error))
                failures.append(order.name)
    if failures:
        raise InputError(f"could not get {', '.join(failures)}; see the warnings above, and run this again")


@click.command(help=__doc__, epilog=f"The corpora: {', '.join(catalogue.REGISTRY_OF)}.")
@click.argument("corpora", nargs=-1)
@click.option("-o", "--output", type=Path, required=True, help="The folder of corpora.")
@click.option("--mirrors", type=Path, help="JSON with another url, or commit, for some sources.")
@click.option("--record", is_flag=True, help="Convert again, and pin the checksums of what comes out.")
def data(corpora: tuple[str, ...], output: Path, mirrors: Path | None, record: bool) -> None:
    known = catalogue.read_sources(mirrors)
    orders = [Order(name, known, output) for name in catalogue.corpora_for(corpora or catalogue.REGISTRY_OF)]
    for terms in dict.fromkeys(source.terms for order in orders for source in order.sources):
        say(terms)
    deliver_all([order for order in orders if record or not order.is_there()], record)


if __name__ == "__main__":
    run_command(data)
