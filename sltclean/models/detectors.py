"""The one table of detectors, by the name that a manifest and `train --detector` give."""

from collections.abc import Callable
from typing import NamedTuple

from sltclean.detectors.base import Calibration, Detector, Witness, kind_of
from sltclean.detectors.crf import CrfDetector
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.panel import Panel
from sltclean.errors import needs_extra
from sltclean.models.parts import Part, blamed, built, lstm_of, screen_of, weights_of


class Asking(NamedTuple):
    """Where the slow detectors are asked. A judge has learned with these settings, and the manifest holds them."""

    crf: bool = True  # whether the cascade and the CRF are, in a sentence that the LSTM doubts
    network_from: float = 0  # the least doubt of the LSTM around which the transformer is


def _no_witness(extractor: Extractor, parts: dict[str, Part], asking: Asking) -> Witness:
    raise ValueError("no judge can hear this detector")


class Entry(NamedTuple):
    parts: tuple[str, ...]  # that it needs, besides those that every model has
    build: Callable[[Extractor, dict[str, Part], Calibration], Detector]
    witness_of: Callable[[Extractor, dict[str, Part], Asking], Witness] = _no_witness  # instead, with a judge


def crf_of(
    extractor: Extractor, crf: Part, calibration: Calibration | None = None, lstm: Part | None = None
) -> CrfDetector:
    with blamed("lstm"):
        second = lstm_of(lstm) if lstm else None
    kinds = list(map(kind_of, crf["labels"].tolist()))
    return CrfDetector(extractor, weights_of(crf), crf["transitions"], kinds, calibration or Calibration(), second)


def _crf(extractor: Extractor, parts: dict[str, Part], calibration: Calibration) -> Detector:
    return built(parts, "crf", lambda crf: crf_of(extractor, crf, calibration, parts.get("lstm")))


def _transformer(extractor: Extractor, parts: dict[str, Part], calibration: Calibration) -> Detector:
    network, tokenizer = _network(parts)
    from sltclean.detectors.transformer import TransformerDetector

    partner = _crf(extractor, parts, Calibration())
    with blamed("network or tokenizer"):
        return TransformerDetector(network, tokenizer, partner, calibration)


def _network(parts: dict[str, Part]) -> tuple[bytes, str]:
    needs_extra("neural", "the accurate model", "onnxruntime", "tokenizers")
    with blamed("network or tokenizer"):
        return parts["network"]["bytes"].tobytes(), parts["tokenizer"]["bytes"].tobytes().decode()


def _panel(extractor: Extractor, parts: dict[str, Part], asking: Asking) -> Witness:
    screen = built(parts, "screen", screen_of) if parts.get("screen") else None
    second = built(parts, "crf", lambda crf: (crf_of(extractor, crf), crf["labels"].tolist())) if asking.crf else ()
    return built(parts, "lstm", lambda lstm: Panel(extractor, lstm_of(lstm), lstm["labels"].tolist(), screen, *second))


def _transformer_panel(extractor: Extractor, parts: dict[str, Part], asking: Asking) -> Witness:
    network, tokenizer = _network(parts)
    from sltclean.detectors.transformer import TransformerPanel

    panel = _panel(extractor, parts, asking)
    with blamed("network or tokenizer"):
        return TransformerPanel(network, tokenizer, panel, asking.network_from)


def _hidden_event(extractor: Extractor, parts: dict[str, Part], _: Calibration) -> Detector:
    from sltclean.detectors.tag_classifiers import HiddenEventModel

    return built(parts, "hidden-event", lambda part: HiddenEventModel(extractor, part))


def _maximum_entropy(extractor: Extractor, parts: dict[str, Part], _: Calibration) -> Detector:
    from sltclean.detectors.tag_classifiers import MaximumEntropyTagger

    return built(parts, "maximum-entropy", lambda part: MaximumEntropyTagger(extractor, part))


DETECTORS = {
    "crf": Entry(("crf",), _crf, _panel),
    "hidden-event": Entry(("hidden-event",), _hidden_event),
    "maximum-entropy": Entry(("maximum-entropy",), _maximum_entropy),
    "transformer": Entry(("crf", "network", "tokenizer"), _transformer, _transformer_panel),
}
