"""Labelled text."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

LABELS = "OFDERP?"


@dataclass(frozen=True, slots=True)
class Unit:
    """Space-separated words with a letter each.

    O is fluent, F a hesitation, D a discourse marker or editing term, E part of a reparandum, R removed for an
    unknown reason, P padding, and ? undecided. `breaks` holds the index after each reparandum, where that is known.
    Unless `marks_padding`, an O may be padding too.
    """

    words: Sequence[str]
    labels: str
    breaks: frozenset[int] = frozenset()
    doc: str = ""
    marks_padding: bool = False

    @classmethod
    def fluent(cls, line: str) -> "Unit":
        words = line.split()
        return cls(words, "O" * len(words))

    @property
    def text(self) -> str:
        return " ".join(self.words)

    def only(self, kept: Sequence[bool]) -> "Unit":
        """The unit without some words. A reparandum that loses its last word ends one word earlier."""
        words, labels, breaks = [], [], set()
        for i, word in enumerate(self.words):
            if kept[i]:
                words.append(word)
                labels.append(self.labels[i])
            if i + 1 in self.breaks:
                breaks.add(len(words))
        return Unit(words, "".join(labels), frozenset(breaks), self.doc, self.marks_padding)

    def respelled(self, words: Sequence[str]) -> "Unit":
        return replace(self, words=words)

    def __add__(self, other: "Unit") -> "Unit":
        breaks = self.breaks.union(len(self.words) + point for point in other.breaks)
        padding = self.marks_padding and other.marks_padding
        return Unit([*self.words, *other.words], self.labels + other.labels, breaks, self.doc, padding)

    def with_hesitations(self, sounds: dict[int, str]) -> "Unit":
        """Each sound is put before the word with its index."""
        words, labels = list(self.words), list(self.labels)
        for at in sorted(sounds, reverse=True):
            words.insert(at, sounds[at])
            labels.insert(at, "F")
        breaks = frozenset(point + sum(at < point for at in sounds) for point in self.breaks)
        return replace(self, words=words, labels="".join(labels), breaks=breaks)

    def benchmark_form(self) -> "Unit":
        """Like a recogniser's output: lower case, with no punctuation and no partial words."""
        words = [word.lower().strip(',.?!";:') for word in self.words]
        return self.respelled(words).only([bool(core(word)) and not word.endswith("-") for word in words])


def core(word: str) -> str:
    """A word without case and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", word).lower()))


def surviving(verbatim: Sequence[str], clean: Sequence[str]) -> list[bool] | None:
    """Which verbatim words make up the clean ones, or None if deletions alone cannot give them.

    Where there is a choice, the fewest runs are deleted, and after that the earlier copies.
    """
    source = [(i, key) for i, word in enumerate(verbatim) if (key := core(word))]
    target = [key for word in clean if (key := core(word))]
    # For each count of clean words found, and whether the last word was deleted: runs, earliness, kept indices.
    best: dict[tuple[int, bool], tuple[int, int, tuple[int, ...]]] = {(0, False): (0, 0, ())}
    for seen, (index, key) in enumerate(source, 1):
        options: list[tuple[tuple[int, bool], tuple[int, int, tuple[int, ...]]]] = []
        for (found, in_run), (runs, earliness, kept) in best.items():
            if len(source) - seen >= len(target) - found:
                options.append(((found, True), (runs if in_run else runs + 1, earliness, kept)))
            if target[found : found + 1] == [key]:
                options.append(((found + 1, False), (runs, earliness - index, (*kept, index))))
        best = dict(sorted(options, key=lambda option: option[1], reverse=True))
    complete = [path for (found, _), path in best.items() if found == len(target)]
    if not complete:
        return None
    deleted = {index for index, _ in source}.difference(min(complete)[2])
    return [i not in deleted for i in range(len(verbatim))]
