"""From a unit's letters to the CRF's labels."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from sltclean.detectors.base import LABELS
from sltclean.text import flags
from sltclean.text.lexicon import Lexicon
from sltclean.text.reparanda import TERM, letters_of, reparanda, runs
from sltclean.text.units import Unit
from sltclean.text.words import Splitter, Word, sentence_ends

_LONGEST_MARKER, _LEAST_MARKER_COUNT = 4, 3
_BITS = {label: 1 << n for n, label in enumerate(LABELS)}
ANY_LABEL = sum(_BITS.values())


def crf_labels(words: list[Word], letters: list[str], breaks: set[int]) -> list[str]:
    """The kind of each word; in a reparandum also its place, since first and last words behave differently."""
    labels = ["filler" if letter in "FD" else "fluent" for letter in letters]
    for start, end, kind in reparanda(words, letters, breaks):
        inside = [i for i in range(start, end) if letters[i] == "E"]
        for i in inside:
            place = "only" if len(inside) == 1 else "first" if i == start else "last" if i == end - 1 else "inner"
            labels[i] = f"{kind}/{place}"
    return labels


def labelled_sentences(unit: Unit, splitter: Splitter) -> Iterator[tuple[list[Word], list[str]]]:
    """The unit's sentences with their CRF labels. One with an undecided word is left out."""
    words = splitter.split(unit.text)
    letters, breaks = letters_of(unit, words)
    labels = crf_labels(words, letters, breaks)
    start = 0
    for end in sentence_ends(words):
        if "?" not in letters[start:end]:
            yield words[start:end], labels[start:end]
        start = end


def target_sentences(unit: Unit, splitter: Splitter) -> Iterator[tuple[list[Word], list[int]]]:
    """The unit's sentences for a network. Each word has a bit for every one of `LABELS` that would be right."""
    words = splitter.split(unit.text)
    letters, breaks = letters_of(unit, words)
    by_letter = {"?": ANY_LABEL, "P": _BITS["padding"]}
    labels = crf_labels(words, letters, breaks)
    targets = [by_letter.get(letter) or _BITS[label] for letter, label in zip(letters, labels, strict=True)]
    for i, word in enumerate(() if unit.marks_padding else words):
        if letters[i] == "O" and word.flags & flags.PADDING:
            targets[i] |= _BITS["padding"]
    for start, end in pairwise([0, *sentence_ends(words)]):
        yield words[start:end], targets[start:end]


def with_own_markers(lexicon: Lexicon, units: Iterable[Unit]) -> Lexicon:
    """The lexicon, and the phrases that the units mark as fillers: only a listed one is ever examined."""
    splitter = Splitter(lexicon)
    counts: Counter[str] = Counter()
    for unit in units:
        if "D" in unit.labels or "F" in unit.labels:
            words = splitter.split(unit.text)
            letters, _ = letters_of(unit, words)
            spoken = [
                "O" if word.flags & flags.HESITATION else letter for word, letter in zip(words, letters, strict=True)
            ]
            for start, end in runs(spoken, "DF"):
                if end - start <= _LONGEST_MARKER and not any(word.flags & TERM for word in words[start:end]):
                    counts[" ".join(word.norm for word in words[start:end])] += 1
    own = sorted(phrase for phrase, count in counts.items() if count >= _LEAST_MARKER_COUNT)
    return Lexicon({**lexicon.lists, "discourse-markers": [*lexicon.lists["discourse-markers"], *own]})
