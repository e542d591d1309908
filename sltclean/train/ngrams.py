"""Language models: estimated with interpolated Kneser-Ney smoothing, or read from an ARPA file."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sltclean.errors import InputError
from sltclean.features.language_model import LOG_STEP
from sltclean.features.sentence import Sentence
from sltclean.features.tables import keys_of, mix_hashes
from sltclean.features.vocabulary import Vocabulary
from sltclean.models.parts import Part
from sltclean.text.reading import read_lines
from sltclean.text.words import Splitter

ORDER = 4
_DISCOUNT = 0.8
START, END = Sentence().forms()
Hashes = NDArray[np.uint64]


def _part(hashes: Hashes, log_probabilities: NDArray[Any], log_backoffs: NDArray[Any]) -> Part:
    low = np.clip(np.rint(-log_probabilities / LOG_STEP), 0, 255).astype(np.uint16)
    high = np.clip(np.rint(128 - log_backoffs / LOG_STEP), 0, 255).astype(np.uint16)
    keys = keys_of(hashes)
    # Of the n-grams that share a key, such as "The" and "the" in an ARPA file, the likeliest stays.
    order = np.lexsort((low, keys))
    order = order[np.unique(keys[order], return_index=True)[1]]
    return {"keys": keys[order], "values": (low | high << 8)[order]}


def estimate(sentences: Sequence[Hashes], most: int) -> Part:
    """A model of at most `most` n-grams, the most frequent ones. Each sentence has its marks of start and end."""
    symbols = np.concatenate([*sentences, np.array([START, END])])
    starts = np.flatnonzero(symbols == START)
    depth = np.arange(len(symbols)) - np.repeat(starts, np.diff(starts, append=len(symbols)))
    # For each order: the n-grams' hashes, where each first ends, and the number of the n-gram that ends at each place.
    hashes, firsts, counts = [], [], []
    numbers: list[NDArray[Any]] = []
    ending = symbols
    for n in range(ORDER):
        ending = mix_hashes(ending, np.roll(symbols, n)) if n else ending
        places = np.flatnonzero(depth >= n)
        unique, first, number, count = np.unique(ending[places], True, True, True)
        numbers.append(np.zeros(len(symbols), dtype=np.int32))
        numbers[n][places] = number
        hashes.append(unique)
        firsts.append(places[first])
        counts.append(count)
    every_count = np.sort(np.concatenate(counts))[::-1]
    too_rare = every_count[most] if len(every_count) > most else 0

    probabilities: list[NDArray[Any]] = []
    backoffs: list[NDArray[Any]] = [np.ones(len(unique)) for unique in hashes]
    for n in range(ORDER):
        weight: NDArray[Any] = counts[n]
        if n + 1 < ORDER:
            # Kneser-Ney counts the different words before an n-gram. None stands before a sentence's start.
            before = np.bincount(numbers[n][firsts[n + 1]], minlength=len(weight))
            weight = np.where(before > 0, before, weight)
        if n == 0:
            probabilities.append(weight / weight.sum())
            continue
        context, shorter = numbers[n - 1][firsts[n] - 1], numbers[n - 1][firsts[n]]
        totals = np.bincount(context, weight, len(hashes[n - 1]))
        own = np.where(counts[n] > too_rare, weight - _DISCOUNT, 0) / totals[context]
        backoffs[n - 1] = 1 - np.bincount(context, own, len(hashes[n - 1]))
        probabilities.append(own + backoffs[n - 1][context] * probabilities[n - 1][shorter])
    kept = np.concatenate(counts) > too_rare
    logs = [np.log10(np.concatenate(values)[kept]) for values in (probabilities, backoffs)]
    return _part(np.concatenate(hashes)[kept], *logs)


_SECTION = re.compile(r"\\(\d+)-grams:")
# As in KenLM. To str.split, a no-break space inside a word would end it.
_FIELD = re.compile(r"[^ \t\r]+")


def read_arpa(path: Path, splitter: Splitter, vocabulary: Vocabulary, most: int) -> Part:
    """The n-grams of up to four words, without punctuation. The file is streamed; of too many, the likeliest stay."""
    symbols: dict[str, int | None] = {"<s>": int(START), "</s>": int(END), "<unk>": None}

    def symbol(token: str) -> int | None:
        if token not in symbols:
            words = splitter.split(token.replace("&apos;", "'"))
            forms = vocabulary.sentence(words, 0, len(words)).forms()
            symbols[token] = int(forms[1]) if len(forms) == 3 and not token.startswith("&") else None
        return symbols[token]

    entries = _Likeliest(most)
    order, ended = 0, False
    for number, line in enumerate(read_lines(path), 1):
        fields = _FIELD.findall(line) if line.strip() else []
        if len(fields) == 1 and (section := _SECTION.fullmatch(fields[0])):
            order = int(section[1])
        elif fields == ["\\end\\"]:
            ended = True
            break
        elif fields and 0 < order <= ORDER:
            try:
                scores = [float(field) for field in [fields[0], *fields[order + 1 :]]]
            except ValueError:
                scores = []
            if not scores or len(fields) - order not in (1, 2) or np.isnan(scores).any():
                raise InputError(f"{path}, line {number}: not a {order}-gram of an ARPA model; check the file")
            gram = [symbol(token) for token in reversed(fields[1 : order + 1])]
            if None not in gram:
                entries.add(gram, scores[0], scores[1] if len(scores) > 1 and order < ORDER else 0)
    if not (order and ended):
        raise InputError(f"{path} is no whole ARPA model (\\1-grams: or \\end\\ is missing); give one in text form")
    return entries.part()


class _Likeliest:
    """Collects n-grams in bounded memory. They come by rising order, which lets each be ranked by its joint chance."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._entries: dict[tuple[int | None, ...], tuple[float, float, float]] = {}

    def add(self, backwards: list[int | None], log_probability: float, log_backoff: float) -> None:
        gram = tuple(backwards)
        context = self._entries.get(gram[1:]) if len(gram) > 1 else (0, 0, 0)
        if context is not None:
            entry = (context[0] + (0 if gram == (START,) else log_probability), log_probability, log_backoff)
            self._entries[gram] = max(entry, self._entries.get(gram, entry))
            if len(self._entries) >= 2 * self._most:
                self._prune()

    def _prune(self) -> None:
        self._entries = dict(sorted(self._entries.items(), key=lambda item: -item[1][0])[: self._most])

    def part(self) -> Part:
        self._prune()
        grams = np.array([gram + (0,) * (ORDER - len(gram)) for gram in self._entries], np.uint64).reshape(-1, ORDER)
        hashes = grams[:, 0].copy()
        for column in grams.T[1:]:
            hashes = np.where(column != 0, mix_hashes(hashes, column.copy()), hashes)
        scores = np.array(list(self._entries.values())).reshape(-1, 3)
        return _part(hashes, scores[:, 1], scores[:, 2])
