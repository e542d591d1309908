"""Trains the part-of-speech tagger on CoNLL-U treebanks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import conllu
import numpy as np
from conllu.exceptions import ParseException

from sltclean.errors import InputError
from sltclean.features.vocabulary import Vocabulary
from sltclean.models.model import Part
from sltclean.text import flags
from sltclean.text.reading import read_lines
from sltclean.text.words import Splitter, Word
from sltclean.train.arrays import weights_part
from sltclean.train.perceptron import Perceptron

_EPOCHS = 5
_MOST_TAGS = 64
_MOST_FEATURES = 90_000
_LOWER_CASE_SHARE = 0.3
# Treebanks draw these borders differently, so a universal tag stands for its whole family.
_FAMILIES = {"AUX": "VERB", "PROPN": "NOUN", "SCONJ": "CONJ", "CCONJ": "CONJ"}


class TaggedSentence(NamedTuple):
    doc: str
    words: list[Word]
    tags: list[tuple[str, str]]  # XPOS, which may be empty, and the family of UPOS


def read_conllu(path: Path) -> Iterator[tuple[str, conllu.TokenList]]:
    """Each sentence with its document's name."""
    doc, block, found = "", [], False
    for number, line in enumerate([*read_lines(path), ""], 1):
        if line.strip():
            if not line.startswith("#") and line.rstrip().count("\t") != 9:
                raise InputError(f"{path}, line {number}: not ten tab-separated columns; give a CoNLL-U file")
            block.append(line)
        elif block:
            try:
                sentence = conllu.parse("\n".join(block))[0]
            except (ParseException, ValueError) as error:
                raise InputError(f"{path}, before line {number}: {error}; give a CoNLL-U file") from None
            doc, block, found = sentence.metadata.get("newdoc id", doc), [], found or bool(sentence)
            yield doc, sentence
    if not found:
        raise InputError(f"{path} has no sentence; give a CoNLL-U file")


def read_tagged(path: Path, splitter: Splitter) -> Iterator[TaggedSentence]:
    """A contraction is one word, with its parts' tags joined: "don't" is VBP+RB."""
    for doc, sentence in read_conllu(path):
        tokens = {token["id"]: token for token in sentence if isinstance(token["id"], int)}
        spans = {t["id"][0]: (t["id"][2], t["form"]) for t in sentence if isinstance(t["id"], tuple) and "-" in t["id"]}
        words, tags, done = [], [], 0
        for number, token in tokens.items():
            if number <= done:
                continue
            done, form = spans.get(number, (number, token["form"]))
            fine = "+".join(tokens[k]["xpos"] or "" for k in range(number, done + 1) if k in tokens).strip("+")
            for word in splitter.split(form):
                if not word.flags & flags.HESITATION:
                    words.append(word)
                    tags.append((fine, _FAMILIES.get(token["upos"], token["upos"])))
        if words:
            yield TaggedSentence(doc, words, tags)


class TagSet:
    """The commonest XPOS tags, or UPOS where no treebank has any. A word with UPOS alone allows several tags."""

    def __init__(self, sentences: Sequence[TaggedSentence]) -> None:
        pairs = Counter(tag for sentence in sentences for tag in sentence.tags)
        if not any(fine for fine, _ in pairs):
            pairs = Counter({(family, family): count for (_, family), count in pairs.items()})
        counts: Counter[str] = Counter()
        for (fine, _), count in pairs.items():
            counts[fine] += count
        self.names = [fine for fine, _ in counts.most_common() if fine][:_MOST_TAGS]
        self._numbers = {name: number for number, name in enumerate(self.names)}
        self._by_family: dict[str, tuple[int, ...]] = defaultdict(tuple)
        for (fine, family), count in pairs.items():
            if fine in self._numbers and count >= 0.1 * counts[fine]:
                self._by_family[family] += (self._numbers[fine],)

    def allowed(self, fine: str, family: str) -> tuple[int, ...]:
        number = self._numbers.get(fine, self._numbers.get(fine.partition("+")[0]))
        return self._by_family[family] if number is None else (number,)


def train_tagger(sentences: Sequence[TaggedSentence], tag_set: TagSet, vocabulary: Vocabulary) -> Part:
    rng, perceptron = Random(0), Perceptron(len(tag_set.names))
    examples = [
        (sentence.words, [tag_set.allowed(*tag) for tag in sentence.tags], all(fine for fine, _ in sentence.tags))
        for sentence in sentences
    ]
    # Coarse tags can only confirm a guess, so the first pass has the fine ones alone.
    for epoch in range(_EPOCHS + 1):
        rng.shuffle(examples)
        for words, allowed, fine in examples:
            if rng.random() < _LOWER_CASE_SHARE:
                words = [Word(word.norm, flags=word.flags & ~(flags.CAPITAL | flags.ALL_CAPITALS)) for word in words]
            if epoch or fine:
                perceptron.learn_tags(vocabulary.sentence(words, 0, len(words)), allowed)
    return {**weights_part(*perceptron.averaged(), 0.25, _MOST_FEATURES), "tags": np.array(tag_set.names)}
