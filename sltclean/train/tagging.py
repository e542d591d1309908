"""Trains the part-of-speech tagger on CoNLL-U treebanks."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from random import Random

import numpy as np

from sltclean.features.tables import keys_of
from sltclean.features.vocabulary import Vocabulary
from sltclean.models.parts import Part
from sltclean.text import flags
from sltclean.text.words import Word
from sltclean.train.arrays import no_weights, weights_part
from sltclean.train.perceptron import Perceptron
from sltclean.train.treebanks import Tree

_EPOCHS = 5
_MOST_TAGS = 64
_MOST_FEATURES = 90_000
_SURE, _OFTEN = 0.985, 20
_LOWER_CASE_SHARE = 0.3
# Treebanks draw these borders differently, so a universal tag stands for its whole family.
_FAMILIES = {"AUX": "VERB", "PROPN": "NOUN", "SCONJ": "CONJ", "CCONJ": "CONJ"}


class TagSet:
    """The commonest XPOS tags, or UPOS where no treebank has any. A word with UPOS alone allows several tags."""

    def __init__(self, sentences: Sequence[Tree]) -> None:
        pairs = Counter(tag for sentence in sentences for tag in sentence.tags)
        if not any(fine for fine, _ in pairs):
            pairs = Counter({(universal, universal): count for (_, universal), count in pairs.items()})
        counts: Counter[str] = Counter()
        for (fine, _), count in pairs.items():
            counts[fine] += count
        self.names = [fine for fine, _ in counts.most_common() if fine][:_MOST_TAGS]
        self._numbers = {name: number for number, name in enumerate(self.names)}
        self._by_family: dict[str, set[int]] = defaultdict(set)
        commonest: dict[str, str] = {}
        for (fine, universal), count in pairs.most_common():
            if universal != "_":
                commonest.setdefault(fine, universal)
            if fine in self._numbers and count >= 0.1 * counts[fine]:
                self._by_family[_FAMILIES.get(universal, universal)].add(self._numbers[fine])
        self.universal = [commonest.get(name) or commonest.get(name.partition("+")[0], "X") for name in self.names]

    def allowed(self, fine: str, universal: str) -> tuple[int, ...]:
        number = self._numbers.get(fine, self._numbers.get(fine.partition("+")[0]))
        return tuple(sorted(self._by_family[_FAMILIES.get(universal, universal)])) if number is None else (number,)


def train_tagger(sentences: Sequence[Tree], tag_set: TagSet, vocabulary: Vocabulary) -> Part:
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
    names = {"tags": np.array(tag_set.names), "universal": np.array(tag_set.universal)}
    return {
        **weights_part(*perceptron.averaged(), 0.25, _MOST_FEATURES),
        **names,
        **_known(sentences, tag_set, vocabulary),
    }


def _known(sentences: Sequence[Tree], tag_set: TagSet, vocabulary: Vocabulary) -> Part:
    """The words that nearly always have one tag. They are half of a text, and need no features."""
    seen: dict[int, Counter[int]] = defaultdict(Counter)
    for sentence in sentences:
        keys = keys_of(vocabulary.sentence(sentence.words, 0, len(sentence.words)).forms()[1:-1])
        for key, tag in zip(keys.tolist(), sentence.tags, strict=True):
            if len(allowed := tag_set.allowed(*tag)) == 1:
                seen[key][allowed[0]] += 1
    best = {key: tags.most_common(1)[0] for key, tags in seen.items()}
    known = {key: tag for key, (tag, count) in best.items() if count >= max(_SURE * seen[key].total(), _OFTEN)}
    return {"known.keys": np.array([*known], np.uint32), "known.tags": np.array([*known.values()], np.uint32)}


def no_tagger() -> Part:
    return {**no_weights(), "tags": np.array(["_"]), "universal": np.array(["X"])}
