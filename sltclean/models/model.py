"""A model in memory: its manifest and arrays, and the working parts that are built from them."""

import hashlib
import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import Calibration, Detector, Thresholds, kind_of
from sltclean.detectors.corrections import Corrections
from sltclean.detectors.crf import CrfDetector
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.lstm import Dense, Lstm
from sltclean.errors import needs_extra
from sltclean.features.commas import CommaModel
from sltclean.features.language_model import LanguageModel
from sltclean.features.phrase_table import PhraseTable
from sltclean.features.tables import Table, Weights
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.parser.arrangements import DEFAULT, Classifier
from sltclean.parser.cascade import Stage
from sltclean.parser.gate import Gate
from sltclean.text.lexicon import Lexicon
from sltclean.text.words import Splitter

Part = dict[str, NDArray[Any]]
# Every model has these, and those that its detector needs. It may have a "gate" and an "lstm".
PARTS = ("vocabulary", "tagger", "phrases", "word-lm", "tag-lm", "commas", "cascade")
DETECTOR_PARTS = {
    "crf": ("crf",),
    "hidden-event": ("hidden-event",),
    "maximum-entropy": ("maximum-entropy",),
    "transformer": ("crf", "network", "tokenizer"),
}


def file_part(data: bytes) -> Part:
    """A part that is stored as a file of another format."""
    return {"bytes": np.frombuffer(data, dtype=np.uint8)}


def weights_of(part: Part, prefix: str = "") -> Weights:
    return Weights(part[f"{prefix}keys"], part[f"{prefix}weights"], float(part[f"{prefix}scale"]))


def vocabulary_of(part: Part, lexicon: Lexicon) -> Vocabulary:
    return Vocabulary(part["keys"], part["values"], lexicon.compound_links)


def tagger_of(part: Part) -> Tagger:
    none = np.zeros(0, dtype=np.uint32)
    return Tagger(weights_of(part), Table(part.get("known.keys", none), part.get("known.tags", none)))


def cascade_of(part: Part, first: Classifier = DEFAULT) -> Stage:
    """The part holds several sets of weights, each under its name and a dot."""
    names = {name.rpartition(".")[0] for name in part}
    return Stage(first, {name: weights_of(part, f"{name}.") for name in names})


def extractor_of(parts: dict[str, Part], lexicon: Lexicon) -> Extractor:
    return Extractor(
        vocabulary_of(parts["vocabulary"], lexicon),
        tagger_of(parts["tagger"]),
        PhraseTable(parts["phrases"]["keys"], parts["phrases"]["translations"]),
        LanguageModel(parts["word-lm"]["keys"], parts["word-lm"]["values"]),
        LanguageModel(parts["tag-lm"]["keys"], parts["tag-lm"]["values"]),
        cascade_of(parts["cascade"]) if parts.get("cascade") else None,
        Gate(weights_of(parts["gate"])) if parts.get("gate") else None,
    )


def lstm_of(part: Part) -> Lstm:
    def dense(name: str) -> Dense:
        return Dense(part[f"{name}.weights"], part[f"{name}.scales"], part[f"{name}.biases"])

    count = sum(name.startswith("forwards.") and name.endswith(".weights") for name in part)
    layers = [(dense(f"forwards.{n}"), dense(f"backwards.{n}")) for n in range(count)]
    return Lstm(weights_of(part), layers, dense("hidden"), dense("labels"), list(map(kind_of, part["labels"].tolist())))


def crf_of(
    extractor: Extractor, crf: Part, calibration: Calibration | None = None, lstm: Part | None = None
) -> Detector:
    kinds, second = list(map(kind_of, crf["labels"].tolist())), lstm_of(lstm) if lstm else None
    return CrfDetector(extractor, weights_of(crf), crf["transitions"], kinds, calibration or Calibration(), second)


def detector_of(name: str, extractor: Extractor, parts: dict[str, Part], calibration: Calibration) -> Detector:
    if name == "crf":
        return crf_of(extractor, parts["crf"], calibration, parts.get("lstm"))
    if name == "transformer":
        needs_extra("neural", "the accurate model", "onnxruntime", "tokenizers")
        from sltclean.neural.detector import TransformerDetector

        network, tokenizer = (parts[part]["bytes"].tobytes() for part in ("network", "tokenizer"))
        partner = detector_of("crf", extractor, parts, Calibration())
        return TransformerDetector(network, tokenizer.decode(), partner, calibration)
    from sltclean.ilp.classifiers import CLASSIFIERS

    return CLASSIFIERS[name](extractor, parts[name])


class Model:
    """Raises KeyError, TypeError or ValueError if the manifest and arrays do not fit together."""

    def __init__(self, manifest: dict[str, Any], parts: dict[str, Part]) -> None:
        self.manifest, self.parts = manifest, parts
        self.language: str = manifest["language"]
        self.thresholds = Thresholds(**manifest["thresholds"])
        calibration = Calibration(**manifest.get("calibration", {}))
        if not (isinstance(self.language, str) and self.thresholds.are_valid() and calibration.is_valid()):
            raise ValueError("bad language, threshold or calibration")
        self.lexicon = Lexicon(manifest["lexicon"])
        self.splitter = Splitter(self.lexicon)
        self.extractor = extractor_of(parts, self.lexicon)
        self.detector_name: str = manifest.get("detector", "crf")
        self.detector = detector_of(self.detector_name, self.extractor, parts, calibration)
        if manifest.get("corrections"):
            self.detector = Corrections(self.detector, self.lexicon.prepositions)
        tagger = parts["tagger"]
        self.tag_names = list(zip(tagger["tags"].tolist(), tagger["universal"].tolist(), strict=True))
        if len(self.tag_names) != tagger["weights"].shape[1]:
            raise ValueError("the tags do not fit the tagger")
        self.commas = CommaModel(weights_of(parts["commas"]), self.extractor.vocabulary, self.extractor.tagger)

    @property
    def digest(self) -> str:
        """It changes with all that a stored model's results depend on."""
        digest = hashlib.sha256(json.dumps(self.manifest, sort_keys=True).encode())
        for name in ("crf", "lstm") if self.manifest.get("shares_default") else ():
            digest.update(self.parts.get(name, {}).get("weights", np.zeros(0)).tobytes())
        return digest.hexdigest()

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self.manifest, self.parts)


def crf_model(model: Model) -> Model:
    """A transformer's model without the transformer."""
    return Model({**model.manifest, "detector": "crf", "calibration": {}}, model.parts)
