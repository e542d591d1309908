"""A model in memory: its manifest and arrays, and the working parts that are built from them."""

import hashlib
import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from sltclean.detectors.base import Calibration, Detector, Witness, is_chance
from sltclean.detectors.corrections import Corrections
from sltclean.detectors.extractor import Extractor
from sltclean.errors import ModelError
from sltclean.features.commas import CommaModel
from sltclean.features.forest import Forest
from sltclean.models.detectors import DETECTORS, Asking
from sltclean.models.parts import Part, analyser_of, blamed, completed, forest_of, weights_of
from sltclean.parser.cascade import Stage
from sltclean.text.lexicon import Lexicon
from sltclean.text.words import Splitter


class Model:
    """Raises `PartError` if the manifest and arrays do not fit together.

    `later` reads the parts that cleaning does not need, once something asks for them.
    """

    def __init__(
        self, manifest: dict[str, Any], parts: dict[str, Part], later: Callable[[], dict[str, Part]] | None = None
    ) -> None:
        self.manifest, self._first_parts, self._later = manifest, parts, later
        with blamed("manifest"):
            self.language: str = manifest["language"]
            self.thresholds: dict[str, float] = dict(manifest["thresholds"])
            calibration = Calibration(**manifest.get("calibration", {}))
            self.asking = Asking(**manifest.get("asking", {}))
            if not (
                isinstance(self.language, str)
                and all(map(is_chance, self.thresholds.values()))
                and calibration.is_valid()
                and all(map(is_chance, self.asking))
            ):
                raise ValueError("bad language, threshold or calibration")
            self.detector_name: str = manifest.get("detector", "crf")
            entry = DETECTORS[self.detector_name]
        with blamed("lexicon"):
            self.lexicon = Lexicon.from_stored(manifest["lexicon"], self.language)
        self.splitter = Splitter(self.lexicon)
        self._lean = analyser_of(parts, self.lexicon)
        extractor = self._lean if later else self.extractor
        self.analyser = extractor if self.asking.crf else self._lean  # what the witness and the judge read with
        self.forest: Forest | None = None  # the judge's
        self.witness: Witness | None = None  # the detector, if there is a judge
        if parts.get("judge"):
            with blamed("judge"):
                self.forest, self.witness = (
                    forest_of(parts["judge"]),
                    entry.witness_of(self.analyser, parts, self.asking),
                )
        self.detector: Detector = self.witness or entry.build(extractor, parts, calibration)
        if manifest.get("corrections"):
            self.detector = Corrections(self.detector, self.lexicon.prepositions)
        with blamed("tagger"):
            tagger = parts["tagger"]
            self.tag_names = list(zip(tagger["tags"].tolist(), tagger["universal"].tolist(), strict=True))
            if len(self.tag_names) != tagger["weights"].shape[1]:
                raise ValueError("the tags do not fit the tagger")
        with blamed("commas"):
            self.commas = CommaModel(weights_of(parts["commas"]), extractor.vocabulary, extractor.tagger)

    @cached_property
    def parts(self) -> dict[str, Part]:
        return self._first_parts | self._later() if self._later else self._first_parts

    @cached_property
    def extractor(self) -> Extractor:
        return completed(self._lean, self.parts)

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
    """A model without its transformer and its judge."""
    return Model({**model.manifest, "detector": "crf", "calibration": {}}, without_judge(model.parts))


def without_judge(parts: dict[str, Part]) -> dict[str, Part]:
    """A judge knows how its own detectors err, and no others."""
    return {name: part for name, part in parts.items() if name != "judge"}


def parser_of(model: Model) -> Stage:
    if model.extractor.cascade is None:
        raise ModelError("this model has no parser; train it with a --treebank that has heads")
    return model.extractor.cascade
