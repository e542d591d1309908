"""The sentences that the cascade and the CRF learn from: labelled ones, fluent prose, and prose made disfluent."""

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from sltclean.detectors.base import FLUENT, Detector
from sltclean.detectors.extractor import Extractor
from sltclean.features.analysis import Analysis
from sltclean.text import flags
from sltclean.text.units import Unit
from sltclean.text.words import Splitter, Word
from sltclean.train import forms
from sltclean.train.data import FOLDS, Corpus, fold_of
from sltclean.train.labelling import labelled_sentences
from sltclean.train.synthetic import Synthesiser, parallelisms

Folded = tuple[int, Unit]
_BARE_SHARE = 0.3


class Labelled(NamedTuple):
    """A sentence as its fold's parts see it. `words` and `labels` leave out the hesitations, as its tokens do."""

    fold: int
    analysis: Analysis
    words: list[Word]
    labels: list[str]


def analysed(units: Iterable[Folded], splitter: Splitter, extractors: list[Extractor]) -> list[Labelled]:
    sentences = []
    for fold, unit in units:
        for words, labels in labelled_sentences(unit, splitter):
            analysis = extractors[fold].analyse(words, 0, len(words))
            if sources := analysis.sentence.sources():
                sentences.append(Labelled(fold, analysis, [words[i] for i in sources], [labels[i] for i in sources]))
    return sentences


def folded(units: Iterable[Unit]) -> list[Folded]:
    return [(fold_of(unit.doc, unit.text), unit) for unit in units]


def shown(corpus: Corpus, rng: Random) -> list[Folded]:
    """The corpus's units as often as it asks, in varied forms. A share of a copy is a random sample."""
    units = []
    for done in range(int(max(corpus.copies, corpus.fluent_copies)) + 1):
        for unit in corpus.units:
            copies = corpus.copies if set(unit.labels) & set("ER") else corpus.fluent_copies
            if rng.random() < copies - done:
                units.append(unit)
    spoken = [
        (fold, forms.hesitant(unit, corpus.sounds, rng) if rng.random() < corpus.hesitant_share else unit)
        for fold, unit in folded(units)
    ]
    return varied(spoken, rng, corpus.bare_share)


def _by_fold(units: list[Folded]) -> list[tuple[int, list[Unit]]]:
    return [(fold, [unit for own, unit in units if own == fold]) for fold in range(FOLDS)]


def varied(units: list[Folded], rng: Random, bare_share: float = forms.BARE) -> list[Folded]:
    return [(fold, form) for fold, own in _by_fold(units) for form in forms.varied(own, rng, bare_share)]


def made_disfluent(units: list[Folded], synthesiser: Synthesiser) -> list[Folded]:
    return [(fold, unit) for fold, own in _by_fold(units) for unit in synthesiser.disfluent(own)]


def made_parallel(units: list[Folded], splitter: Splitter, rng: Random) -> list[Folded]:
    lower_case = splitter.lexicon.function_words - splitter.lexicon.capitalised
    joined = [(fold, unit) for fold, own in _by_fold(units) for unit in parallelisms(own, rng, lower_case)]
    return rng.sample(joined, len(joined))


def suspected(prose: Iterable[Folded], splitter: Splitter, detectors: list[Detector], least: float) -> list[Folded]:
    """The lines in which their fold's detector suspects a fluent word, punctuated or bare, the worst first."""
    rng, found = Random(0), []
    for fold, unit in prose:
        for form in (unit, forms.bare(unit, rng)) if rng.random() < _BARE_SHARE else (unit,):
            words = splitter.split(form.text)
            spoken = [i for i, word in enumerate(words) if not word.flags & flags.HESITATION]
            if spoken and len(words) - len(spoken) == form.labels.count("F"):
                suspicion = 1 - detectors[fold].probabilities(words)[spoken, FLUENT].min()
                if suspicion >= least:
                    found.append((suspicion, fold, form))
    return [(fold, form) for _, fold, form in sorted(found, key=lambda item: -item[0])]


def first_words(units: Iterable[Folded], words: float) -> list[Folded]:
    taken = []
    for item in units:
        words -= len(item[1].words)
        if words < 0:
            break
        taken.append(item)
    return taken
