import numpy as np
from conftest import ROOT

from sltclean.detectors.base import FLUENT, KINDS
from sltclean.models.detectors import crf_of
from sltclean.text.labelled_files import read_labelled
from sltclean.train import crf
from sltclean.train.labelling import labelled_sentences
from sltclean.train.steps import Progress


def test_the_decoder_agrees_with_crfsuites_marginals(en):
    units = read_labelled(ROOT / "recipes/sentences/en/disfluent.txt")[:200]
    sentences = [sentence for unit in units for sentence in labelled_sentences(unit, en.model.splitter)]
    extractor, examples = en.model.extractor, []
    for words, labels in sentences[:150]:
        analysis = extractor.analyse(words, 0, len(words))
        examples += crf.examples_of(analysis, [labels[i] for i in analysis.sentence.sources()], extractor)
    attributes = crf.Attributes(examples)
    with crf.trained_crfsuite(examples, attributes, 5, 1.0, Progress()) as tagger:
        detector, compared = crf_of(extractor, crf.export(tagger, attributes)), 0
        for words, _ in sentences[150:]:
            analysis = extractor.analyse(words, 0, len(words))
            expected = np.eye(len(KINDS))[[FLUENT] * len(analysis.sentence)]
            for start, counts, keys in extractor.features(analysis):
                tagger.set(attributes.of(crf.Example([], counts, keys)))
                for i, row in enumerate(expected[start : start + len(counts)]):
                    row[:] = 0
                    for label in tagger.labels():
                        row[KINDS.index(label.partition("/")[0])] += tagger.marginal(label, i)
                compared += len(counts)
            # The difference is that of rounding the weights.
            np.testing.assert_allclose(detector.probabilities(words)[analysis.sentence.sources()], expected, atol=0.02)
    assert compared > 100
