"""What a corpus is: its sources, its converter, and the checksums of the files that come out."""

import hashlib
import json
import lzma
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sltclean.text.writing import replacing_file

Row = dict[str, Any]
# A string is written as one line, a row as one line of JSON, and bytes as they are.
Rows = Sequence[Row] | Sequence[str] | bytes
Files = Mapping[str, Rows]  # by path in the folder of corpora


class Source(NamedTuple):
    url: str
    commit: str
    paths: Collection[str]  # patterns of a sparse checkout, as in .gitignore
    terms: str


class Corpus(NamedTuple):
    sources: Sequence[str]  # their names in the registry's file of sources
    # Takes one checked-out folder for each source, in that order. A folder may hold other sources' paths too.
    convert: Callable[..., Files]


class Registry(NamedTuple):
    """Corpora of one kind. The names of corpora, and of sources, are unique across all registries."""

    corpora: Mapping[str, Corpus]
    sources: Path  # JSON: for each name, the fields of a Source
    checksums: Path  # JSON: for each corpus and path, the SHA-256 of the unpacked content

    def read_checksums(self) -> dict[str, dict[str, str]]:
        return json.loads(self.checksums.read_bytes()) if self.checksums.exists() else {}

    def record(self, name: str, checksums: dict[str, str]) -> None:
        with replacing_file(self.checksums) as file:
            file.write(json.dumps(self.read_checksums() | {name: checksums}, indent=1, sort_keys=True).encode() + b"\n")


def content(rows: Rows) -> bytes:
    if isinstance(rows, bytes):
        return rows
    lines = (
        row if isinstance(row, str) else json.dumps(row, ensure_ascii=False, separators=(",", ":")) for row in rows
    )
    return "".join(f"{line}\n" for line in lines).encode()


def checksum(unpacked: bytes) -> str:
    return hashlib.sha256(unpacked).hexdigest()


def store(path: Path, unpacked: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing_file(path) as file:
        file.write(lzma.compress(unpacked, preset=1) if path.suffix == ".xz" else unpacked)
