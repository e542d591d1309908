"""The German dialogues of DUEL, from Praat's TextGrids."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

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


def _utterances(grid: str) -> Iterator[tuple[float, str, Speech]]:
    for tier in re.split(r"item \[\d+\]", grid):
        name = _TIER.search(tier)
        for time, text in _INTERVAL.findall(tier) if name else ():
            for pattern, replacement in _REWRITES:
                text = re.sub(pattern, replacement, text)
            speech = Speech()
            for token in _TOKEN.findall(text):
                speech.hear(token)
            speech.close_all()
            if name and speech.words:
                yield float(time), name[1], speech


def convert(root: Path) -> Files:
    files: dict[str, list[Row]] = defaultdict(list)
    for split, numbers in _SPLITS.items():
        for doc in sorted(f"r{number}" for number in numbers):
            grid = (root / f"de/transcriptions_annotations/{doc}/{doc}.TextGrid").read_text(encoding="utf-8")
            for _, speaker, speech in sorted(_utterances(grid), key=lambda utterance: utterance[0]):
                row = {"doc": doc, "speaker": speaker, **speech.row(0, len(speech.words))}
                files[labelled_file("duel", split)].append(row)
    return dict(files)
