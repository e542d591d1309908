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
from typing import TYPE_CHECKING, BinaryIO

from sltclean.cleaner import Cleaner
from sltclean.cli.messages import warn
from sltclean.errors import InputError, OptionError
from sltclean.formats.registry import check_layout, format_of
from sltclean.formats.text import LineCleaner
from sltclean.text.reading import Batch, LineReader, check_encoding, open_input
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
    file: Path | None
    output: Path | None
    processes: int
    encoding: str
    quiet: bool
    format: str | None
    wrapped: bool
    field: int | None = None

    def __post_init__(self) -> None:
        self.file, self.output = (None if str(path) == "-" else path for path in (self.file, self.output))
        self.format_name = format_of(self.file, self.format, self.wrapped)
        self.name = str(self.file or "standard input")
        check_encoding(self.encoding)
        check_layout(self.format_name, self.wrapped, self.field)

    def line_cleaner(self, cleaner: Cleaner) -> LineCleaner:
        return LineCleaner(cleaner.decider, self.field, self.name)

    def filter(self, clean: Answer) -> None:
        """Write a line for each line, in the way that it came."""
        self._run(partial(_filtered, clean))

    def report(self, describe: Answer) -> None:
        """Write in UTF-8 what `describe` makes of the lines."""
        self._run(partial(_reported, describe))

    def convert(self, answer: Callable[["Source"], bytes]) -> None:
        """Write what `answer` makes of the whole input."""
        from sltclean.formats.source import Source

        with self._opened() as (source, sink):
            size = os.fstat(source).st_size
            sink.write(answer(Source(partial(os.read, source), self.name, size, self.encoding, warn)))
            sink.flush()

    def _run(self, answer: Callable[[Batch], bytes]) -> None:
        with self._opened() as (source, sink), self._progress() as count:
            # A buffered file could not be closed while the thread of -j waits on it.
            reader = LineReader(partial(os.read, source), self.name, self.encoding, warn)

            def write(batch: Batch, answered: bytes) -> None:
                sink.write(answered)
                sink.flush()
                count(len(batch.lines))

            if self.processes == 1:
                for batch in reader.batches():
                    write(batch, answer(batch))
            else:
                from sltclean.parallel import answer_in_parallel

                answer_in_parallel(answer, reader.batches(), write, self.processes)

    @contextmanager
    def _opened(self) -> Iterator[tuple[int, BinaryIO]]:
        # All that exists by now lasts to the end, so the collector need not look at it again.
        gc.freeze()
        with ExitStack() as stack:
            if self.file is None and sys.stdin is None:
                raise InputError("standard input is closed; name a file")
            source = (stack.enter_context(open_input(self.file, unpack=False)) if self.file else sys.stdin).fileno()
            if self.output is None and sys.stdout is None:
                raise OptionError("standard output is closed; name a file with -o")
            if _is_same_file(source, self.output):
                raise OptionError("the output is the input, whose removed words would be lost; write to another file")
            yield source, stack.enter_context(replacing_file(self.output)) if self.output else sys.stdout.buffer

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
