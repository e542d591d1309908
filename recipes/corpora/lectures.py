"""Converts lectures and talks: text for training, and the development and test sets, which share no document."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.etree.ElementTree import ParseError

from recipes.corpora.corpus import Files, Row
from recipes.corpora.lecture_sets import SETS
from recipes.corpora.speech import labelled_file

SELECTION = Path(__file__).with_name("lecture_selection.json")
LABELS = Path(__file__).with_name("lecture_labels")
_HELD_OUT = ("dev", "test")
_FEWEST_FLUENT_WORDS = 4
_MARKERS = {
    "en": ("i mean", "like,", "you know", "u+[hm]+,", "hm+"),
    "de": ("ich sag mal", "sage? ich mal", "sagen wir mal", "weißt du", "ähm?"),
}
_MARKER = re.compile(rf"\b(?:{'|'.join(_MARKERS['en'] + _MARKERS['de'])})(?!\w)", re.IGNORECASE)


def _documents(name: str, checkout: Path, split: str) -> Iterator[tuple[str, list[str]]]:
    """A document that the selection does not list is for training. Those of other splits are not opened."""
    listed = json.loads(SELECTION.read_bytes()).get(name, {})
    split_of = {document: own for own, documents in listed.items() for document in documents}
    for document, path in SETS[name].documents(checkout):
        if split_of.get(document, "train") == split:
            try:
                yield document, SETS[name].read(path)
            except (ValueError, LookupError, TypeError, AttributeError, ParseError) as error:
                raise ValueError(f"{path.relative_to(checkout)} is not in the format of {name}: {error}") from None


def convert_text(names: Sequence[str], checkout: Path) -> Files:
    """The training text of some sets of one repository."""
    return {
        f"{SETS[name].folder}/{name}.tsv.xz": [
            f"{document}\t{sentence}" for document, found in _documents(name, checkout, "train") for sentence in found
        ]
        for name in names
    }


def _counts_for_harm(sentence: str) -> bool:
    """To remove a marker is no harm, so a sentence with one says nothing."""
    return len(sentence.split()) >= _FEWEST_FLUENT_WORDS and not _MARKER.search(sentence)


def convert_fluent(names: Sequence[str], *checkouts: Path) -> Files:
    files: dict[str, list[str]] = {}
    for name, checkout in zip(names, checkouts, strict=True):
        for split in _HELD_OUT:
            lines = files.setdefault(f"fluent/lectures-{name.rpartition('.')[2]}.{split}.txt", [])
            for _, found in _documents(name, checkout, split):
                lines += filter(_counts_for_harm, found)
    return files


def labelled_passages(corpus: str, split: str, documents: dict[str, list[str]]) -> Iterator[tuple[str, int, Row]]:
    """Each labelled sentence's document, its number there, and its words with their labels."""
    for document, passage in json.loads((LABELS / f"{corpus}.{split}.json").read_bytes()).items():
        found = documents.get(document, [])
        for number, labels in enumerate(passage["labels"], passage["first"]):
            words = found[number].split() if number < len(found) else []
            if len(words) != len(labels):
                raise ValueError(f"sentence {number} of {document} has {len(words)} words for {len(labels)} labels")
            yield document, number, {"words": words, "labels": labels}


def convert_labelled(corpus: str, names: Sequence[str], *checkouts: Path) -> Files:
    files = {}
    for split in _HELD_OUT:
        documents = {
            f"{name}/{document}": found
            for name, checkout in zip(names, checkouts, strict=True)
            for document, found in _documents(name, checkout, split)
        }
        files[labelled_file(corpus, split)] = [
            {"doc": document, "line": number} | unit
            for document, number, unit in labelled_passages(corpus, split, documents)
        ]
    return files
