"""The one file or pipe that a command reads, and its format."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from sltclean.cli.messages import warn
from sltclean.errors import InputError
from sltclean.formats.registry import Layout
from sltclean.formats.signs import format_by_content, start_of
from sltclean.text.reading import Batch, LineReader, open_input

if TYPE_CHECKING:
    from sltclean.formats.source import Source

_TELLING_LINES = 50


class Input:
    """It stays open until the command ends."""

    def __init__(self, file: Path | None, layout: Layout) -> None:
        layout.check()
        if file is None and sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        self.file, self.layout, self.name = file, layout, str(file or "standard input")
        self._stack = ExitStack()
        self.descriptor = (self._stack.enter_context(open_input(file, unpack=False)) if file else sys.stdin).fileno()
        self._start = start_of(self.descriptor, layout.encoding) if file and not layout.format else ""
        self.format_name = layout.format_of_one(file, self._start)
        # A buffered file could not be closed while the thread of -j waits on it.
        self._read = partial(os.read, self.descriptor)

    @cached_property
    def whole(self) -> "Source":
        from sltclean.formats.source import Source

        size = os.fstat(self.descriptor).st_size
        return Source(self._read, self.name, size, self.layout.encoding, warn, self.layout.column)

    def batches(self) -> Iterator[Batch]:
        for batch in LineReader(self._read, self.name, self.layout.encoding, warn).batches():
            if batch.first_number == 1:
                self.check_plain(batch.lines)
            yield batch

    def check_plain(self, lines: list[str]) -> None:
        """A pipe is plain text unless the user says otherwise, which they may have forgotten."""
        if self._start or self.layout.format or self.layout.field or self.layout.tokenized:
            return
        if name := format_by_content("".join(line.removesuffix("\r") + "\n" for line in lines[:_TELLING_LINES])):
            warn(f"{self.name} looks like the format {name}, but is cleaned as plain text; give --format {name}")
