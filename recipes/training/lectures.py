"""Real lectures and talks, and the model-made labels of `recipes/labels/` put back on their lines."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from sltclean.errors import InputError
from sltclean.text.reading import read_lines
from sltclean.text.units import Unit

LABELS = Path(__file__).parents[1] / "labels"
ORIGINS = ("passages", "mined-1", "mined-2")
FOR_THE_JUDGE = "mined-3"  # no other part has seen these lines
DISTILLED = "distilled"  # by the accurate model, which marks no padding
_MARK = re.compile(r"([FEDP?])(\d+)-(\d+)")
_LINES_A_BLOCK = 50


@cache
def documents(file: Path) -> dict[str, list[str]]:
    """The lines of each document of a file in `speech/` or `prose/`."""
    found = defaultdict(list)
    for line in read_lines(file):
        document, text = line.split("\t", 1)
        found[document].append(text)
    return dict(found)


def set_name(file: Path) -> str:
    return file.name.partition(".tsv")[0]


def checksum(line: str) -> str:
    return f"{zlib.crc32(line.encode()):08x}"


def block_of(name: str, document: str, number: int) -> str:
    """Neighbouring lines share their words, and so stay in one fold."""
    return f"{name}/{document}/{number // _LINES_A_BLOCK}"


def labelled_lines(data: Path, language: str, origin: str) -> Iterator[Unit]:
    for file in sorted(LABELS.glob(f"{origin}/*.{language}.tsv")):
        source = next(data.glob(f"*/{file.name}.xz"), None)
        if source is None:
            raise InputError(f"{data} has no speech/{file.name}.xz or prose/{file.name}.xz; give the folder of corpora")
        document = ""
        for row in read_lines(file):
            if row.startswith("# "):
                document = row[2:]
                continue
            number, check, *marks = row.split("\t")
            line = "".join(documents(source).get(document, [])[int(number) : int(number) + 1])
            if checksum(line) != check:
                raise InputError(f"line {number} of {document} in {source} is not the one that {file} labels")
            yield _marked(line, "".join(marks), block_of(set_name(file), document, int(number)), origin != DISTILLED)


def unlabelled_lines(data: Path, language: str, name: str) -> list[str]:
    """Those of a set, such as "speech/kiosk", that stand in no file of labels. Each comes once."""
    labelled = {unit.text for origin in ORIGINS for unit in labelled_lines(data, language, origin)}
    file = data / f"{name}.{language}.tsv.xz"
    lines = (" ".join(line.split()) for document in documents(file).values() for line in document)
    return [line for line in dict.fromkeys(lines) if line not in labelled]


def _marked(line: str, marks: str, block: str, marks_padding: bool) -> Unit:
    words = line.split()
    letters = ["O"] * len(words)
    found = _MARK.findall(marks)
    for letter, start, end in found:
        letters[int(start) : int(end)] = letter * (int(end) - int(start))
    breaks = frozenset(int(end) for letter, _, end in found if letter == "E")
    return Unit(words, "".join(letters), breaks, block, marks_padding=marks_padding)
