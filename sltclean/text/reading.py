"""Bytes to lines and back: the one place where encodings, byte-order marks and limits are handled."""

import codecs
import gzip
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from io import BufferedIOBase
from itertools import groupby
from pathlib import Path

from sltclean.errors import InputError, OptionError

LONGEST_LINE = 16 << 20
_BLOCK = 1 << 16
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_GZIP, _XZ = b"\x1f\x8b", b"\xfd7zXZ"
_BINARY_STARTS = (_GZIP, _XZ, b"PK\x03\x04", b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"\x28\xb5\x2f\xfd", b"BZh91AY")
_FALLBACK = "cp1252"
_LONE_RETURN = re.compile(r"\r[^\r\n]")
_RETURN_CURE = "convert the line ends first, as with tr '\\r' '\\n'"


class BinaryInputError(InputError):
    """A file holds no text."""


def check_encoding(name: str) -> str:
    """The canonical name of a text encoding."""
    try:
        "\n".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise OptionError(f"unknown encoding {name!r}; use a name such as utf-8, utf-16 or latin-1") from None


class LineReader:
    """Reads a byte stream as batches of lines, and encodes answers the way their lines came.

    Lines are given without their "\\n". A batch holds what was waiting, so a live pipe is never kept waiting.
    """

    def __init__(
        self,
        read: Callable[[int], bytes],
        name: str,
        encoding: str = "utf-8",
        warn: Callable[[str], None] | None = None,
        longest_line: int = LONGEST_LINE,
        splits_returns: bool = False,
    ) -> None:
        self._read_some, self._name, self._warn, self._longest_line = read, name, warn, longest_line
        self._encoding = check_encoding(encoding)
        self._lines_read = 0
        # A caller that reads the file whole, and so lifts the limit on lines, finds the line ends itself.
        self._warn_of_return = None if splits_returns or longest_line > LONGEST_LINE else warn
        self._byte_order_mark = b""

    def batches(self) -> Iterator["Batch"]:
        pending = self._read_start()
        newline = "\n".encode(self._encoding)
        searched = 0
        while True:
            cut = _after_last(pending, newline, searched)
            if cut:
                yield self._decode(bytes(pending[: cut - len(newline)]), newline, ended=True)
                del pending[:cut]
            self._check_length(pending)
            searched = max(len(pending) - len(newline), 0)
            block = self._read()
            if not block:
                break
            if len(newline) == 1 and b"\0" in block and b"\n" not in block:
                raise self._binary()
            pending += block
        if pending:
            yield self._decode(bytes(pending), newline, ended=False)
        elif not self._lines_read and self._byte_order_mark:
            yield Batch([], 1, self._encoding, set(), self._byte_order_mark, ended=False)

    def _read(self) -> bytes:
        try:
            return self._read_some(_BLOCK)
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            raise InputError(f"cannot read {self._name} ({error}); check that the file is whole") from None

    def _read_start(self) -> bytearray:
        """The first bytes, less a byte-order mark, which overrules the encoding that was asked for."""
        start = self._read()
        while start and any(mark.startswith(start) for mark, _ in _BYTE_ORDER_MARKS) and (block := self._read()):
            start += block
        for mark, encoding in _BYTE_ORDER_MARKS:
            if start.startswith(mark):
                self._byte_order_mark, self._encoding = mark, encoding
                return bytearray(start[len(mark) :])
        if start.startswith(_BINARY_STARTS):
            raise self._binary()
        # These codecs would put a mark before every line.
        unmarked = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
        self._encoding = unmarked.get(self._encoding, self._encoding)
        return bytearray(start)

    def _decode(self, data: bytes, newline: bytes, ended: bool) -> "Batch":
        legacy: set[int] = set()
        if len(data) > self._longest_line:
            self._check_length(max(data.split(newline), key=len))
        try:
            lines = data.decode(self._encoding).split("\n")
        except UnicodeError:
            if self._encoding != "utf-8":
                raise InputError(f"{self._name} is not valid {self._encoding}; name its encoding with -e") from None
            lines = [self._decode_line(line, i, legacy) for i, line in enumerate(data.split(newline))]
        if any("\0" in line for line in lines):
            raise self._binary()
        if self._warn_of_return and b"\r" in data:
            self._check_returns(lines, self._warn_of_return)
        mark = b"" if self._lines_read else self._byte_order_mark
        self._lines_read += len(lines)
        return Batch(lines, self._lines_read - len(lines) + 1, self._encoding, legacy, mark, ended)

    def _decode_line(self, line: bytes, index: int, legacy: set[int]) -> str:
        try:
            return line.decode()
        except UnicodeDecodeError:
            if self._warn and b"\0" not in line:
                number = self._lines_read + index + 1
                self._warn(f"line {number} of {self._name} is not UTF-8; such lines are read as Windows-1252 (see -e)")
                self._warn = None
            legacy.add(index)
            # Five bytes have no meaning in Windows-1252; escapes bring them back.
            return line.decode(_FALLBACK, "surrogateescape")

    def _check_returns(self, lines: list[str], warn: Callable[[str], None]) -> None:
        for number, line in enumerate(lines, self._lines_read + 1):
            if _LONE_RETURN.search(line):
                warn(f"line {number} of {self._name} has a carriage return alone, which ends no line; {_RETURN_CURE}")
                self._warn_of_return = None
                return

    def _check_length(self, line: bytes | bytearray) -> None:
        if len(line) > self._longest_line:
            returns = line.count(b"\r") > 2
            cure = f"a carriage return alone ends no line, so {_RETURN_CURE}" if returns else "split it into lines"
            raise InputError(f"line {self._lines_read + 1} of {self._name} is over 16 MiB; {cure}")

    def _binary(self) -> InputError:
        return BinaryInputError(
            f"{self._name} is binary, not text; unpack or convert it first, or give -e utf-16 if that is its encoding"
        )


