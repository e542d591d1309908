"""From a sentence's words to what the transformer reads: word pieces, and cues for what pieces do not show.

Punctuation and hesitations are cues on their neighbours and take no position, which saves a quarter of the time.
"""

from collections.abc import Container, Iterator
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from sltclean.text import flags
from sltclean.text.words import Word

LONGEST_WINDOW = 80  # in pieces, with the two that frame it
_CONTEXT = 14  # pieces that a window sees on each side of the words that it labels
_AROUND = 14  # words on each side of a wanted one; with fewer, the network finds less
_MOST_PIECES = 3
_FAR = 16
# The pauses before and after, hesitations, shape, listed terms, then five distances to copies. 0 is "no word".
_CUE_SIZES = (1, 8, 8, 4, 16, 8, _FAR, _FAR, _FAR, _FAR, _FAR)
_CUE_STARTS = np.array(list(accumulate(_CUE_SIZES))[:-1], dtype=np.int32)
CUES, CUE_VALUES = len(_CUE_STARTS), sum(_CUE_SIZES)


class Window(NamedTuple):
    """Row `places[k]` holds the first piece of the word with index `sources[k]`, which this window labels."""

    pieces: NDArray[np.int32]
    cues: NDArray[np.int32]
    places: list[int]
    sources: list[int]


def tokenizer_of(description: str) -> Any:
    """From the text of a tokenizer.json. In tokenizers 1, only a compiled tokenizer encodes."""
    tokenizer: Any = Tokenizer.from_str(description)
    return tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer


class Encoder:
    """`tokenizer` is the text of a tokenizer.json."""

    def __init__(self, tokenizer: str) -> None:
        self._tokenizer = tokenizer_of(tokenizer)
        self._opening, self._closing = self._tokenizer.encode("").ids
        self._unknown = self._tokenizer.token_to_id("[UNK]") or self._tokenizer.token_to_id("<unk>") or 0
        self.size: int = self._tokenizer.get_vocab_size()
        self._pieces = lru_cache(maxsize=100_000)(self._split)

    def _split(self, spelling: str) -> list[int]:
        encoded = self._tokenizer.encode(spelling.encode(errors="ignore").decode(), add_special_tokens=False)
        lettered = [n for n in encoded.ids if self._tokenizer.id_to_token(n).strip("▁#'-.")]
        return lettered[: _MOST_PIECES - 1] + lettered[_MOST_PIECES - 1 :][-1:] or [self._unknown]

    def _pieces_of(self, word: Word) -> list[int]:
        if word.flags & flags.NOT_SPEECH and len(word.norm) > 1:
            return [self._unknown]
        spelling = word.norm[:40]
        return self._pieces(spelling.capitalize() if word.flags & flags.CAPITAL else spelling)

    def windows(
        self, words: list[Word], start: int, end: int, wanted: Container[int] | None = None
    ) -> Iterator[Window]:
        """Windows that label each of the words `start:end` once, hesitations apart; or those near `wanted` ones."""
        sources = [i for i in range(start, end) if not words[i].flags & flags.HESITATION]
        pieces = [self._pieces_of(words[i]) for i in sources]
        lengths = [len(own) for own in pieces]
        places = list(accumulate(lengths, initial=0))
        cues = _cues(words, sources, start, end)
        count = len(sources)
        stretches = (
            [(0, count)] if wanted is None else _around([n for n in range(count) if sources[n] in wanted], count)
        )
        for left, first, last, right in (own for stretch in stretches for own in _overlapping(places, *stretch)):
            framed = [self._opening, *(piece for own in pieces[left:right] for piece in own), self._closing]
            rows = np.zeros((len(framed), CUES), dtype=np.int32)
            rows[1:-1] = np.repeat(cues[left:right], lengths[left:right], axis=0)
            own = [place - places[left] + 1 for place in places[first:last]]
            yield Window(np.array(framed, dtype=np.int32), rows, own, sources[first:last])


def _around(wanted: list[int], count: int) -> list[tuple[int, int]]:
    """Stretches of a sentence of `count` words. None leaves out just a word or two, which would save little."""
    stretches: list[tuple[int, int]] = []
    for n in wanted:
        start = stretches.pop()[0] if stretches and n - _AROUND <= stretches[-1][1] + 2 else n - _AROUND
        stretches.append((0 if start <= 2 else start, count if n + 1 + _AROUND >= count - 2 else n + 1 + _AROUND))
    return stretches


def _overlapping(places: list[int], start: int, end: int) -> Iterator[tuple[int, int, int, int]]:
    """The words that each window sees, around those that it labels, from word `start` up to word `end`."""
    first = start
    while first < end:
        left = right = first
        while left > start and places[first] - places[left - 1] <= _CONTEXT:
            left -= 1
        while right < end and places[right + 1] - places[left] <= LONGEST_WINDOW - 2:
            right += 1
        last = right
        while right < end and places[right] - places[last] < _CONTEXT:
            last -= 1
        yield left, first, last, right
        first = last


def _cues(words: list[Word], sources: list[int], start: int, end: int) -> NDArray[np.int32]:
    norms = [words[i].norm for i in sources]
    distances = zip(
        *_distances(norms),
        *_distances([f"{a} {b}" for a, b in zip(norms, [*norms[1:], ""], strict=False)]),
        _distances_to_kin([words[i] for i in sources]),
        strict=True,
    )
    rows = []
    for i, apart in zip(sources, distances, strict=True):
        own = words[i].flags
        before = words[i - 1] if i > start else None
        hesitates = i + 1 < end and words[i + 1].flags & flags.HESITATION
        hesitated = before and before.flags & flags.HESITATION
        rows.append(
            (
                before.pause if before else 7,
                words[i].pause,
                bool(hesitates) + 2 * bool(hesitated),
                bool(own & flags.CAPITAL)
                + 2 * bool(own & flags.FRAGMENT)
                + 4 * bool(own & flags.OPENS)
                + 8 * bool(own & (flags.NUMBER | flags.LETTER)),
                bool(own & flags.MARKER)
                + 2 * bool(own & flags.EDITING)
                + 4 * bool(own & (flags.DOUBLE | flags.EMPHATIC)),
                *apart,
            )
        )
    return np.array(rows, dtype=np.int32).reshape(-1, CUES) + _CUE_STARTS


def _distances(keys: list[str]) -> tuple[list[int], list[int]]:
    """How far ahead and how far back each key comes again, or 0."""
    ahead, back = [0] * len(keys), [0] * len(keys)
    seen: dict[str, int] = {}
    for i, key in enumerate(keys):
        if i - (last := seen.get(key, -_FAR)) < _FAR:
            ahead[last] = back[i] = i - last
        seen[key] = i
    return ahead, back


def _distances_to_kin(words: list[Word]) -> list[int]:
    """How far ahead another word begins as this one does: "it" and "it's", "pro-" and "problem"."""
    found = []
    for i, word in enumerate(words):
        stem = word.norm.partition("'")[0][:4]
        whole = len(stem) < 3 and not word.flags & flags.FRAGMENT
        for distance, other in enumerate(words[i + 1 : i + 7], 1):
            begins_alike = other.norm.startswith(stem) and other.norm != word.norm
            if begins_alike and (not whole or other.norm.partition("'")[0] == stem):
                found.append(distance)
                break
        else:
            found.append(0)
    return found
