"""The AMI meetings, from NITE XML."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from recipes.corpora.corpus import Files, Row
from recipes.corpora.speech import Speech, labelled_file
from sltclean.text.units import core

_FOLDER = "ami_public_manual_1.6.2"
_NITE = "{http://nite.sourceforge.net/}"
_ID = re.compile(r"id\((.*?)\)")
_SPLITS = {"dev": "ES2005", "test": "ES2008 IS1009", "train": "ES2002 ES2006 IS1001 IS1003 TS3005 TS3007"}
# A later label overrules an earlier one.
_LABELS = {"?": "disrupt sot other delete", "D": "dm eet", "E": "reparandum stutter", "F": "hesit"}
# Under these, a "reparandum" is a word that is wrong, and not one that was replaced.
_SLIPS = ("mistake", "omiss", "order")


class _Speaker:
    def __init__(self, words: Element, kinds: dict[str, str]) -> None:
        self._kinds, self._speech = kinds, Speech()
        self._order = {element.get(f"{_NITE}id"): n for n, element in enumerate(words)}
        self._word_at: dict[int, int] = {}
        self._times: list[float] = []
        self._ends = {0}
        for n, element in enumerate(words):
            if element.tag == "w" and element.text:
                self._read(n, element, element.text.replace("_", "").replace(" ", ""))

    def _read(self, n: int, element: Element, word: str) -> None:
        word = word.rstrip("-") + "-" if element.get("trunc") == "true" else word
        self._speech.hear(word if core(word) or word in ",.?!" else ",")
        if len(self._speech.words) > len(self._times):
            self._word_at[n] = len(self._times)
            self._times.append(float(element.get("starttime") or (self._times or [0])[-1]))
        if word in ".?!":
            self._ends.add(len(self._times))

    def _kind(self, node: Element) -> str | None:
        pointer = node.find(f"{_NITE}pointer[@role='dsfl-type']")
        return None if pointer is None else self._kinds.get(_ID.findall(pointer.get("href", ""))[0])

    def _words_under(self, node: Element) -> list[int]:
        found: set[int] = set()
        for child in node.iter(f"{_NITE}child"):
            if named := [self._order[name] for name in _ID.findall(child.get("href", "")) if name in self._order]:
                found.update(self._word_at[n] for n in range(named[0], named[-1] + 1) if n in self._word_at)
        return sorted(found)

    def label(self, nodes: list[Element]) -> None:
        labels = self._speech.labels
        for label, kinds in _LABELS.items():
            for node in (node for node in nodes if self._kind(node) in kinds.split()):
                for i in self._words_under(node):
                    labels[i] = label
        for node in nodes:
            parts = (self._words_under(part) for part in node.findall("dsfl") if self._kind(part) == "reparandum")
            for words in filter(None, parts):
                if self._kind(node) not in _SLIPS:
                    self._speech.repairs.append((words[0], words[-1] + 1, self._words_under(node)[-1] + 1))
                for i in words if self._kind(node) in _SLIPS else ():
                    labels[i] = labels[i].replace("E", "O")

    def sentences(self) -> Iterator[tuple[float, Row]]:
        for start, end in pairwise(sorted({*self._ends, len(self._times)})):
            yield self._times[start], self._speech.row(start, end)


def _meeting(folder: Path, doc: str, kinds: dict[str, str]) -> list[Row]:
    timed = []
    for file in sorted(folder.glob(f"words/{doc}.*.words.xml")):
        speaker = _Speaker(parse(file).getroot(), kinds)
        if (layer := folder / "disfluency" / file.name.replace(".words.", ".disfluency.")).exists():
            speaker.label(list(parse(layer).iter("dsfl")))
        timed += [(time, {"doc": doc, "speaker": file.name.split(".")[1], **row}) for time, row in speaker.sentences()]
    return [row for _, row in sorted(timed, key=lambda item: item[0])]


def convert_unlabelled(root: Path) -> Files:
    """The meetings without a layer of disfluencies, a sentence a line."""
    folder = root / _FOLDER
    spoken, labelled = (
        {file.name.split(".")[0] for file in folder.glob(f"{layer}/*.xml")} for layer in ("words", "disfluency")
    )
    rows = (row for doc in sorted(spoken - labelled) for row in _meeting(folder, doc, {}))
    return {"unlabelled/ami.en.txt.xz": [" ".join(row["words"]) for row in rows]}


def convert(root: Path) -> Files:
    folder = root / _FOLDER
    kinds = {
        kind.get(f"{_NITE}id", ""): kind.get("name", "") for kind in parse(folder / "ontologies/dsfl-types.xml").iter()
    }
    files: dict[str, list[Row]] = defaultdict(list)
    for split, series in _SPLITS.items():
        for doc in (name + session for name in series.split() for session in "abcd"):
            files[labelled_file("ami", split)] += _meeting(folder, doc, kinds)
    return dict(files)
