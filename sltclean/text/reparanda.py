"""A labelled unit's letters on the splitter's words, and the reparanda that they mark."""

from collections.abc import Iterator
from itertools import accumulate, groupby

from sltclean.text import flags
from sltclean.text.copies import is_copy
from sltclean.text.units import Unit
from sltclean.text.words import Word

TERM = flags.MARKER | flags.EDITING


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


def runs(letters: list[str], wanted: str) -> Iterator[tuple[int, int]]:
    start = 0
    for found, run in groupby(letters, lambda letter: letter in wanted):
        end = start + len(list(run))
        if found:
            yield start, end
        start = end


def _resolve_removed(words: list[Word], letters: list[str]) -> None:
    """Removed words of unknown kind are a reparandum, but for the listed terms at their end."""
    for start, end in list(runs(letters, "R")):
        following = words[end].norm if end < len(words) else ""
        while end > start and words[end - 1].flags & TERM and words[end - 1].norm != following:
            end -= 1
            letters[end] = "D"
        letters[start:end] = "E" * (end - start)


def reparanda(words: list[Word], letters: list[str], breaks: set[int]) -> Iterator[tuple[int, int, str]]:
    """The start, end and kind of each reparandum. Hesitations may stand inside one."""
    for start, end in runs(letters, "EF"):
        edited = [i for i in range(start, end) if letters[i] == "E"]
        first = 0
        for k, i in enumerate(edited):
            if k + 1 == len(edited) or breaks.intersection(range(i + 1, edited[k + 1] + 1)):
                later = range(i + 1, min(i + 40, len(words)))
                following = [words[j] for j in later if letters[j] not in "FD"]
                copied = is_copy([words[j] for j in edited[first : k + 1]], following)
                yield edited[first], i + 1, "copy" if copied else "non-copy"
                first = k + 1
