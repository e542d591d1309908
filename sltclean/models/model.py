"""A model in memory: its manifest and arrays, and the working parts that are built from them."""

from typing import Any

from numpy.typing import NDArray

from sltclean.detectors.base import KINDS, Detector, Thresholds
from sltclean.detectors.crf import CrfDetector
from sltclean.detectors.extractor import Extractor
from sltclean.features.commas import CommaModel
from sltclean.features.language_model import LanguageModel
from sltclean.features.phrase_table import PhraseTable
from sltclean.features.tables import Weights
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.parser.arrangements import DEFAULT, Classifier
from sltclean.parser.cascade import Stage
from sltclean.text.lexicon import Lexicon
from sltclean.text.words import Splitter

Part = dict[str, NDArray[Any]]
PARTS = ("vocabulary", "tagger", "phrases", "word-lm", "tag-lm", "commas", "cascade", "crf")


def weights_of(part: Part, prefix: str = "") -> Weights:
    return Weights(part[f"{prefix}keys"], part[f"{prefix}weights"], float(part[f"{prefix}scale"]))


def vocabulary_of(part: Part, lexicon: Lexicon) -> Vocabulary:
    return Vocabulary(part["keys"], part["values"], lexicon.compound_links)


def cascade_of(part: Part, first: Classifier = DEFAULT) -> Stage:
    """The part holds several sets of weights, each under its name and a dot."""
    names = {name.rpartition(".")[0] for name in part}
    return Stage(first, {name: weights_of(part, f"{name}.") for name in names})


def extractor_of(parts: dict[str, Part], lexicon: Lexicon) -> Extractor:
    return Extractor(
        vocabulary_of(parts["vocabulary"], lexicon),
        Tagger(weights_of(parts["tagger"])),
        PhraseTable(parts["phrases"]["keys"], parts["phrases"]["translations"]),
        LanguageModel(parts["word-lm"]["keys"], parts["word-lm"]["values"]),
        LanguageModel(parts["tag-lm"]["keys"], parts["tag-lm"]["values"]),
        cascade_of(parts["cascade"]) if parts.get("cascade") else None,
    )


def detector_of(extractor: Extractor, crf: Part) -> Detector:
    kinds = [KINDS.index(label.partition("/")[0]) for label in crf["labels"].tolist()]
    return CrfDetector(extractor, weights_of(crf), crf["transitions"], kinds)


class Model:
    """Raises KeyError, TypeError or ValueError if the manifest and arrays do not fit together."""

    def __init__(self, manifest: dict[str, Any], parts: dict[str, Part]) -> None:
        self.manifest, self.parts = manifest, parts
        self.language: str = manifest["language"]
        self.thresholds = Thresholds(**manifest["thresholds"])
        if not (isinstance(self.language, str) and self.thresholds.are_valid()):
            raise ValueError("bad language or threshold")
        self.lexicon = Lexicon(manifest["lexicon"])
        self.splitter = Splitter(self.lexicon)
        self.extractor = extractor_of(parts, self.lexicon)
        self.detector = detector_of(self.extractor, parts["crf"])
        tagger = parts["tagger"]
        self.tag_names = list(zip(tagger["tags"].tolist(), tagger["universal"].tolist(), strict=True))
        if len(self.tag_names) != tagger["weights"].shape[1]:
            raise ValueError("the tags do not fit the tagger")
        self.commas = CommaModel(weights_of(parts["commas"]), self.extractor.vocabulary, self.extractor.tagger)

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self.manifest, self.parts)
