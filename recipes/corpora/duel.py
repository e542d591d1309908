"""The German dialogues of DUEL and PentoRef, which share a markup, from the files of Praat and ELAN."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import parse

from recipes.corpora.corpus import Files, Row
from recipes.corpora.speech import Speech, labelled_file

_SPLITS = {"dev": (3, 12), "test": (2, 7, 10, 16), "train": (1, 4, 6, 8, 9, 11, 13, 14, 15, 18, 19)}
_TIER = re.compile(r'name = "([AB])-utts"')
_INTERVAL = re.compile(r'xmin = ([\d.]+)\s+xmax = \S+\s+text = "(.*?)"\s*\n', re.DOTALL)
_TOKEN = re.compile(r"\{[FXA](?=\s)|[{}\[\]+]|[^\s{}\[\]+]+")
# In order. DUEL writes repairs in round brackets, and clipped forms as <v="standard">spoken</v>.
_REWRITES = (
    (r'""?|[‘’]', "'"),
    (r"<?v=\s*'([^<>]*)'\s*>[^<]*</v>", r" \1 "),
    (r"<[^>]*>", " "),
    (r"[:$]", ""),
    (r"[./<>=]", " "),
    (r"\{\s*([FXA])\b", r"{\1 "),
    (r"\(", " [ "),
    (r"\)", " ] "),
)
_Utterance = tuple[float, str, str]  # its time, its speaker and its markup


def _praat(file: Path) -> Iterator[_Utterance]:
    for tier in re.split(r"item \[\d+\]", file.read_text(encoding="utf-8")):
        if name := _TIER.search(tier):
            yield from ((float(time), name[1], text) for time, text in _INTERVAL.findall(tier))


def _elan(file: Path) -> list[_Utterance]:
    document = parse(file)
    times = {slot.get("TIME_SLOT_ID"): float(slot.get("TIME_VALUE", 0)) for slot in document.iter("TIME_SLOT")}
    found = set()  # one dialogue has a speaker's utterances twice
    for tier in document.iter("TIER"):
        if (name := tier.get("TIER_ID", "")) in ("A-utts", "B-utts"):
            for said in tier.iter("ALIGNABLE_ANNOTATION"):
                start, end = times[said.get("TIME_SLOT_REF1")], times[said.get("TIME_SLOT_REF2")]
                found.add((start, end, name[0], said.findtext("ANNOTATION_VALUE", "")))
    return [(start, speaker, text) for start, _, speaker, text in sorted(found)]


def _rows(doc: str, utterances: Iterable[_Utterance]) -> Iterator[Row]:
    for _, speaker, text in sorted(utterances, key=lambda utterance: utterance[0]):
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
        speech = Speech()
        for token in _TOKEN.findall(text):
            speech.hear(token)
        speech.close_all()
        if speech.words:
            yield {"doc": doc, "speaker": speaker, **speech.row(0, len(speech.words))}


def convert(root: Path) -> Files:
    files: dict[str, list[Row]] = defaultdict(list)
    for split, numbers in _SPLITS.items():
        for doc in sorted(f"r{number}" for number in numbers):
            grid = root / f"de/transcriptions_annotations/{doc}/{doc}.TextGrid"
            files[labelled_file("duel", split)] += _rows(doc, _praat(grid))
    return dict(files)


def convert_pentoref(root: Path) -> Files:
    rows: list[Row] = []
    for part, suffix, read in (("pentocv", "eaf", _elan), ("takecv", "TextGrid", _praat)):
        for file in sorted(root.glob(f"{part.upper()}_PENTOREF/derived_data/transcription_annotation/*/*.{suffix}")):
            rows += _rows(f"{part}-{file.stem}", read(file))
    return {labelled_file("pentoref", "train"): rows}
