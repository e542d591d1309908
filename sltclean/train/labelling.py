"""From a unit's letters to the CRF's labels."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, groupby

from sltclean.text import flags
from sltclean.text.copies import is_copy
from sltclean.text.lexicon import Lexicon
from sltclean.text.words import Splitter, Word, sentence_ends
from sltclean.train.units import Unit

_TERM = flags.MARKER | flags.EDITING
_LONGEST_MARKER, _LEAST_MARKER_COUNT = 4, 3


def letters_of(unit: Unit, words: list[Word]) -> tuple[list[str], set[int]]:
    """A letter for each of the splitter's words, and the index after each known reparandum."""
    ends = list(accumulate(len(word) + 1 for word in unit.words))
    letters, breaks, at = [], set(), 0
    for i, word in enumerate(words):
        while word.start >= ends[at]:
            at += 1
        shares = i + 1 < len(words) and words[i + 1].start < ends[at]
        stutters = word.flags & flags.FRAGMENT and (shares or unit.labels[at] == "?")
        letters.append("F" if word.flags & flags.HESITATION else "E" if stutters else unit.labels[at])
        if stutters or (at + 1 in unit.breaks and not shares):
            breaks.add(i + 1)
    _resolve_removed(words, letters)
    return letters, breaks


def _runs(letters: list[str], wanted: str) -> Iterator[tuple[int, int]]:
    start = 0
    for found, run in groupby(letters, lambda letter: letter in wanted):
        end = start + len(list(run))
        if found:
            yield start, end
        start = end


def _resolve_removed(words: list[Word], letters: list[str]) -> None:
    """Removed words of unknown kind are a reparandum, but for the listed terms at their end."""
    for start, end in list(_runs(letters, "R")):
        following = words[end].norm if end < len(words) else ""
        while end > start and words[end - 1].flags & _TERM and words[end - 1].norm != following:
            end -= 1
            letters[end] = "D"
        letters[start:end] = "E" * (end - start)


def reparanda(words: list[Word], letters: list[str], breaks: set[int]) -> Iterator[tuple[int, int, str]]:
    """The start, end and kind of each reparandum. Hesitations may stand inside one."""
    for start, end in _runs(letters, "EF"):
        edited = [i for i in range(start, end) if letters[i] == "E"]
        first = 0
        for k, i in enumerate(edited):
            if k + 1 == len(edited) or breaks.intersection(range(i + 1, edited[k + 1] + 1)):
                later = range(i + 1, min(i + 40, len(words)))
                following = [words[j] for j in later if letters[j] not in "FD"]
                copied = is_copy([words[j] for j in edited[first : k + 1]], following)
                yield edited[first], i + 1, "copy" if copied else "non-copy"
                first = k + 1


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
            for start, end in _runs(spoken, "DF"):
                if end - start <= _LONGEST_MARKER and not any(word.flags & _TERM for word in words[start:end]):
                    counts[" ".join(word.norm for word in words[start:end])] += 1
    own = sorted(phrase for phrase, count in counts.items() if count >= _LEAST_MARKER_COUNT)
    return Lexicon({**lexicon.lists, "discourse-markers": [*lexicon.lists["discourse-markers"], *own]})
