"""What a worker does with one file."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from sltclean.cleaner import Cleaner
from sltclean.errors import OutputError, SltcleanError
from sltclean.formats.document import NotATranscriptError
from sltclean.formats.registry import SUFFIXES, check_layout, format_of
from sltclean.formats.source import LARGEST_FILE, Source
from sltclean.formats.tally import Tally
from sltclean.formats.text import LineCleaner
from sltclean.formats.transcript import clean_source
from sltclean.models.store import SHIPPED_NAMES
from sltclean.text.reading import BinaryInputError, LineReader, check_encoding, open_input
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


class Task(NamedTuple):
    path: str
    wanted: bool  # whether it may be a transcript
    earlier: Outcome | None = None  # of the last run that cleaned it
    refusal: str = ""  # why it cannot be cleaned, if that is known


@lru_cache(maxsize=2)
def _cleaner(arguments: tuple[tuple[str, Any], ...], digest: str) -> Cleaner:
    """A cluster's worker outlives a job, and `digest` keeps it from using a model that has changed since."""
    return Cleaner(**dict(arguments))


@dataclass(frozen=True)
class Job:
    """It is sent to other machines, so its paths are absolute, and it names its model instead of holding it."""

    source: Path
    target: Path
    cleaning: tuple[tuple[str, Any], ...]
    format: str | None
    wrapped: bool
    encoding: str
    field: int | None
    digest: str = ""

    @classmethod
    def of(cls, source: Path, target: Path, cleaning: dict[str, Any], **reading: Any) -> "Job":
        """Raises at once for options that cannot work."""
        model, rules = cleaning["model"], cleaning["rules"]
        paths = {
            "model": model if model in SHIPPED_NAMES else Path(model).resolve(),
            "rules": rules and rules.resolve(),
        }
        job = cls(source.resolve(), target.resolve(), tuple((cleaning | paths).items()), **reading)
        check_layout(format_of(None, job.format, job.wrapped), job.wrapped, job.field)
        cleaner = Cleaner(**cleaning)
        settings = cleaning | reading | {"model": cleaner.model.digest, "rules": rules and rules.read_bytes()}
        settings |= {"language": None, "keep": sorted(cleaning["keep"]), "encoding": check_encoding(job.encoding)}
        return replace(job, digest=hashlib.sha256(ascii([__version__, sorted(settings.items())]).encode()).hexdigest())

    def format_for(self, path: str) -> str | None:
        """None for a file that is no transcript. `format` is for the files whose name tells no other than text."""
        by_name = SUFFIXES.get(PurePath(path).suffix.lower())
        name = self.format or by_name if by_name in (None, "text") else by_name
        return name and format_of(None, name, self.wrapped)

    def load(self) -> Cleaner:
        return _cleaner(self.cleaning, self.digest)

    def run(self, tasks: Iterable[Task]) -> list[Outcome]:
        return list(map(self._outcome, tasks))

    def _outcome(self, task: Task) -> Outcome:
        path, wanted, earlier, refusal = task
        name = self.format_for(path) if wanted else None
        if refusal or name is None:
            return Outcome(path, "failed" if refusal else "skipped", error=refusal)
        warnings: list[str] = []
        try:
            digest = self._digest(self.source / path, name)
            if earlier and earlier.digest == digest and (self.target / path).is_file():
                return earlier
            tally = self._clean(self.source / path, self.target / path, name, warnings.append)
            return Outcome(path, "cleaned", digest, tally, warning="; ".join(warnings))
        except NotATranscriptError:
            return Outcome(path, "skipped")
        except SltcleanError as error:
            if isinstance(error, BinaryInputError) and PurePath(path).suffix.lower() not in SUFFIXES:
                return Outcome(path, "skipped")
            return Outcome(path, "failed", error=str(error))
        except (OSError, MemoryError) as error:
            return Outcome(path, "failed", error=f"cannot clean {self.source / path} ({error or 'out of memory'})")

    def _digest(self, source: Path, name: str) -> str:
        with open_input(source, unpack=False) as file:
            if name != "text" and source.stat().st_size > LARGEST_FILE:
                return ""  # it will be refused, and should be at once
            return hashlib.file_digest(file, lambda: hashlib.sha256(self.digest.encode())).hexdigest()

    def _clean(self, source: Path, target: Path, name: str, warn: Callable[[str], None]) -> Tally:
        cleaner = self.load()
        with open_input(source, unpack=False) as file:
            if name != "text":
                whole = Source(file.read1, str(source), source.stat().st_size, self.encoding, warn)
                cleaned = clean_source(whole, name, cleaner.decider)
                with replacing_file(_with_folder(target)) as output:
                    output.write(cleaned.written())
                return cleaned.tally
            tally, lines = Tally(), LineCleaner(cleaner.decider, self.field, str(source))
            with replacing_file(_with_folder(target)) as output:
                for batch in LineReader(file.read1, str(source), self.encoding, warn).batches():
                    found = list(lines.tag(batch.first_number, batch.lines))
                    output.write(batch.encode([tagged.clean for tagged in found]))
                    for tagged in found:
                        tally.add(tagged.text, tagged.removals)
            return tally


def _with_folder(target: Path) -> Path:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"cannot write {target} ({error.strerror}); check its folder") from None
    return target