class Batch:
    def __init__(
        self, lines: list[str], first_number: int, encoding: str, legacy: set[int], mark: bytes, ended: bool
    ) -> None:
        self.lines, self.first_number = lines, first_number
        self._encoding, self._legacy, self.mark, self.ended = encoding, legacy, mark, ended

    @property
    def is_whole_file(self) -> bool:
        """Whether the file has no "\\n" at all."""
        return self.first_number == 1 and not self.ended

    def encode(self, answers: list[str]) -> bytes:
        """One answer for each line, each in its line's encoding and with its line's end."""
        newline = "\n".encode(self._encoding)
        encoded = (_encode(text, _FALLBACK if i in self._legacy else self._encoding) for i, text in enumerate(answers))
        return self.mark + newline.join(encoded) + newline * self.ended

    def stretches(self) -> list[tuple[int, Callable[[str], bytes]]]:
        """The text in stretches of one encoding: each one's length, line ends included, and what encodes it."""
        runs = groupby(enumerate(self.lines), lambda item: _FALLBACK if item[0] in self._legacy else self._encoding)
        return [(sum(len(line) + 1 for _, line in run), partial(_encode, encoding=name)) for name, run in runs]


def _encode(text: str, encoding: str) -> bytes:
    try:
        return text.encode(encoding, "surrogateescape")
    except UnicodeEncodeError:
        # A sentence's capital has passed to a letter whose capital the encoding lacks, as Latin-1 lacks "Ÿ".
        return b"".join(c.encode(encoding, "ignore") or c.lower().encode(encoding, "surrogateescape") for c in text)


def _after_last(data: bytearray, newline: bytes, start: int) -> int:
    """The offset after the last newline, or 0. In UTF-16, its bytes also occur astride two characters."""
    at = data.rfind(newline, start)
    while at > 0 and at % len(newline):
        at = data.rfind(newline, start, at + len(newline) - 1)
    return at + len(newline) if at >= 0 else 0


@contextmanager
def open_input(path: Path, unpack: bool = True) -> Iterator[BufferedIOBase]:
    """Open a file of bytes, unpacking gzip and xz."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path} ({error.strerror}); check the path") from None
    with file:
        start = file.peek(8) if unpack else b""
        if start.startswith((_GZIP, _XZ)):
            with gzip.GzipFile(fileobj=file) if start.startswith(_GZIP) else lzma.LZMAFile(file) as unpacked:
                yield unpacked
        else:
            yield file


def read_lines(path: Path, encoding: str = "utf-8", warn: Callable[[str], None] | None = None) -> Iterator[str]:
    """The lines of a data file, without their ends."""
    with open_input(path) as stream:
        for batch in LineReader(stream.read1, str(path), encoding, warn, splits_returns=True).batches():
            lines = [line.removesuffix("\r") for line in batch.lines]
            # Some spreadsheets end every line with a carriage return alone.
            yield from lines[0].split("\r") if lines and batch.is_whole_file else lines
