"""What a worker does with one file."""

import hashlib
from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path, PurePath
from typing import Any, BinaryIO, NamedTuple

from sltclean.cleaner import cleaners_for
from sltclean.errors import OutputError, SltcleanError
from sltclean.formats.document import NotATranscriptError
from sltclean.formats.files import clean_into
from sltclean.formats.language_choice import Deciders
from sltclean.formats.registry import SUFFIXES, Layout, format_by_name
from sltclean.formats.signs import refuse_foreign, start_of
from sltclean.formats.source import LARGEST_FILE
from sltclean.formats.tally import Tally
from sltclean.models.store import SHIPPED_NAMES
from sltclean.text.reading import BinaryInputError, check_encoding, open_input
from sltclean.text.writing import replacing_file
from sltclean.version import __version__

STATUSES = ("cleaned", "unchanged", "skipped", "failed")


class Outcome(NamedTuple):
    path: str  # within the folder
    status: str
    digest: str = ""  # of the input, the model and the options
    tally: Tally | None = None
    error: str = ""
    warning: str = ""
    reason: str = ""  # why it was skipped
    output_digest: str = ""


class Task(NamedTuple):
    path: str
    passed_over: str = ""  # why it is not to be read, as in "is hidden"
    earlier: Outcome | None = None  # of the last run that cleaned it
    refusal: str = ""  # why it cannot be cleaned, if that is known


@lru_cache(maxsize=2)
def _deciders(arguments: tuple[tuple[str, Any], ...], digest: str) -> Deciders:
    """A cluster's worker outlives a job, and `digest` keeps it from using a model that has changed since."""
    return {language: cleaner.decider for language, cleaner in cleaners_for(dict(arguments)).items()}


@dataclass(frozen=True)
class Job:
    """It is sent to other machines, so its paths are absolute, and it names its model instead of holding it."""

    source: Path
    target: Path
    cleaning: tuple[tuple[str, Any], ...]
    layout: Layout
    digest: str = ""

    @classmethod
    def of(cls, source: Path, target: Path, cleaning: dict[str, Any], **reading: Any) -> "Job":
        """Raises at once for options that cannot work."""
        model, rules = cleaning["model"], cleaning["rules"]
        paths = {
            "model": model if model in SHIPPED_NAMES else Path(model).resolve(),
            "rules": rules and rules.resolve(),
        }
        layout = Layout(**reading, tokenized=cleaning["tokenized"])
        layout.check()
        models = [cleaner.model.digest for cleaner in cleaners_for(cleaning).values()]
        settings = cleaning | reading | {"model": models, "rules": rules and rules.read_bytes()}
        settings |= {"language": None, "keep": sorted(cleaning["keep"]), "encoding": check_encoding(layout.encoding)}
        digest = hashlib.sha256(ascii([__version__, sorted(settings.items())]).encode()).hexdigest()
        return cls(source.resolve(), target.resolve(), tuple((cleaning | paths).items()), layout, digest)

    def wants(self, path: str) -> bool:
        """Whether a file of this name may be a transcript."""
        return bool(self.layout.format or format_by_name(PurePath(path)))

    def load(self) -> Deciders:
        return _deciders(self.cleaning, self.digest)

    def run(self, tasks: Iterable[Task]) -> list[Outcome]:
        return list(map(self._outcome, tasks))

    def _outcome(self, task: Task) -> Outcome:
        path, source = task.path, self.source / task.path
        if task.refusal:
            return Outcome(path, "failed", error=task.refusal)
        if task.passed_over:
            return Outcome(path, "skipped", reason=f"{source} {task.passed_over}")
        try:
            if self.wants(path):
                return self._cleaned(task)
            refuse_foreign(source)
            return Outcome(path, "skipped", reason=f"{source} is not named like a transcript; see --format")
        except SltcleanError as error:
            is_other = isinstance(error, BinaryInputError) and source.suffix.lower() not in SUFFIXES
            if is_other or isinstance(error, NotATranscriptError):
                return Outcome(path, "skipped", reason=str(error))
            return Outcome(path, "failed", error=str(error))
        except (OSError, MemoryError) as error:
            return Outcome(path, "failed", error=f"cannot clean {source} ({str(error) or 'out of memory'})")

    def _cleaned(self, task: Task) -> Outcome:
        source, target, earlier = self.source / task.path, self.target / task.path, task.earlier
        warnings: list[str] = []
        with open_input(source, unpack=False) as file:
            layout = self._layout_for(source)
            name = layout.format_of(source, start_of(file.fileno(), layout.encoding))
            # A file that is too large will be refused, and should be at once.
            digest = "" if name != "text" and source.stat().st_size > LARGEST_FILE else _digest(source, self.digest)
            if earlier and earlier.digest == digest and _holds(target, earlier.output_digest):
                return earlier
            tally = clean_into(file, str(source), name, layout, self.load(), partial(_output, target), warnings.append)
        output_digest = _digest(target) if target.is_file() else ""
        return Outcome(task.path, "cleaned", digest, tally, warning="; ".join(warnings), output_digest=output_digest)

    def _layout_for(self, source: Path) -> Layout:
        """`--format` and `--field` are for files whose name tells no other format than text."""
        layout, suffix = self.layout, source.suffix.lower()
        if suffix == ".tsv" and (layout.field or layout.format == "text"):
            return layout
        if SUFFIXES.get(suffix, "text") != "text":
            return replace(layout, format=None, wrapped=False, field=None)
        if layout.format not in (None, "text"):
            refuse_foreign(source)
        return layout


def _digest(path: Path, salt: str = "") -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, lambda: hashlib.sha256(salt.encode())).hexdigest()


def _holds(target: Path, digest: str) -> bool:
    """An output may have been cut short, or replaced by a run that was killed before it could say so."""
    try:
        return target.is_file() and _digest(target) == digest
    except OSError:
        return False


def _output(target: Path) -> AbstractContextManager[BinaryIO]:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"cannot write {target} ({error.strerror}); check its folder") from None
    return replacing_file(target)
