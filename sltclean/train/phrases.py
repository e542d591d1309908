"""Reads a Moses phrase table into the three likeliest translations of each source phrase."""

import html
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path

import numpy as np

from sltclean.errors import InputError
from sltclean.features.tables import hash_words, keys_of, mix_hashes
from sltclean.models.parts import Part
from sltclean.text.lexicon import normalise
from sltclean.text.reading import read_lines

LONGEST_PHRASE = 3
TRANSLATIONS = 3
# A translation far less likely than the best one is an alignment error more often than a synonym.
_LEAST_SHARE = 0.1
_NONTERMINAL = re.compile(r"\[\w+\]")
_CLITIC = re.compile(r" (?='\w)| @(?=-@)|(?<=-)@ ")

Phrase = tuple[str, ...]


def table_entries(path: Path, warn: Callable[[str], None] | None = None) -> Iterator[tuple[Phrase, Phrase, float]]:
    """Source, target and p(target | source) of each line that pairs plain words, read as a stream."""
    for number, line in enumerate(read_lines(path, warn=warn), 1):
        if not line.strip():
            continue
        fields = line.split("|||")
        # Old tables have two fields of alignments, "(0) (1)", before the scores.
        scores = next((field.split() for field in fields[2:5] if field.strip() and "(" not in field), [])
        try:
            # The usual order is p(f|e), lex(f|e), p(e|f), lex(e|f). Shorter layouts begin with p(e|f).
            probability = float(scores[2 if len(scores) >= 4 else 0])
        except (ValueError, IndexError):
            raise InputError(
                f"{path}, line {number}: expected 'source ||| target ||| scores'; check the file"
            ) from None
        source = _words(fields[0])
        if 0 < len(source) <= LONGEST_PHRASE and (target := _words(fields[1])):
            yield source, target, probability


@lru_cache(maxsize=1 << 16)
def _words(side: str) -> Phrase:
    """One side's words, or none if it has punctuation or a gap."""
    tokens = [token.partition("|")[0] for token in re.findall(r"[^ \t]+", side)]
    if len(tokens) > 1 and _NONTERMINAL.fullmatch(tokens[-1]):  # a hierarchical rule's left-hand side
        tokens.pop()
    words = _CLITIC.sub("", normalise(html.unescape(" ".join(tokens)))).split()
    return tuple(words) if all(word[0].isalnum() for word in words) else ()


def best_translations(
    entries: Iterable[tuple[Phrase, Phrase, float]], rank: Callable[[Phrase], float], most: int
) -> dict[Phrase, list[Phrase]]:
    """For the `most` source phrases that rank highest. Memory is bounded, and the entries may come in any order."""
    best: dict[Phrase, dict[Phrase, float]] = {}
    floor = -np.inf

    def pruned() -> dict[Phrase, dict[Phrase, float]]:
        return {source: best[source] for source in sorted(best, key=rank, reverse=True)[:most]}

    for source, target, probability in entries:
        if source not in best and rank(source) <= floor:
            continue
        targets = best.setdefault(source, {})
        targets[target] = max(probability, targets.get(target, probability))
        if len(targets) > TRANSLATIONS:
            del targets[min(targets, key=targets.__getitem__)]
        if len(best) >= 2 * most:
            best = pruned()
            floor = rank(next(reversed(best)))
    return {
        source: [target for target, chance in targets.items() if chance >= _LEAST_SHARE * top or top < 0]
        for source, targets in pruned().items()
        for top in [max(targets.values())]
    }


def phrases_part(translations: dict[Phrase, list[Phrase]]) -> Part:
    rows = np.zeros((len(translations), TRANSLATIONS), dtype=np.uint16)
    for row, targets in zip(rows, translations.values(), strict=True):
        row[: len(targets)] = [zlib.crc32(" ".join(t).encode("utf-8", "replace")) % 0xFFFF + 1 for t in targets]
    hashes = hash_words([source[0] for source in translations])
    for place in range(1, LONGEST_PHRASE):
        longer = np.array([len(source) > place for source in translations], dtype=bool)
        hashes[longer] = mix_hashes(hashes[longer], hash_words([s[place] for s in translations if len(s) > place]))
    return {"keys": keys_of(hashes), "translations": rows}
