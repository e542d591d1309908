"""The rows and cells of separated text, each with its place, in the ways that programs quote them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_ROW_END = re.compile(r"\r{0,2}\n|\r|\Z")


class Dialect(NamedTuple):
    separator: str  # none in a table of one column
    quote: str = '"'  # none where quotes are only text, as in Whisper's TSV
    backslashes: bool = False  # a quote in a cell is \" and not "", as older whisper.cpp writes it
    padded: bool = False  # spaces may stand around a cell's quotes

    def unescaped(self, written: str) -> str:
        if self.backslashes:
            return re.sub(r"\\(.)", lambda pair: pair[1] if pair[1] == self.quote else pair[0], written)
        return written.replace(self.quote * 2, self.quote)

    def escaped(self, value: str) -> str:
        return value.replace(self.quote, ("\\" if self.backslashes else self.quote) + self.quote)


class Cell(NamedTuple):
    start: int  # inside its quotes
    end: int
    value: str
    quoted: bool


class Record(NamedTuple):
    line: int
    after: int
    cells: list[Cell]

    def value(self, column: int | None) -> str:
        return self.cells[column].value.strip() if column is not None and column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """Without the empty cells at its end."""
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1].value.strip()), 0)


class MisfitError(ValueError):
    """A row cannot be read in a dialect."""

    def __init__(self, line: int, problem: str) -> None:
        self.line, self.problem = line, problem


@cache
def _cell_pattern(dialect: Dialect) -> re.Pattern[str]:
    separator, quote, pad = re.escape(dialect.separator), dialect.quote, " *+" * dialect.padded
    bare = rf"(?P<bare>[^{separator}\r\n]*+)"
    if not quote:
        return re.compile(bare)
    inside = rf"[^{quote}\\]++|\\." if dialect.backslashes else rf"[^{quote}]++|{quote}{quote}"
    quoted = rf"{pad}{quote}(?P<quoted>(?:{inside})*+){quote}{pad}(?![^{separator}\r\n])"
    return re.compile(rf"{quoted}|(?!{pad}{quote}){bare}", re.DOTALL)


def line_ends_in(text: str) -> int:
    return text.count("\n") or text.count("\r")


def records(text: str, dialect: Dialect, at: int = 0, line: int = 1) -> Iterator[Record]:
    """The rows from the place `at`, which is on `line`."""
    cell_at = _cell_pattern(dialect).match
    while at < len(text):
        cells, first_line = [], line
        while True:
            if not (match := cell_at(text, at)):
                raise MisfitError(line, "a quoted cell does not end at a quote; close it, and double the quotes in it")
            if match.lastgroup == "quoted":
                cells.append(Cell(*match.span("quoted"), dialect.unescaped(match["quoted"]), True))
                line += line_ends_in(match["quoted"])
            else:
                cells.append(Cell(*match.span(), match[0], False))
            if row_end := _ROW_END.match(text, match.end()):
                break
            at = match.end() + 1
        at, line = row_end.end(), line + 1
        yield Record(first_line, at, cells)
