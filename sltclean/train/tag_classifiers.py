"""Trains the hidden-event model and the maximum-entropy tagger."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from sltclean.detectors.edit_tags import OUTSIDE, TAGS, tags_of
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.tag_classifiers import EVENTS, event_symbols, gram_keys, tagged
from sltclean.features.sentence import Sentence
from sltclean.models.parts import Part
from sltclean.text.units import Unit
from sltclean.text.words import Splitter, Word
from sltclean.train import crf, ngrams
from sltclean.train.labelling import labelled_sentences
from sltclean.train.steps import Progress

_MOST_NGRAMS = 1_500_000
EPOCHS, L2 = 8, 1.0


class TaggedSentence(NamedTuple):
    words: list[Word]
    sentence: Sentence
    tags: list[int]  # of its tokens


def tagged_sentences(units: Iterable[Unit], splitter: Splitter, extractor: Extractor) -> list[TaggedSentence]:
    found = []
    for unit in units:
        for words, labels in labelled_sentences(unit, splitter):
            sentence = tagged(extractor, words)
            if own := [labels[i] for i in sentence.sources()]:
                tags = tags_of(["/" in label for label in own], [label.endswith(("/last", "/only")) for label in own])
                found.append(TaggedSentence(words, sentence, tags))
    return found


def train_hidden_events(sentences: Sequence[TaggedSentence], progress: Progress) -> Part:
    symbols = [event_symbols(own.sentence) for own in sentences]
    seen, counts = np.unique(np.concatenate([pairs for pairs, _ in symbols]), return_counts=True)
    lines = []
    for own, (pairs, unknown) in zip(progress.over("hidden events", sentences), symbols, strict=True):
        words = np.where(counts[np.searchsorted(seen, pairs)] > 1, pairs, unknown)
        after = [n for n, tag in enumerate(own.tags) if tag != OUTSIDE]
        lines.append(np.insert(words, np.add(after, 2), EVENTS[[own.tags[n] for n in after]]) if after else words)
    return ngrams.estimate(lines, _MOST_NGRAMS)


def sequences(sentences: Sequence[TaggedSentence]) -> list[crf.Example]:
    """The sentences with the maximum-entropy tagger's features."""
    keys, at, examples = gram_keys([own.sentence for own in sentences]), 0, []
    for _, _, tags in sentences:
        rows, at = keys[at : at + len(tags)], at + len(tags)
        examples.append(crf.Example([TAGS[tag] for tag in tags], [keys.shape[1]] * len(tags), rows.ravel()))
    return examples


def train_maximum_entropy(sentences: Sequence[TaggedSentence], progress: Progress) -> Part:
    """A CRF over sequences of one word is a maximum-entropy classifier."""
    examples = sequences(sentences)
    attributes = crf.Attributes(examples, TAGS[OUTSIDE])
    with crf.trained_crfsuite(examples, attributes, EPOCHS, L2, progress, singly=True) as tagger:
        return {name: array for name, array in crf.export(tagger, attributes).items() if name != "transitions"}


TRAINERS: dict[str, Callable[[Sequence[TaggedSentence], Progress], Part]] = {
    "hidden-event": train_hidden_events,
    "maximum-entropy": train_maximum_entropy,
}
