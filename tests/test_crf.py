import numpy as np
from conftest import ROOT

from sltclean.detectors.base import KINDS
from sltclean.models.model import detector_of
from sltclean.train import crf
from sltclean.train.corpora import read_labelled
from sltclean.train.labelling import labelled_sentences
from sltclean.train.steps import Progress


def test_the_decoder_agrees_with_crfsuites_marginals(en):
    units = read_labelled(ROOT / "recipes/sentences/en/disfluent.txt")[:150]
    sentences = [sentence for unit in units for sentence in labelled_sentences(unit, en.model.splitter)]
    extractor = en.model.extractor
    examples = [crf.example_of(words, labels, extractor) for words, labels in sentences]
    attributes = crf.Attributes(examples[:100])
    with crf.trained_crfsuite(examples[:100], attributes, 5, 1.0, Progress()) as tagger:
        detector = detector_of(extractor, crf.export(tagger, attributes))
        for (words, _), example in zip(sentences[100:], examples[100:], strict=True):
            tagger.set(attributes.of(example))
            expected = np.zeros((len(example.labels), len(KINDS)))
            for i, row in enumerate(expected):
                for label in tagger.labels():
                    row[KINDS.index(label.partition("/")[0])] += tagger.marginal(label, i)
            # The difference is that of rounding the weights.
            np.testing.assert_allclose(detector.probabilities(words)[extractor.features(words)[0]], expected, atol=0.02)
