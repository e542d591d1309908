"""Trains a whole model."""

from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from random import Random

from sltclean.decide.settings import Thresholds
from sltclean.detectors.base import Detector
from sltclean.errors import InputError
from sltclean.models.detectors import crf_of
from sltclean.models.model import Model
from sltclean.models.parts import Part, extractor_of
from sltclean.text.lexicon import Lexicon
from sltclean.text.units import Unit
from sltclean.text.words import Splitter
from sltclean.train import crf, examples, tag_classifiers
from sltclean.train.cascades import Cascades
from sltclean.train.data import FOLDS, TrainingData
from sltclean.train.examples import Folded, Labelled, first_words
from sltclean.train.gate import train_gate
from sltclean.train.labelling import with_own_markers
from sltclean.train.resources import Resources
from sltclean.train.steps import Progress, Steps, fingerprint
from sltclean.train.synthetic import Synthesiser
from sltclean.version import __version__

_ROUGH_SENTENCES = 30_000
_ROUGH_EPOCHS = 4
_ALL_UNDECIDED = "no labelled sentence is free of '?' labels; label some in full"


@dataclass(frozen=True)
class Settings:
    """Amounts of prose are shares of the labelled words, so that they suit a corpus of any size."""

    detector: str = "crf"
    fluent_prose: float = 0.3
    synthetic_prose: float = 0.3
    synthetic_speech: float = 0
    restarts: int = 8  # in a hundred synthetic disfluencies; the fewer, the more plain fillers
    parallel_prose: float = 0.05
    mined_prose: float = 0.5  # at most
    mined_hesitations: float = 0.2  # at most
    mining_threshold: float = 0.1
    most_words: int = 1_500_000  # for the cascade and the CRF
    epochs: int = 15
    l2: float | None = None
    thresholds: Thresholds = field(default_factory=Thresholds)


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
    data.check()
    lexicon = with_own_markers(lexicon, (unit for corpus in data.labelled for unit in corpus.units))
    splitter, steps = Splitter(lexicon), Steps(work, progress or Progress())
    resources = Resources(data, splitter, base, steps)
    parts = {**resources.parts(), "commas": resources.commas()}
    training = DetectorTraining(data, settings, splitter, resources, steps)
    if settings.detector == "crf":
        parts |= training.train(training.units())
    else:
        parts |= training.train_tag_classifier(training.units(), base)
    manifest = {
        "language": language,
        "detector": settings.detector,
        "thresholds": settings.thresholds._asdict(),
        "lexicon": lexicon.lists,
        "made_by": f"sltclean {__version__}",
        "training_data": data.sources,
        "settings": {name: value for name, value in asdict(settings).items() if name not in ("detector", "thresholds")},
    }
    return Model(manifest, parts)


