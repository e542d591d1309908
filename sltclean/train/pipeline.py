"""Trains a whole model."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random

from sltclean.detectors.base import FLUENT
from sltclean.errors import InputError
from sltclean.detectors.extractor import Extractor
from sltclean.models.model import Model, Part, detector_of, extractor_of
from sltclean.text import flags
from sltclean.text.lexicon import Lexicon
from sltclean.text.words import Splitter
from sltclean.train import crf, forms
from sltclean.train.data import FOLDS, Corpus, TrainingData, fold_of
from sltclean.train.labelling import labelled_sentences
from sltclean.train.resources import Resources
from sltclean.train.steps import Progress, Steps
from sltclean.train.synthetic import Synthesiser, parallelisms
from sltclean.train.units import Unit
from sltclean.version import __version__

Folded = tuple[int, Unit]
_ROUGH_SENTENCES = 45_000


@dataclass(frozen=True)
class Settings:
    """Amounts of prose are shares of the labelled words, so that they suit a corpus of any size."""

    fluent_prose: float = 0.3
    synthetic_prose: float = 0.3
    parallel_prose: float = 0.05
    mined_prose: float = 0.5  # at most
    mining_threshold: float = 0.1
    epochs: int = 12
    l2: float | None = None
    threshold: float = 0.5


def train_model(
    language: str,
    lexicon: Lexicon,
    data: TrainingData,
    settings: Settings | None = None,
    base: Model | None = None,
    work: Path | None = None,
    progress: Progress | None = None,
) -> Model:
    """Train a model. With `work`, finished steps are kept in that folder, and a second run goes on from them."""
    settings = settings or Settings()
    if not any(set(unit.labels) & set("EDR") for corpus in data.labelled for unit in corpus.units):
        raise InputError("the labelled text marks no repair and no discourse marker; see docs/training.md")
    splitter, steps = Splitter(lexicon), Steps(work, progress or Progress())
    resources = Resources(data, splitter, base, steps)
    parts = {**resources.parts(), "commas": resources.commas()}
    parts["crf"] = _CrfTraining(data, settings, splitter, resources, steps).run()
    manifest = {
        "language": language,
        "threshold": settings.threshold,
        "lexicon": lexicon.lists,
        "made_by": f"sltclean {__version__}",
        "training_data": data.sources,
        "settings": asdict(settings),
    }
    return Model(manifest, parts)


class _CrfTraining:
    """Two rounds: the first model shows which lines of prose would be harmed, and the second learns from them."""

    def __init__(
        self, data: TrainingData, settings: Settings, splitter: Splitter, resources: Resources, steps: Steps
    ) -> None:
        self._data, self._settings, self._splitter, self._resources = data, settings, splitter, resources
        self._steps, self._progress = steps, steps.progress
        self._extractors: list[Extractor] = [
            extractor_of(resources.parts(fold), splitter.lexicon) for fold in range(FOLDS)
        ]

    def run(self) -> Part:
        settings, rng = self._settings, Random(0)
        labelled = [folded for corpus in self._data.labelled for folded in _shown(corpus, rng)]
        size = sum(len(unit.words) for _, unit in labelled)
        prose = [(fold_of("", line), Unit.fluent(line)) for line in self._data.prose]
        rng.shuffle(prose)
        plain = _first_words(prose, settings.fluent_prose * size)
        spoiled = self._synthetic(_first_words(reversed(prose), settings.synthetic_prose * size), rng)
        examples = self._examples(labelled + _varied(plain + spoiled, rng) + self._parallel(prose, size, rng))
        if prose and settings.mined_prose:
            # A rough model finds the hard lines as well as a good one.
            rough = self._train("rough-crf", examples[:: 1 + len(examples) // _ROUGH_SENTENCES], 4, None)
            examples += self._examples(_first_words(self._harmed(prose, rough), settings.mined_prose * size))
        return self._train("crf", examples, settings.epochs, settings.l2)

    def _synthetic(self, prose: list[Folded], rng: Random) -> list[Folded]:
        spoken = (unit for corpus in self._data.labelled for unit in corpus.units)
        synthesiser = Synthesiser(self._splitter, self._resources.vocabulary, self._resources.tagger, spoken, rng)
        return [(fold, unit) for fold, units in _by_fold(prose) for unit in synthesiser.disfluent(units)]

    def _parallel(self, prose: list[Folded], size: int, rng: Random) -> list[Folded]:
        function_words = self._splitter.lexicon.function_words
        joined = [(fold, unit) for fold, own in _by_fold(prose) for unit in parallelisms(own, rng, function_words)]
        rng.shuffle(joined)
        return _first_words(joined, self._settings.parallel_prose * size)

    def _examples(self, units: list[Folded]) -> list[crf.Example]:
        examples = (
            crf.example_of(words, labels, self._extractors[fold])
            for fold, unit in self._progress.over("features", units)
            for words, labels in labelled_sentences(unit, self._splitter)
        )
        return [example for example in examples if example.labels]

    def _train(self, name: str, examples: list[crf.Example], epochs: int, l2: float | None) -> Part:
        if not examples:
            raise InputError("no labelled sentence is free of '?' labels; label some in full")
        inputs = [epochs, l2, *(item for example in examples for item in (example.keys, example.labels))]
        return self._steps.run(name, inputs, lambda: crf.train_crf(examples, epochs, l2, self._progress))

    def _harmed(self, prose: list[Folded], part: Part) -> list[Folded]:
        """The lines in which the model suspects a word, punctuated or bare, the worst first."""
        detectors = [detector_of(extractor, part) for extractor in self._extractors]
        rng, found = Random(0), []
        for fold, unit in self._progress.over("mining the prose", prose):
            for form in (unit, forms.bare(unit, rng)) if rng.random() < 0.3 else (unit,):
                words = self._splitter.split(form.text)
                if words and not any(word.flags & flags.HESITATION for word in words):
                    suspicion = 1 - detectors[fold].probabilities(words)[:, FLUENT].min()
                    if suspicion >= self._settings.mining_threshold:
                        found.append((suspicion, fold, form))
        self._progress.note(f"{len(found)} of {len(prose)} lines of prose look disfluent to the rough model")
        return [(fold, form) for _, fold, form in sorted(found, key=lambda item: -item[0])]


def _shown(corpus: Corpus, rng: Random) -> list[Folded]:
    """The corpus's units as often as it asks. A share of a copy is a random sample."""
    shown = []
    for done in range(int(max(corpus.copies, corpus.fluent_copies)) + 1):
        for unit in corpus.units:
            copies = corpus.copies if set(unit.labels) & set("ER") else corpus.fluent_copies
            if rng.random() < copies - done:
                shown.append((fold_of(unit.doc, unit.text), unit))
    return _varied(shown, rng)


def _by_fold(units: list[Folded]) -> list[tuple[int, list[Unit]]]:
    return [(fold, [unit for own, unit in units if own == fold]) for fold in range(FOLDS)]


def _varied(units: list[Folded], rng: Random) -> list[Folded]:
    return [(fold, form) for fold, own in _by_fold(units) for form in forms.varied(own, rng)]


def _first_words(units: Iterable[Folded], words: float) -> list[Folded]:
    taken = []
    for folded in units:
        words -= len(folded[1].words)
        if words < 0:
            break
        taken.append(folded)
    return taken
