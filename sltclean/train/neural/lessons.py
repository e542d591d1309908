"""What a network is shown in a pass: the labelled units, and a fresh draw of fluent and of spoiled prose."""

from dataclasses import dataclass
from functools import cached_property
from random import Random

from sltclean.detectors.base import FLUENT
from sltclean.models.model import Model
from sltclean.text import flags
from sltclean.text.units import Unit
from sltclean.train import examples
from sltclean.train.data import FOLDS, TrainingData
from sltclean.train.examples import Folded, first_words
from sltclean.train.labelling import labelled_sentences
from sltclean.train.synthetic import Synthesiser

_LEAST_SUSPICION = 0.005
_SHORT = 3  # words; most fluent units so short are "yeah" and "uh-huh"
_SHORT_SHARE = 0.35
_EASY_ERROR = 0.15


@dataclass(frozen=True)
class Amounts:
    """Words in each pass, as shares of the labelled words shown in it."""

    fluent_prose: float = 0.06
    suspected_prose: float = 0.15  # lines in which the default model sees a trace of a repair
    prose_with_terms: float = 0.03  # lines with a "no" or a "sorry" that corrects nothing
    parallel_prose: float = 0.03
    hesitant_prose: float = 0.035
    synthetic_prose: float = 0.11
    synthetic_speech: float = 0.04
    restarts: int = 6  # in a hundred synthetic disfluencies
    silent_restarts: float = 0  # the share of them that no hesitation marks
    easy: float = 1  # the share shown of the units that the default model is surely right about
    swaps: int = 0  # of one content word for another, beside a hundred other synthetic disfluencies


class Lessons:
    """`base` is a default model of the language, which tags the prose and finds its hard lines."""

    def __init__(self, data: TrainingData, base: Model, amounts: Amounts) -> None:
        self._data, self._base, self._amounts = data, base, amounts
        self._prose = examples.folded(map(Unit.fluent, data.prose))
        self._spoken = [unit for corpus in data.labelled for unit in corpus.units]

    @cached_property
    def _suspected(self) -> list[Folded]:
        return examples.suspected(self._prose, self._base.splitter, [self._base.detector] * FOLDS, _LEAST_SUSPICION)

    @cached_property
    def _with_terms(self) -> list[Folded]:
        split, term = self._base.splitter.split, flags.EDITING | flags.MARKER
        return [item for item in self._prose if any(word.flags & term for word in split(item[1].text)[2:-1])]

    def units(self, number: int) -> list[Unit]:
        rng, amounts, splitter = Random(number), self._amounts, self._base.splitter
        units = [
            (fold, unit)
            for corpus in self._data.labelled
            for fold, unit in examples.shown(corpus, rng)
            if len(unit.words) > _SHORT or set(unit.labels) & set("ERD") or rng.random() < _SHORT_SHARE
        ]
        size = sum(len(unit.words) for _, unit in units)

        def drawn(source: list[Folded], share: float) -> list[Folded]:
            return first_words(rng.sample(source, len(source)), share * size) if share else []

        extractor = self._base.extractor
        synthesiser = Synthesiser(
            splitter,
            extractor.vocabulary,
            extractor.tagger,
            self._spoken,
            rng,
            amounts.restarts,
            amounts.silent_restarts,
            amounts.swaps,
        )
        said = examples.folded(unit for unit in self._spoken if set(unit.labels) == {"O"} and len(unit.words) > _SHORT)
        to_spoil = drawn(self._prose, amounts.synthetic_prose) + drawn(said, amounts.synthetic_speech)
        plain = drawn(self._prose, amounts.fluent_prose) + drawn(self._with_terms, amounts.prose_with_terms)
        plain += [(fold, synthesiser.hesitant(unit)) for fold, unit in drawn(self._prose, amounts.hesitant_prose)]
        units += examples.varied(plain + examples.made_disfluent(to_spoil, synthesiser), rng)
        units = [item for item in units if rng.random() < amounts.easy or not self._is_easy(item[1])]
        units += drawn(examples.made_parallel(self._prose, splitter, rng), amounts.parallel_prose)
        if amounts.suspected_prose:
            worst = first_words(self._suspected, amounts.suspected_prose * size / 4)
            units += worst + drawn(self._suspected[len(worst) :], amounts.suspected_prose * 3 / 4)
        return [unit for _, unit in units]

    def _is_easy(self, unit: Unit) -> bool:
        return all(
            abs(chance - (label == "fluent")) < _EASY_ERROR
            for words, labels in labelled_sentences(unit, self._base.splitter)
            for chance, label in zip(self._base.detector.probabilities(words)[:, FLUENT].tolist(), labels, strict=True)
        )
