"""Trains the model that says whether a comma belongs between two words."""

from collections.abc import Iterable
from random import Random

import numpy as np

from sltclean.features.commas import comma_features
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.models.parts import Part
from sltclean.text import flags
from sltclean.text.words import Word
from sltclean.train.arrays import no_weights, weights_part
from sltclean.train.linear import Design, logistic_weights

_SHARE_WITHOUT_COMMA = 0.2  # of the gaps without a comma, this share is sampled
_MOST_FEATURES = 60_000


def train_commas(sentences: Iterable[list[Word]], vocabulary: Vocabulary, tagger: Tagger) -> Part:
    rng, rows, answers = Random(0), [], []
    for words in sentences:
        sentence = vocabulary.sentence(words, 0, len(words))
        tagger.tag(sentence)
        for i, source in enumerate(sentence.sources()[:-1], 1):
            pause = words[source].pause
            if pause == flags.COMMA or (pause == flags.NO_PAUSE and rng.random() < _SHARE_WITHOUT_COMMA):
                rows.append(np.array(comma_features(sentence, i), dtype=np.uint32))
                answers.append(pause == flags.COMMA)
    if len(set(answers)) < 2:
        return no_weights()
    design = Design(rows)
    weights = logistic_weights(design.matrix, answers, 0.1)
    weights[design.bias] += np.log(_SHARE_WITHOUT_COMMA)  # the correction for sampling
    return weights_part(design.keys, weights, 0.02, _MOST_FEATURES)
