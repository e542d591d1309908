"""Answers each line of a file or pipe, for the filter, `tag` and `parse`."""

import gc
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import BinaryIO

from sltclean.cli.messages import warn
from sltclean.errors import InputError, OptionError
from sltclean.text.reading import Batch, LineReader, check_encoding, open_input
from sltclean.text.writing import replacing_file


def _filtered(clean: Callable[[str], str], batch: Batch) -> bytes:
    return batch.encode(list(map(clean, batch.lines)))


def _reported(describe: Callable[[int, str], str], batch: Batch) -> bytes:
    records = (describe(number, line.removesuffix("\r")) for number, line in enumerate(batch.lines, batch.first_number))
    return "".join(records).encode("utf-8", "backslashreplace")


@dataclass
class Streams:
    file: Path | None
    output: Path | None
    processes: int
    encoding: str
    quiet: bool

    def filter(self, clean: Callable[[str], str]) -> None:
        """Write a line for each line, in the way that it came."""
        self._run(partial(_filtered, clean))

    def report(self, describe: Callable[[int, str], str]) -> None:
        """Write in UTF-8 what `describe` makes of each line's number and text."""
        self._run(partial(_reported, describe))

    def _run(self, answer: Callable[[Batch], bytes]) -> None:
        check_encoding(self.encoding)
        # All that exists by now lasts to the end, so the collector need not look at it again.
        gc.freeze()
        with ExitStack() as stack:
            source, name = self._open_source(stack)
            sink = self._open_sink(stack, source)
            # A buffered file could not be closed while the thread of -j waits on it.
            reader = LineReader(partial(os.read, source), name, self.encoding, warn)
            count = stack.enter_context(self._progress())

            def write(batch: Batch, answered: bytes) -> None:
                sink.write(answered)
                sink.flush()
                count(len(batch.lines))

            if self.processes == 1:
                for batch in reader.batches():
                    write(batch, answer(batch))
            else:
                from sltclean.cli.workers import answer_in_parallel

                answer_in_parallel(answer, reader.batches(), write, self.processes)

    def _open_source(self, stack: ExitStack) -> tuple[int, str]:
        if self.file and str(self.file) != "-":
            return stack.enter_context(open_input(self.file, unpack=False)).fileno(), str(self.file)
        if sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        return sys.stdin.fileno(), "standard input"

    def _open_sink(self, stack: ExitStack, source: int) -> BinaryIO:
        output = self.output if self.output and str(self.output) != "-" else None
        if output is None and sys.stdout is None:
            raise OptionError("standard output is closed; name a file with -o")
        if _is_same_file(source, output):
            raise OptionError("the output is the input, whose removed words would be lost; write to another file")
        return stack.enter_context(replacing_file(output)) if output else sys.stdout.buffer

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
