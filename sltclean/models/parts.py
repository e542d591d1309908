"""A model's parts as arrays, and the working objects that are built from them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import kind_of
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.lstm import Dense, Lstm
from sltclean.detectors.screen import Screen
from sltclean.errors import MissingExtraError, SltcleanError
from sltclean.features.forest import Forest
from sltclean.features.language_model import LanguageModel
from sltclean.features.phrase_table import PhraseTable
from sltclean.features.tables import Table, Weights
from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.parser.arrangements import DEFAULT, Classifier
from sltclean.parser.cascade import Stage
from sltclean.parser.gate import Gate
from sltclean.text.lexicon import Lexicon

Part = dict[str, NDArray[Any]]
# Every model has these, and those that its detector needs.
PARTS = ("vocabulary", "tagger", "phrases", "word-lm", "tag-lm", "commas", "cascade")
OPTIONAL_PARTS = ("gate", "lstm", "screen", "judge")
# A model whose judge does not hear the CRF cleans without these.
CRF_PARTS = ("crf", "cascade", "gate", "phrases", "tag-lm")
_T = TypeVar("_T")


class PartError(ValueError):
    """The part that it names is missing, or its values do not fit together."""


@contextmanager
def blamed(name: str) -> Iterator[None]:
    """Whatever bad values raise in the block becomes a `PartError`."""
    try:
        yield
    except (PartError, MissingExtraError):
        raise
    except (AttributeError, LookupError, TypeError, ValueError, SltcleanError) as error:
        raise PartError(name) from error


def built(parts: dict[str, Part], name: str, build: Callable[[Part], _T]) -> _T:
    with blamed(name):
        return build(parts[name])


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


def language_model_of(part: Part) -> LanguageModel:
    return LanguageModel(part["keys"], part["values"])


def analyser_of(parts: dict[str, Part], lexicon: Lexicon) -> Extractor:
    """An extractor without `CRF_PARTS`. It is all that the LSTM and the commas need."""
    none = np.zeros(0, dtype=np.uint32)
    return Extractor(
        built(parts, "vocabulary", lambda part: vocabulary_of(part, lexicon)),
        built(parts, "tagger", tagger_of),
        PhraseTable(none, np.zeros((0, 3), dtype=np.uint16)),
        built(parts, "word-lm", language_model_of),
        LanguageModel(none, np.zeros(0, dtype=np.uint16)),
        None,
        None,
    )


def completed(analyser: Extractor, parts: dict[str, Part]) -> Extractor:
    return Extractor(
        analyser.vocabulary,
        analyser.tagger,
        built(parts, "phrases", lambda part: PhraseTable(part["keys"], part["translations"])),
        analyser.word_model,
        built(parts, "tag-lm", language_model_of),
        built(parts, "cascade", cascade_of) if parts.get("cascade") else None,
        built(parts, "gate", lambda part: Gate(weights_of(part))) if parts.get("gate") else None,
    )


def extractor_of(parts: dict[str, Part], lexicon: Lexicon) -> Extractor:
    return completed(analyser_of(parts, lexicon), parts)


def forest_of(part: Part) -> Forest:
    return Forest(part["names"].tolist(), part["roots"].tolist(), part["branches"], part["values"])


def lstm_of(part: Part) -> Lstm:
    def dense(name: str) -> Dense:
        return Dense(part[f"{name}.weights"], part[f"{name}.scales"], part[f"{name}.biases"])

    count = sum(name.startswith("forwards.") and name.endswith(".weights") for name in part)
    layers = [(dense(f"forwards.{n}"), dense(f"backwards.{n}")) for n in range(count)]
    return Lstm(weights_of(part), layers, dense("hidden"), dense("labels"), list(map(kind_of, part["labels"].tolist())))


def screen_of(part: Part) -> Screen | None:
    """A screen of format 3 is linear, and has no labels. Without it the LSTM reads every word."""
    return Screen(lstm_of(part), float(part["least_chance"])) if "labels" in part else None
