"""Two detectors that give the five tags, from words and parts of speech alone. They find no discourse markers."""

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import COPY, FILLER, FLUENT, KINDS, NON_COPY, Probabilities
from sltclean.detectors.edit_tags import OUTSIDE, TAGS, Scores
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.hidden_events import event_chances
from sltclean.features.language_model import LanguageModel
from sltclean.features.sentence import Sentence
from sltclean.features.tables import Table, hash_words, keys_of, mix_hashes
from sltclean.text import flags
from sltclean.text.copies import is_copy
from sltclean.text.words import Word, sentence_ends

Hashes = NDArray[np.uint64]
Arrays = dict[str, NDArray[np.generic]]
EVENTS = hash_words([f"<{tag}>" for tag in TAGS])
# The offsets of the words, and of the tags, that make each feature.
_GRAMS = ((0,), (1,), (-1, 0), (0, 1), (-2, -1, 0), (0, 1, 2))
_LONGEST = 1000  # words at once


def tagged(extractor: Extractor, words: list[Word]) -> Sentence:
    sentence = extractor.vocabulary.sentence(words, 0, len(words))
    extractor.tagger.tag(sentence)
    return sentence


def forms_and_tags(sentence: Sentence) -> tuple[Hashes, Hashes]:
    """Both between the marks of start and end."""
    forms = sentence.forms()
    tags = forms.copy()
    tags[1:-1] = sentence.tags()
    return forms, tags


def gram_keys(sentences: Sequence[Sentence]) -> NDArray[np.uint32]:
    """A row of feature keys for each token of the sentences."""
    padded = [[np.concatenate([own[:1], own, own[-1:]]) for own in forms_and_tags(sentence)] for sentence in sentences]
    ends = np.cumsum([len(forms) for forms, _ in padded])
    places = np.concatenate([np.arange(start + 2, end - 2) for start, end in pairwise([0, *ends])])
    columns = [keys_of(np.ones(len(places), dtype=np.uint64))]
    for symbols in map(np.concatenate, zip(*padded, strict=True)):
        for offsets in _GRAMS:
            hashes = np.full(len(places), len(columns) + 1, dtype=np.uint64)
            for offset in offsets:
                hashes = mix_hashes(hashes, symbols[places + offset])
            columns.append(keys_of(hashes))
    return np.stack(columns, axis=1)


class TagClassifier:
    def __init__(self, extractor: Extractor) -> None:
        self._extractor = extractor

    def chances(self, sentence: Sentence) -> NDArray[np.float64]:
        """A row for each token, and a column for each of `TAGS`."""
        raise NotImplementedError

    def tag_scores(self, words: list[Word]) -> Scores:
        """For each word of a sentence but the hesitations."""
        parts = (tagged(self._extractor, words[start : start + _LONGEST]) for start in range(0, len(words), _LONGEST))
        return [row for sentence in parts for row in self.chances(sentence).tolist()]

    def probabilities(self, words: list[Word]) -> Probabilities:
        rows = np.zeros((len(words), len(KINDS)), dtype=np.float32)
        rows[:, FILLER] = 1
        for start, end in pairwise([0, *sentence_ends(words)]):
            sources = [i for i in range(start, end) if not words[i].flags & flags.HESITATION]
            fluent = np.clip([row[OUTSIDE] for row in self.tag_scores(words[start:end])], 0, 1)
            rows[sources, FILLER], rows[sources, FLUENT], rows[sources, COPY] = 0, fluent, 1 - fluent
            for edited, run in groupby(range(len(sources)), (fluent < 0.5).__getitem__):
                own = [sources[n] for n in run] if edited else []
                later = words[own[-1] + 1 : min(own[-1] + 40, end)] if own else []
                if own and not is_copy([words[i] for i in own], [w for w in later if not w.flags & _UNSPOKEN]):
                    rows[own, NON_COPY], rows[own, COPY] = rows[own, COPY], 0
        return rows

    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]:
        return list(map(self.probabilities, lines))


_UNSPOKEN = flags.HESITATION | flags.MARKER


class HiddenEventModel(TagClassifier):
    """A 4-gram model of word and tag pairs, in which a word's tag follows it as a token of its own."""

    def __init__(self, extractor: Extractor, part: Arrays) -> None:
        super().__init__(extractor)
        keys = part["keys"].astype(np.uint32)
        self._model = LanguageModel(keys, part["values"].astype(np.uint16))
        self._known = Table(keys, np.zeros(len(keys), dtype=np.uint32))

    def chances(self, sentence: Sentence) -> NDArray[np.float64]:
        pairs, unknown = event_symbols(sentence)
        return event_chances(self._model, np.where(self._known.look_up(keys_of(pairs)) >= 0, pairs, unknown), EVENTS)


def event_symbols(sentence: Sentence) -> tuple[Hashes, Hashes]:
    """Each word with its part of speech, and what stands for it if it is rare."""
    forms, tags = forms_and_tags(sentence)
    pairs, unknown = forms.copy(), forms.copy()
    pairs[1:-1], unknown[1:-1] = mix_hashes(forms, tags)[1:-1], mix_hashes(np.full_like(tags, EVENTS[0]), tags)[1:-1]
    return pairs, unknown


class MaximumEntropyTagger(TagClassifier):
    def __init__(self, extractor: Extractor, part: Arrays) -> None:
        super().__init__(extractor)
        keys, labels = part["keys"].astype(np.uint32), [TAGS.index(label) for label in part["labels"].tolist()]
        self._rows = Table(keys, np.arange(len(keys), dtype=np.uint32))
        # The last row stands for the features that have none.
        self._weights = np.zeros((len(keys) + 1, len(TAGS)))
        self._weights[:-1, labels] = part["weights"].astype(float) * float(part["scale"])
        self._unseen = np.array([0 if tag in labels else -np.inf for tag in range(len(TAGS))])
        if not (labels and np.isfinite(self._weights).all()):
            raise ValueError("the weights are out of range")

    def chances(self, sentence: Sentence) -> NDArray[np.float64]:
        keys = gram_keys([sentence])
        rows = np.maximum(self._rows.look_up(keys.ravel()), -1).reshape(keys.shape)
        scores = self._weights[rows].sum(axis=1) + self._unseen
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        return np.asarray(odds / odds.sum(axis=1, keepdims=True))
