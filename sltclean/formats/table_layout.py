"""Finds a table's header, its speech column, and the dialect in which all its rows can be read."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from sltclean.formats.cells import Dialect, MisfitError, Record, records
from sltclean.formats.source import lines_of

SPEECH_COLUMNS = ("text", "transcript", "sentence")
_SEPARATORS = "\t,;|"
_TITLE_LINES = 30
_NUMBER = re.compile(r"[\d.,:]+")


class Header(NamedTuple):
    dialect: Dialect
    record: Record
    names: list[str]
    speech: list[int]  # the columns that may hold it

    @property
    def named(self) -> int:
        return sum(map(bool, self.names))

    def column(self, pattern: str) -> int | None:
        """The first other column whose name, in lower case and with only its letters, matches."""
        plain = ("".join(filter(str.isalpha, name.lower())) for name in self.names)
        return next((n for n, name in enumerate(plain) if n not in self.speech and re.fullmatch(pattern, name)), None)


def header_of(text: str, column: str | None) -> Header | None:
    """The first row that names a speech column, unless it is a title such as "Transcript" above a fuller one."""
    found = None
    for header in possible_headers(text, column):
        if header.speech and (found is None or _is_fuller(header, found)):
            found = header
    if found and len(found.names) == 1:
        return found._replace(dialect=found.dialect._replace(separator=""))
    return found


def _is_fuller(header: Header, earlier: Header) -> bool:
    if header.record.line == earlier.record.line:
        return len(header.names) > len(earlier.names)
    if any(map(_NUMBER.fullmatch, header.names)):
        return False
    return earlier.named == 1 < header.named or (
        header.named > len(earlier.names) and header.dialect.separator == earlier.dialect.separator
    )


def possible_headers(text: str, column: str | None) -> Iterator[Header]:
    """Each of the first lines, read with each separator."""
    for line in islice((line for line in lines_of(text) if line.text.strip()), _TITLE_LINES):
        for separator in _SEPARATORS:
            quote = "'" if re.search(rf"(?:^|[{separator}]) ?'\w[\w ]*+'(?:$|[{separator}])", line.text) else '"'
            dialect = Dialect(separator, quote, padded=f"{separator} " in line.text)
            try:
                record = next(records(text, dialect, line.start, line.number))
            except MisfitError:
                continue
            names = [cell.value.strip() for cell in record.cells]
            yield Header(dialect, record, names, _speech_columns(names, column))


def _speech_columns(names: list[str], column: str | None) -> list[int]:
    wanted = SPEECH_COLUMNS if column is None else (column.strip().casefold(),)
    exact = [n for n, name in enumerate(names) if name == column]
    return exact or [n for n, name in enumerate(names) if name.casefold() in wanted]


def dialect_of(text: str, header: Header) -> Dialect:
    """The first in which every row fits under the header. If there is none, the latest misfit is raised."""
    usual = header.dialect
    dialects = [usual, usual._replace(backslashes=True), usual._replace(padded=True)]
    if usual.separator in ("\t", "|", ""):
        # Unquoted speech may open a quotation in one row and close it in another, which would read as one cell.
        plain = Dialect(usual.separator, quote="")
        if _has_quotation_across_rows(text, header, plain):
            return plain
        dialects += [] if any(cell.quoted for cell in header.record.cells) else [plain]
    misfits = []
    for dialect in dialects:
        try:
            _check_widths(text, header, dialect)
        except MisfitError as misfit:
            misfits.append(misfit)
        else:
            return dialect
    raise max(misfits, key=lambda misfit: misfit.line)


def rows_under(text: str, header: Header, dialect: Dialect) -> Iterator[Record]:
    return records(text, dialect, header.record.after, header.record.line + 1)


def _check_widths(text: str, header: Header, dialect: Dialect) -> None:
    for row in rows_under(text, header, dialect):
        if row.width > len(header.names):
            cure = f"put quotes around a cell that holds {dialect.separator!r}"
            raise MisfitError(row.line, f"{row.width} cells under a header of {len(header.names)}; {cure}")


def _has_quotation_across_rows(text: str, header: Header, plain: Dialect) -> bool:
    """Whether each line is a whole row, and some line leaves a quote open."""
    is_open = False
    for row in rows_under(text, header, plain) if plain.separator and '"' in text else ():
        if row.width and len(row.cells) != len(header.names):
            return False
        is_open = is_open or any(cell.value[:1] == '"' and cell.value.count('"') % 2 for cell in row.cells)
    return is_open
