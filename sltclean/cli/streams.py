"""The input and output of the commands that read one file or pipe."""

import gc
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from sltclean.cleaner import Cleaner, cleaners_for
from sltclean.cli.input import Input
from sltclean.cli.messages import warn
from sltclean.cli.options import take_cleaning
from sltclean.errors import OptionError
from sltclean.formats.language_choice import LanguageChoice
from sltclean.formats.registry import Layout
from sltclean.formats.text import ChoosingLineCleaner
from sltclean.text.reading import Batch
from sltclean.text.writing import replacing_file

if TYPE_CHECKING:
    from sltclean.formats.source import Source

# From the first line's number and some lines, a string for each.
Answer = Callable[[int, list[str]], Iterable[str]]


def _filtered(clean: Answer, batch: Batch) -> bytes:
    return batch.encode(list(clean(batch.first_number, batch.lines)))


def _reported(describe: Answer, batch: Batch) -> bytes:
    return as_report(describe(batch.first_number, [line.removesuffix("\r") for line in batch.lines]))


def as_report(records: Iterable[str]) -> bytes:
    return "".join(records).encode("utf-8", "backslashreplace")


@dataclass
class Streams:
    input: Input
    output: Path | None
    processes: int
    quiet: bool
    cleaners: dict[str, Cleaner]
    lines: ChoosingLineCleaner  # for plain text

    @classmethod
    def of(cls, values: dict[str, Any], explain: bool = False) -> "Streams":
        """From a command's options."""
        cleaning = take_cleaning(values) | {"explain": explain}
        cleaners = cleaners_for(cleaning)
        file, output = (None if str(path) == "-" else path for path in (values.pop("file"), values.pop("output")))
        processes, quiet = values.pop("processes"), values.pop("quiet")
        given = Input(file, Layout(**values, tokenized=cleaning["tokenized"]))
        choice = LanguageChoice({code: own.decider for code, own in cleaners.items()}, given.name, warn)
        lines = ChoosingLineCleaner(choice, given.layout.field, given.name)
        return cls(given, output, processes, quiet, cleaners, lines)

    @property
    def format_name(self) -> str:
        return self.input.format_name

    @property
    def cleaner(self) -> Cleaner:
        """That of the input's language. Under `-l auto`, plain text tells its language only as it is heard."""
        language = self.lines.choice.language
        if language is None and self.format_name != "text":
            from sltclean.formats.transcript import read_document

            # Cleaning gives the warnings.
            choice = LanguageChoice(self.lines.choice.deciders, self.input.name, None)
            language = choice.of_document(read_document(self.input.whole, self.format_name))
        return self.cleaners[language or next(iter(self.cleaners))]

    def filter(self, clean: Answer) -> None:
        """Write a line for each line, in the way that it came."""
        self._run(partial(_filtered, clean))

    def report(self, describe: Answer) -> None:
        """Write in UTF-8 what `describe` makes of the lines."""
        self._run(partial(_reported, describe))

    def convert(self, answer: Callable[["Source"], bytes]) -> None:
        """Write what `answer` makes of the whole input."""
        with self._opened() as sink:
            sink.write(answer(self.input.whole))
            sink.flush()

    def _run(self, answer: Callable[[Batch], bytes]) -> None:
        with self._opened() as sink, self._progress() as count:
            batches = self._heard()

            def write(batch: Batch, answered: bytes) -> None:
                sink.write(answered)
                sink.flush()
                count(len(batch.lines))

            # The workers start only once the language is known.
            if self.processes == 1 or self.lines.choice.language is None:
                for batch in batches:
                    write(batch, answer(batch))
                    if self.processes > 1 and self.lines.choice.language:
                        break
            if self.processes > 1:
                from sltclean.parallel import answer_in_parallel

                answer_in_parallel(answer, batches, write, self.processes)

    def _heard(self) -> Iterator[Batch]:
        for batch in self.input.batches():
            self.lines.hear(batch.lines)
            yield batch

    @contextmanager
    def _opened(self) -> Iterator[BinaryIO]:
        # All that exists by now lasts to the end, so the collector need not look at it again.
        gc.freeze()
        with ExitStack() as stack:
            if self.output is None and sys.stdout is None:
                raise OptionError("standard output is closed; name a file with -o")
            if _is_same_file(self.input.descriptor, self.output):
                raise OptionError("the output is the input, whose removed words would be lost; write to another file")
            yield stack.enter_context(replacing_file(self.output)) if self.output else sys.stdout.buffer

    @contextmanager
    def _progress(self) -> Iterator[Callable[[int], object]]:
        """A count of lines, where someone is watching and it does not run into the text."""
        if self.quiet or not (sys.stderr and sys.stderr.isatty()) or (not self.output and sys.stdout.isatty()):
            yield lambda _: None
            return
        from tqdm import tqdm

        with tqdm(unit=" lines", delay=1, leave=False) as bar:
            yield bar.update


def _is_same_file(source: int, output: Path | None) -> bool:
    read = os.fstat(source)
    if not stat.S_ISREG(read.st_mode) or (output and not output.exists()):
        return False
    return os.path.samestat(read, output.stat() if output else os.fstat(sys.stdout.fileno()))