class DetectorTraining:
    """Trains the cascade and the CRF on top of the other parts."""

    def __init__(
        self, data: TrainingData, settings: Settings, splitter: Splitter, resources: Resources, steps: Steps
    ) -> None:
        self._data, self._settings, self._splitter, self._resources = data, settings, splitter, resources
        self._steps, self._progress = steps, steps.progress
        self._folds = [resources.parts(fold) for fold in range(FOLDS)]

    def units(self) -> list[Folded]:
        """All that is learned from. A rough model shows which lines of prose would be harmed, and those are added."""
        settings, rng = self._settings, Random(0)
        units = [unit for corpus in self._data.labelled for unit in examples.shown(corpus, rng)]
        if sum(len(unit.words) for _, unit in units) > settings.most_words:
            units = first_words(rng.sample(units, len(units)), settings.most_words)
        size = sum(len(unit.words) for _, unit in units)
        prose = examples.folded(map(Unit.fluent, self._data.prose))
        rng.shuffle(prose)
        spoken = [unit for corpus in self._data.labelled for unit in corpus.units]
        synthesiser = Synthesiser(
            self._splitter, self._resources.vocabulary, self._resources.tagger, spoken, rng, settings.restarts
        )
        # Treebank sentences bring their gold trees to the cascade, unless the labelled text has them already.
        documents = {unit.doc for unit in spoken if unit.doc}
        parsed = examples.folded(tree.unit for tree in self._resources.trees() if tree.doc not in documents)
        rng.shuffle(parsed)
        parsed = first_words(parsed, settings.synthetic_prose * size / 2)
        fluent = [(fold, unit) for fold, unit in parsed if set(unit.labels) == {"O"}]
        spoiled = examples.made_disfluent(
            first_words(fluent + prose[::-1], settings.synthetic_prose * size), synthesiser
        )
        said = examples.folded(unit for unit in spoken if set(unit.labels) == {"O"})
        rng.shuffle(said)
        spoiled += examples.made_disfluent(first_words(said, settings.synthetic_speech * size), synthesiser)
        plain = [(fold, unit) for fold, unit in parsed if "E" in unit.labels]
        plain += first_words(prose, settings.fluent_prose * size)
        units += examples.varied(plain + spoiled, rng)
        units += first_words(examples.made_parallel(prose, self._splitter, rng), settings.parallel_prose * size)
        if prose and settings.mined_prose:
            detectors = self._rough_detectors(units)
            # A hesitation alone must not cost the words before it.
            hesitant = [(fold, synthesiser.hesitant(unit)) for fold, unit in prose[::3]]
            for lines, share in ((prose, settings.mined_prose), (hesitant, settings.mined_hesitations)):
                units += first_words(self._suspected(lines, detectors), share * size)
        return units

    def _rough_detectors(self, units: list[Folded]) -> list[Detector]:
        sample = self._analysed(units[:: 1 + len(units) // _ROUGH_SENTENCES], self._folds)
        rough = self._crf("rough-crf", sample, self._folds, _ROUGH_EPOCHS, None)
        return [crf_of(extractor_of(parts, self._splitter.lexicon), rough) for parts in self._folds]

    def _suspected(self, prose: list[Folded], detectors: list[Detector]) -> list[Folded]:
        # Fold by fold, one set of tables stays in the processor's cache.
        lines = self._progress.over("mining the prose", sorted(prose, key=lambda item: item[0]))
        found = examples.suspected(lines, self._splitter, detectors, self._settings.mining_threshold)
        self._progress.note(f"{len(found)} of {len(prose)} lines of prose look disfluent to the rough model")
        return found

    def train(self, units: list[Folded], blanks: dict[str, Part] | None = None) -> dict[str, Part]:
        """The parts "gate", "cascade" and "crf". `blanks` replace parts for an ablation; an empty cascade is none."""
        folds = [{**parts, **(blanks or {})} for parts in self._folds]
        sentences = self._analysed(units, folds)
        trees, teacher = self._resources.trees(), self._resources.base_cascade
        cascade: Part = {}
        gate: Part = {}
        if (trees or teacher) and "cascade" not in folds[0]:
            self._progress.start("gate")
            gate = train_gate(sentences)
            for parts in folds:
                parts["gate"] = gate
            extractors = [extractor_of(parts, self._splitter.lexicon) for parts in folds]
            cascades = Cascades(trees, sentences, extractors, teacher, self._progress)
            texts = [(unit.text, unit.labels) for _, unit in units]
            digest = fingerprint(texts, *folds, *self._data.treebanks, self._splitter.lexicon.lists)
            cascade = self._steps.run("cascade", [digest, None], partial(cascades.train, None))
            for fold, parts in enumerate(folds):
                parts["cascade"] = self._steps.run("cascade", [digest, fold], partial(cascades.train, fold))
        crf_part = self._crf("crf", sentences, folds, self._settings.epochs, self._settings.l2)
        return {"gate": gate, "cascade": cascade, "crf": crf_part}

    def train_tag_classifier(self, units: list[Folded], base: Model | None) -> dict[str, Part]:
        """It needs no cascade, but `parse` does, and the base model's serves if the tagger is the base model's too."""
        extractor = extractor_of(self._resources.parts(), self._splitter.lexicon)
        shown = (unit for _, unit in self._progress.over("tagging", units))
        sentences = tag_classifiers.tagged_sentences(shown, self._splitter, extractor)
        if not sentences:
            raise InputError(_ALL_UNDECIDED)
        name, cascade = self._settings.detector, base.parts["cascade"] if base and self._resources.base_cascade else {}
        return {"cascade": cascade, name: tag_classifiers.TRAINERS[name](sentences, self._progress)}

    def _analysed(self, units: list[Folded], folds: list[dict[str, Part]]) -> list[Labelled]:
        extractors = [extractor_of(parts, self._splitter.lexicon) for parts in folds]
        ordered = self._progress.over("tagging", sorted(units, key=lambda item: item[0]))
        sentences = examples.analysed(ordered, self._splitter, extractors)
        if not sentences:
            raise InputError(_ALL_UNDECIDED)
        return sentences

    def _crf(
        self, name: str, sentences: list[Labelled], folds: list[dict[str, Part]], epochs: int, l2: float | None
    ) -> Part:
        extractors = [extractor_of(parts, self._splitter.lexicon) for parts in folds]
        featured = [
            example
            for sentence in self._progress.over("features", sentences)
            for example in crf.examples_of(sentence.analysis, sentence.labels, extractors[sentence.fold])
        ]
        if not featured:
            raise InputError("the parser finds no repair in so little labelled text; give more")
        inputs = [epochs, l2, *(item for example in featured for item in (example.keys, example.labels))]
        return self._steps.run(name, inputs, lambda: crf.train_crf(featured, epochs, l2, self._progress))
