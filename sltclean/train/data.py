"""What a model is trained from."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from sltclean.errors import InputError
from sltclean.text import flags
from sltclean.text.units import Unit, core
from sltclean.text.words import Splitter, Word, sentence_ends
from sltclean.train.forms import BARE
from sltclean.train.steps import fingerprint

FOLDS = 4


@dataclass
class Corpus:
    """Labelled units. Each is shown `copies` times in varied forms; one without a disfluency `fluent_copies` times."""

    name: str
    units: list[Unit]
    copies: float = 2
    fluent_copies: float = 2
    bare_share: float = BARE  # of the copies, those in lower case without punctuation
    hesitant_share: float = 0  # of the copies, those that get hesitations put in
    sounds: Sequence[str] = ()  # which are drawn from these
    held_back: float = 1 / 7  # the share that the judge learns from, and no detector
    modelled: bool = True  # whether its fluent words are text for the clusters and the language models

    def part(self, held: bool) -> "Corpus":
        """The units that are held back, or the others. Those with the same fluent words stay together."""
        return replace(self, units=[unit for unit in self.units if (_lot_of(unit) < self.held_back) == held])


def _lot_of(unit: Unit) -> float:
    meant = core("".join(word for word, label in zip(unit.words, unit.labels, strict=True) if label == "O"))
    return zlib.crc32(meant.encode("utf-8", "replace")) / 2**32


@dataclass
class TrainingData:
    labelled: list[Corpus]
    prose: list[str] = field(default_factory=list)  # fluent lines
    speech: list[str] = field(default_factory=list)  # unlabelled verbatim lines
    treebanks: list[Path] = field(default_factory=list)
    phrase_table: Path | None = None
    arpa: Path | None = None
    sources: list[str] = field(default_factory=list)  # for the manifest

    def taught(self) -> "TrainingData":
        """Without the units that are held back."""
        return replace(self, labelled=[corpus.part(held=False) for corpus in self.labelled])

    def check(self) -> None:
        if not any(set(unit.labels) & set("EDR") for corpus in self.labelled for unit in corpus.units):
            raise InputError("the labelled text marks no repair and no discourse marker; see docs/training.md")


def fold_of(doc: str, text: str) -> int:
    """A document stays in one fold in every corpus; a lone line goes by its text."""
    return zlib.crc32((doc or text).encode("utf-8", "replace")) % FOLDS


def step_name(name: str, fold: int | None) -> str:
    return name if fold is None else f"{name}, fold {fold + 1} of {FOLDS}"


class Text:
    """The fluent sentences that the data holds, split into words when they are first needed."""

    def __init__(self, data: TrainingData, splitter: Splitter) -> None:
        self._data, self._splitter = data, splitter
        self._spoken = [unit for corpus in data.labelled if corpus.modelled for unit in corpus.units]

    @cached_property
    def digest(self) -> str:
        spoken = [(unit.doc, unit.text, unit.labels) for unit in self._spoken]
        return fingerprint(self._data.prose, self._data.speech, spoken, self._splitter.lexicon.lists)

    def _sentences(self, line: str) -> list[list[Word]]:
        words = self._splitter.split(line)
        ends = sentence_ends(words)
        return [words[start:end] for start, end in zip([0, *ends], ends, strict=False)]

    @cached_property
    def prose(self) -> list[tuple[int, list[Word]]]:
        """Each sentence with its fold."""
        return [(fold_of("", line), words) for line in self._data.prose for words in self._sentences(line)]

    @cached_property
    def fluent(self) -> list[tuple[int, list[Word]]]:
        """The prose, the labelled units less their disfluencies, and the speech that shows no sign of any."""
        cleaned = [
            (fold_of(unit.doc, unit.text), words)
            for unit in self._spoken
            for words in self._sentences(unit.only([label in "OP?" for label in unit.labels]).text)
        ]
        unbroken = [(FOLDS, words) for words in self._speech if _seems_fluent(words)]
        return self.prose + cleaned + unbroken

    @property
    def punctuated(self) -> list[tuple[int, list[Word]]]:
        """The prose, and the speech that has a full stop and no sign of a disfluency."""
        spoken = [(fold, words) for fold, words in self.fluent if fold == FOLDS and words[-1].pause >= flags.END]
        return self.prose + spoken

    @cached_property
    def _speech(self) -> list[list[Word]]:
        return [words for line in self._data.speech for words in self._sentences(line)]

    def spellings(self) -> list[list[str]]:
        """All text for the embeddings, which a few repairs do not harm."""
        sentences = [words for _, words in self.fluent] + [words for words in self._speech if not _seems_fluent(words)]
        unspoken = flags.HESITATION | flags.FRAGMENT
        return [[word.norm for word in words if not word.flags & unspoken] for words in sentences]


def _seems_fluent(words: list[Word]) -> bool:
    signs = flags.HESITATION | flags.FRAGMENT | flags.MARKER
    norms = [word.norm for word in words]
    repeats = any(norm in norms[i + 1 : i + 3] for i, norm in enumerate(norms))
    return not repeats and not any(word.flags & signs or word.pause == flags.DASH for word in words)
