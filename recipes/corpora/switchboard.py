"""The Switchboard Dialog Act Corpus: slash units, turns in their real order, and Penn trees."""

import csv
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from recipes.corpora.corpus import Files, Row
from recipes.corpora.speech import Speech, labelled_file

_NOISE = re.compile(r"\*.*|<+[^>]*>+|\(\(|\)\)|#|--")
_TOKEN = re.compile(r"\{[A-Z]|(?<!\S)-/|[\[\]+}/]|[^\s\[\]+{}/]+")
_LONGEST_REPAIR = 40  # words; a bracket that is open for longer was forgotten
_SPLITS = {"train": range(4000), "test": range(4000, 4154), "dev": range(4500, 5000)}


class _Turn(NamedTuple):
    speaker: str
    act: str
    start: int  # among the speaker's words
    end: int


class _Conversation:
    def __init__(self, doc: str, records: list[dict[str, str]]) -> None:
        self._doc, self._records = doc, records
        self._speech: dict[str, Speech] = defaultdict(Speech)
        self._slashes: dict[str, list[int]] = defaultdict(lambda: [0])
        self._turns: list[_Turn] = []
        for record in records:
            self._read(record["caller"], record["act_tag"], record["text"])
        for speech in self._speech.values():
            speech.close_all()

    def _read(self, speaker: str, act: str, text: str) -> None:
        speech, slashes = self._speech[speaker], self._slashes[speaker]
        start = len(speech.words)

        def forgot_a_bracket() -> bool:
            return bool(speech.brackets) and len(speech.words) - speech.brackets[0][0] > _LONGEST_REPAIR

        if act != "+" and slashes[-1] == start:
            speech.braces.clear()
            if forgot_a_bracket():
                speech.close_all()
        for token in _TOKEN.findall(_NOISE.sub(" ", text)):
            if token not in ("/", "-/"):
                speech.hear(token)
                continue
            if forgot_a_bracket():
                speech.close_all()
            # A unit does not end inside a repair.
            if not speech.brackets and slashes[-1] < len(speech.words):
                slashes.append(len(speech.words))
        if len(speech.words) > start:
            self._turns.append(_Turn(speaker, act, start, len(speech.words)))

    def units(self) -> list[Row]:
        """In the order of the turns that they begin in."""
        found = []
        for speaker, speech in self._speech.items():
            own = [(turn.end, n) for n, turn in enumerate(self._turns) if turn.speaker == speaker]
            for start, end in pairwise(sorted({*self._slashes[speaker], len(speech.words)})):
                _, turn = own[bisect_right(own, start, key=lambda item: item[0])]
                found.append(((turn, start), {"doc": self._doc, "speaker": speaker, **speech.row(start, end)}))
        return [row for _, row in sorted(found, key=lambda item: item[0])]

    def turns(self) -> Iterator[Row]:
        for speaker, act, start, end in self._turns:
            speech = self._speech[speaker]
            # The repair begins in a later turn if only fillers follow its interruption point in this one.
            spanning = {
                i - start
                for first, point, _ in speech.repairs
                if first < end and point > start and set(speech.labels[point:end]) <= {"F", "D"}
                for i in range(max(first, start), min(point, end))
                if speech.labels[i] == "E"
            }
            said = {"words": speech.words[start:end], "labels": speech.labels_of(start, end)}
            yield {"doc": self._doc, "speaker": speaker, "act": act, **said, "spanning": sorted(spanning)}

    def trees(self) -> list[str]:
        """A tree stands in every row that its sentence runs through, and is taken once."""
        lines: list[str] = []
        for record in self._records:
            for tree in filter(str.strip, (record["trees"] or "").split("|||")):
                line = f"{self._doc}\t{record['caller']}\t{tree}"
                if line not in (lines if record["act_tag"] == "+" else lines[-1:]):
                    lines.append(line)
        return lines


def convert(root: Path) -> Files:
    files: dict[str, list[Any]] = defaultdict(list)
    by_number = {
        int(path.name.split(".")[0].rpartition("_")[2]): path for path in root.glob("data/swda/*/sw_*.utt.csv")
    }
    for number, path in sorted(by_number.items()):
        for split in (split for split, numbers in _SPLITS.items() if number in numbers):
            with path.open(encoding="utf-8", newline="") as file:
                conversation = _Conversation(f"sw{number}", list(csv.DictReader(file)))
            files[labelled_file("switchboard", split)] += conversation.units()
            files[f"dialogue/switchboard.{split}.jsonl.xz"] += conversation.turns()
            files[f"treebanks/switchboard.{split}.trees.xz"] += conversation.trees()
    return dict(files)
