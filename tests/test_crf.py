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
    extractor, sentences, examples = en.model.extractor, [], []
    for words, labels in (sentence for unit in units for sentence in labelled_sentences(unit, en.model.splitter)):
        analysis = extractor.analyse(words, 0, len(words))
        sentences.append((words, analysis.sentence.sources()))
        examples.append(crf.Example([labels[i] for i in analysis.sentence.sources()], *extractor.features(analysis)))
    attributes = crf.Attributes(examples[:100])
    with crf.trained_crfsuite(examples[:100], attributes, 5, 1.0, Progress()) as tagger:
        detector = detector_of(extractor, crf.export(tagger, attributes))
        for (words, tokens), example in zip(sentences[100:], examples[100:], strict=True):
            tagger.set(attributes.of(example))
            expected = np.zeros((len(tokens), len(KINDS)))
            for i, row in enumerate(expected):
                for label in tagger.labels():
                    row[KINDS.index(label.partition("/")[0])] += tagger.marginal(label, i)
            # The difference is that of rounding the weights.
            np.testing.assert_allclose(detector.probabilities(words)[tokens], expected, atol=0.02)
