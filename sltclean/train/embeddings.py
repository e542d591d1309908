"""Word embeddings, their clusters, and the vocabulary that holds them."""

import zlib
from collections import Counter
from collections.abc import Callable

import numpy as np
from gensim.models import KeyedVectors, Word2Vec
from gensim.models.callbacks import CallbackAny2Vec
from sklearn.cluster import KMeans

from sltclean.features.tables import hash_words, keys_of
from sltclean.models.parts import Part

CLUSTERS = 100
EPOCHS = 6
_DIMENSIONS = 100
_LEAST_COUNT = 3
_MOST_WORDS = 150_000


class _EachEpoch(CallbackAny2Vec):  # type: ignore[misc]
    def __init__(self, tick: Callable[[], object]) -> None:
        self.tick = tick

    def on_epoch_end(self, model: Word2Vec) -> None:
        self.tick()


def train_embeddings(sentences: list[list[str]], tick: Callable[[], object]) -> KeyedVectors:
    # A narrow window groups words by how they are used rather than by topic. One worker makes runs repeatable.
    model = Word2Vec(
        vector_size=_DIMENSIONS,
        window=2,
        min_count=_LEAST_COUNT,
        max_final_vocab=_MOST_WORDS,
        workers=1,
        hashfxn=lambda word: zlib.crc32(word.encode("utf-8", "replace")),
    )
    model.build_vocab(sentences)
    if len(model.wv):
        model.train(sentences, total_examples=len(sentences), epochs=EPOCHS, callbacks=[_EachEpoch(tick)])
    return model.wv


def train_vocabulary(sentences: list[list[str]], tick: Callable[[], object]) -> Part:
    return vocabulary_part(train_embeddings(sentences, tick), sentences)


def vocabulary_part(vectors: KeyedVectors, sentences: list[list[str]]) -> Part:
    words = list(vectors.index_to_key)
    counts = Counter(word for sentence in sentences for word in sentence)
    frequency = np.array([counts[word].bit_length() for word in words], dtype=np.uint32)
    clusters = np.zeros(len(words), dtype=np.uint32)
    if words:
        means = KMeans(min(CLUSTERS, len(words)), n_init=1, random_state=0)
        # Weighting gives the frequent words, whose vectors are the reliable ones, the finer clusters.
        clusters += means.fit_predict(vectors.get_normed_vectors(), sample_weight=frequency**3.0).astype(np.uint32) + 1
    return {"keys": keys_of(hash_words(words)), "values": clusters | frequency << 8}
