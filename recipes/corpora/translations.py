"""Reads German-English pairs from the formats in which their makers publish them."""

import csv
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from sltclean.text.reading import read_lines


class Pair(NamedTuple):
    de: str
    en: str


def _pair(de: str, en: str) -> Pair:
    return Pair(*(" ".join(side.replace("\N{ZERO WIDTH SPACE}", "").split()) for side in (de, en)))


def _translated(source: str, target: str, from_german: bool) -> Pair:
    return _pair(source, target) if from_german else _pair(target, source)


def _side_by_side(german: Sequence[str], english: Sequence[str], path: Path) -> Iterator[Pair]:
    if len(german) != len(english):
        raise ValueError(f"{path.name} has {len(german)} sentences, and its translation {len(english)}")
    return map(_pair, german, english)


def _line_files(german: Path, english: Path) -> Iterator[Pair]:
    return _side_by_side(list(read_lines(german)), list(read_lines(english)), german)


def _opus(folder: Path, *patterns: str) -> Iterator[Pair]:
    for pattern in patterns:
        for german in sorted(folder.glob(f"testsets/{pattern}.deu")):
            yield from _line_files(german, german.with_suffix(".eng"))


def opus_tatoeba(folder: Path) -> Iterator[Pair]:
    return _opus(folder, "deu-eng/tatoeba-test-v*")


def opus_news(folder: Path) -> Iterator[Pair]:
    """WMT's test sets up to 2020. From 2019 on each direction has its own. `newstestB` is a second reference."""
    return _opus(folder, "deu-eng/news*[!B]20??", "eng-deu/newstest2019", "eng-deu/newstest2020")


def anki(folder: Path) -> Iterator[Pair]:
    with ZipFile(folder / "deu-eng.zip") as archive:
        for line in archive.read("deu.txt").decode().removesuffix("\n").split("\n"):
            english, german = line.split("\t")
            yield _pair(german, english)


def wmt(folder: Path, year: int) -> Iterator[Pair]:
    """Both directions of one year, each with its first reference."""
    name = f"newstest{year}" if year < 2022 else f"generaltest{year}"
    first = "A" if year < 2023 else "refA"
    sources, references = folder / "txt/sources", folder / "txt/references"
    yield from _line_files(sources / f"{name}.de-en.src.de", references / f"{name}.de-en.ref.{first}.en")
    yield from _line_files(references / f"{name}.en-de.ref.{first}.de", sources / f"{name}.en-de.src.en")


def ntrex(folder: Path) -> Iterator[Pair]:
    return _line_files(folder / "NTREX-128/newstest2019-ref.deu.txt", folder / "NTREX-128/newstest2019-src.eng.txt")


def _segments(path: Path) -> list[str]:
    return [segment.text or "" for segment in ElementTree.parse(path).iter("seg")]


def ted(folder: Path) -> Iterator[Pair]:
    for german in sorted(folder.glob("en-de/en-de/IWSLT17.TED.*.de.xml")):
        english = german.with_name(german.name.replace(".de.xml", ".en.xml"))
        yield from _side_by_side(_segments(german), _segments(english), german)


def europarl(folder: Path) -> Iterator[Pair]:
    for split in ("dev", "test"):
        stem = f"data/Europarl7/concatenated_en2de_{split}"
        yield from _line_files(folder / f"{stem}_de.txt", folder / f"{stem}_en.txt")


def bcontrast(folder: Path) -> Iterator[Pair]:
    for split in ("train", "dev"):
        for chat in json.loads((folder / f"{split}.json").read_bytes()).values():
            for turn in chat:
                yield _translated(turn["source"], turn["target"], from_german=turn["speaker"] == "customer")


def chat_task(folder: Path) -> Iterator[Pair]:
    for split in ("train", "valid"):
        with (folder / split / "en-de.csv").open(encoding="utf-8", newline="") as file:
            for turn in csv.DictReader(file):
                yield _translated(turn["source"], turn["reference"], from_german=turn["source_language"] == "de")
