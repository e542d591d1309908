"""Makes a Moses phrase table from parallel text, with no tools to install.

Words are aligned by IBM Model 1 with a preference for the diagonal, in both directions. Phrases of up to three words
are extracted from the links on which both agree.
"""

import gzip
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recipes.training.mixture import splitter_of
from sltclean.features.tables import hash_words, keys_of
from sltclean.features.vocabulary import Vocabulary
from sltclean.text.writing import replacing_file
from sltclean.train.phrases import LONGEST_PHRASE
from sltclean.train.steps import Progress

Sentences = list[list[str]]
Links = list[tuple[int, int]]

_ITERATIONS = 5
_TENSION = 4.0
_UNALIGNED = 1e-4
_LEAST_COUNT = 2
_LONGEST_ALIGNED = 40


def _numbered(sentences: Sentences) -> NDArray[np.int64]:
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(word, len(numbers)) for words in sentences for word in words], dtype=np.int64)


def align(sources: Sentences, targets: Sentences) -> list[Links]:
    """For each pair of sentences, the positions of the words that translate each other."""
    source_words, target_words = _numbered(sources), _numbered(targets)
    widths, heights = (np.array([len(words) for words in side]) for side in (sources, targets))
    # One cell for every source word with every target word of its sentence.
    sizes = widths * heights
    sentence = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    i, j = np.divmod(np.arange(sizes.sum()) - (np.cumsum(sizes) - sizes)[sentence], heights[sentence])
    source_at, target_at = (np.cumsum(widths) - widths)[sentence] + i, (np.cumsum(heights) - heights)[sentence] + j
    prior = np.exp(-_TENSION * np.abs((i + 0.5) / widths[sentence] - (j + 0.5) / heights[sentence]))
    base = len(target_words) + 1
    pairs, pair = np.unique(source_words[source_at] * base + target_words[target_at], return_inverse=True)

    agreed = np.ones(len(pair), dtype=bool)
    for explained, given in ((target_at, pairs // base), (source_at, pairs % base)):
        chance = np.ones(len(pairs))
        for _ in range(_ITERATIONS):
            share = chance[pair] * prior
            share /= (np.bincount(explained, share) + _UNALIGNED)[explained]
            counts = np.bincount(pair, share)
            chance = counts / np.bincount(given, counts)[given]
        agreed &= share > 0.4

    links: list[Links] = [[] for _ in sources]
    for number, source, target in zip(*(values[agreed].tolist() for values in (sentence, i, j)), strict=True):
        links[number].append((source, target))
    return links


def phrase_pairs(source: list[str], target: list[str], links: Links) -> Iterator[tuple[str, str]]:
    """The short phrases whose words link only to each other. Unlinked words may stand at a source phrase's edge."""
    targets_of: list[list[int]] = [[] for _ in source]
    sources_of: list[list[int]] = [[] for _ in target]
    for i, j in links:
        targets_of[i].append(j)
        sources_of[j].append(i)
    for start in range(len(source)):
        linked: list[int] = []
        for end in range(start + 1, min(start + LONGEST_PHRASE, len(source)) + 1):
            linked += targets_of[end - 1]
            span = range(min(linked), max(linked) + 1) if linked else range(0)
            if 0 < len(span) <= LONGEST_PHRASE and all(start <= i < end for j in span for i in sources_of[j]):
                yield " ".join(source[start:end]), " ".join(target[span.start : span.stop])


def write_table(sources: Sentences, targets: Sentences, links: list[Links], path: Path) -> None:
    counts = Counter(pair for row in zip(sources, targets, links, strict=True) for pair in phrase_pairs(*row))
    totals: Counter[str] = Counter()
    for (source, _), count in counts.items():
        totals[source] += count
    with replacing_file(path) as file, gzip.GzipFile("", "wb", 3, file, mtime=0) as table:
        for source, target in sorted(pair for pair, count in counts.items() if count >= _LEAST_COUNT):
            table.write(f"{source} ||| {target} ||| {counts[source, target] / totals[source]:.4g}\n".encode())


def _alignable(lines: list[str], language: str) -> Sentences:
    """Normalised words, with compounds split."""
    splitter = splitter_of(language)
    sentences = [[word.norm for word in splitter.split(line) if " " not in word.norm] for line in lines]
    counts = Counter(word for words in sentences for word in words)
    values = np.array([count.bit_length() << 8 for count in counts.values()], dtype=np.uint32)
    vocabulary = Vocabulary(keys_of(hash_words(list(counts))), values, splitter.lexicon.compound_links)
    parts = {word: vocabulary.split_compound(word) for word in counts}
    return [[part for word in words for part in parts[word]] for words in sentences]


def make_phrase_table(pairs: list[dict[str, str]], language: str, path: Path, progress: Progress) -> None:
    progress.start("aligning the parallel text")
    other = "en" if language == "de" else "de"
    sides = [_alignable([pair[name] for pair in pairs], name) for name in (language, other)]
    usable = [row for row in zip(*sides, strict=True) if all(0 < len(words) <= _LONGEST_ALIGNED for words in row)]
    sources, targets = [row[0] for row in usable], [row[1] for row in usable]
    write_table(sources, targets, align(sources, targets), path)
