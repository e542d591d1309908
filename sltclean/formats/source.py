"""A whole file's text, and the way back to the bytes that it came from."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from sltclean.errors import InputError
from sltclean.text.cuts import Cut
from sltclean.text.reading import LineReader

LARGEST_FILE = 512 << 20
_LINE = re.compile(r"(?!\Z)([^\r\n]*+)(?:\r{0,2}\n|\r|\Z)")


class Line(NamedTuple):
    number: int
    start: int
    end: int  # before the line's ending
    after: int
    text: str


def lines_of(text: str) -> Iterator[Line]:
    for number, match in enumerate(_LINE.finditer(text), 1):
        yield Line(number, match.start(), match.end(1), match.end(), match[1])


class Source:
    """`size` is the file's, if that is known before reading. `column` names the speech in a table."""

    def __init__(
        self,
        read: Callable[[int], bytes],
        name: str,
        size: int,
        encoding: str,
        warn: Callable[[str], None] | None,
        column: str | None = None,
    ) -> None:
        self.name, self.warn, self.column, seen = name, warn, column, 0

        def read_within_limit(count: int) -> bytes:
            nonlocal seen
            seen += len(block := read(count) if size <= LARGEST_FILE else b"")
            if max(seen, size) > LARGEST_FILE:
                raise InputError(f"{name} is over 512 MiB, and this format is read whole; split it into smaller files")
            return block

        self._batches = list(LineReader(read_within_limit, name, encoding, warn, LARGEST_FILE).batches())
        self.text = "".join("\n".join(batch.lines) + "\n" * batch.ended for batch in self._batches)

    def with_cuts(self, cuts: Iterable[Cut]) -> bytes:
        """The file once it is cut. Each stretch of it has the encoding of the line that it came from."""
        stretches = [stretch for batch in self._batches for stretch in batch.stretches()]
        ends = list(accumulate(length for length, _ in stretches))
        parts = [self._batches[0].mark] if self._batches else []
        done = at = 0
        for start, end, replacement in [*cuts, Cut(len(self.text), len(self.text))] if stretches else ():
            while at + 1 < len(ends) and ends[at] <= start:
                parts.append(stretches[at][1](self.text[done : ends[at]]))
                done, at = max(done, ends[at]), at + 1
            parts.append(stretches[at][1](self.text[done:start] + replacement))
            done = end
        return b"".join(parts)
