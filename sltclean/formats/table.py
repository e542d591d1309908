"""CSV and TSV with a header. Only the cells of the speech column ever change."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from sltclean.errors import InputError
from sltclean.formats.cells import Cell, MisfitError, Record, line_ends_in
from sltclean.formats.document import Document, NotATranscriptError, Piece
from sltclean.formats.table_layout import SPEECH_COLUMNS, Header, dialect_of, header_of, possible_headers, rows_under
from sltclean.formats.table_times import times_of
from sltclean.text.cuts import Cut, apply_cuts
from sltclean.text.labels import label_of

_SPEAKER = r"(?:speaker|spk|sprecher|participant)(?:id|name|label)?|name|who|role"
_RECORDING = r"(?:audio|wav|video|file|path|recording|episode|session|meeting|call)(?:file)?(?:id|name|path)?|datei"
_LANGUAGE = r"(?:language|lang|locale|sprache)(?:code)?"
_NAME = re.compile(r"[^\s,;!?]{0,40}(?: [^\s,;!?]{1,40}){0,3}(?<!\.)")
_STRETCH = re.compile(r"[^\t\r\n]+")
_NEW_VOICE = ("- ", "– ", ">>")
_FORMULA_STARTS = ("=", "+", "-", "@")


def looks_like(start: str) -> bool:
    """Whether a file begins with a header that has a speech column, and with rows that fit it."""
    header = header_of(start, None)
    if not header or header.named < 2 or not all(map(_NAME.fullmatch, header.names)):
        return False
    separator, cells = header.dialect.separator, header.record.cells
    if separator in ",;" and any(cell.value[:1] == " " for cell in cells) and header.column("start|id") is None:
        return False  # prose, such as "Well, text, mostly"
    above = (own for own in possible_headers(start, None) if own.record.line < header.record.line)
    if any(own.dialect.separator == separator and own.named == header.named for own in above):
        return False  # a row like any other, which happens to say "text"
    # The last row may be cut short, even inside its quotes.
    widths = []
    try:
        for row in rows_under(
            start, header, header.dialect._replace(quote="") if separator == "\t" else header.dialect
        ):
            widths += [len(row.cells)] if row.width else []
    except MisfitError:
        widths.append(len(cells))
    return 2 * widths.count(len(cells)) >= len(widths) > 0


class _Part(NamedTuple):
    """A stretch of a cell's value, which is a piece or the rest of a word that an earlier row began."""

    start: int
    text: str
    piece: Piece
    place: int  # in the piece


class Table(Document):
    """Rows with a start and an end are running speech. Without them, each row is cleaned by itself."""

    def __init__(self, text: str, name: str, column: str | None = None) -> None:
        super().__init__(text, name)
        self._header = header = self._only_header(column)
        try:
            self._dialect = dialect_of(text, header)
        except MisfitError as misfit:
            raise self.malformed(misfit.line, misfit.problem) from None
        speech, language = header.speech[0], header.column(_LANGUAGE)
        rows = [row for row in rows_under(text, header, self._dialect) if row.value(speech)]
        if len(languages := {row.value(language) for row in rows}) == 1:
            self.language = languages.pop()
        self._cells: list[tuple[Cell, list[_Part]]] = []
        self._read(rows)

    def _only_header(self, column: str | None) -> Header:
        header = header_of(self.text, column)
        if header is None:
            first = max(islice(possible_headers(self.text, column), 12), key=lambda own: own.named, default=None)
            among = f" among {_listed(first.names)}" if first else ""
            wanted = f"{', '.join(SPEECH_COLUMNS[:-1])} or {SPEECH_COLUMNS[-1]}" if column is None else repr(column)
            cure = "name the speech column with --column, or give --format text if there is no header"
            raise NotATranscriptError(f"{self.name} has no column {wanted}{among}; {cure}")
        if len(header.speech) > 1:
            names = [header.names[n] for n in header.speech]
            cure = "name one with" if len(set(names)) > 1 else "rename one, and name it with"
            raise InputError(f"{self.name} has several columns that may be speech ({_listed(names)}); {cure} --column")
        return header

    def _read(self, rows: list[Record]) -> None:
        header = self._header
        speakers, recordings, channels = map(header.column, (_SPEAKER, _RECORDING, "channel"))
        cells = [row.cells[header.speech[0]] for row in rows]
        # whisper.cpp begins each word with a space, so a row without one goes on in mid-word.
        marks_words = all(cell.quoted for cell in cells) and 3 * sum(c.value[0] == " " for c in cells) > len(cells)
        rests: dict[Piece, list[str]] = {}
        stream, last_start, last_source, named = 0, None, ("", ""), ""
        for row, cell, (start, end) in zip(rows, cells, times_of(header, rows), strict=True):
            source = row.value(recordings), row.value(speakers) or row.value(channels)
            timed = start is not None and end is not None
            runs_on = timed and last_start is not None and (start or 0) >= last_start and source[0] == last_source[0]
            if not runs_on or cell.value.lstrip().startswith(_NEW_VOICE):
                stream, named = stream + 1, ""
            last = self._cells[-1] if self._cells else None
            if marks_words and runs_on and source == last_source and last and _goes_on_in_word(*last, cell):
                before = last[1][-1]
                parts = [_Part(0, cell.value.rstrip(), before.piece, before.place + len(before.text))]
                rests.setdefault(before.piece, []).append(parts[0].text)
                before.piece.end = end
            else:
                parts = []
                for line, place, speech, label in _speech_in(cell.value):
                    named = label or named
                    piece = Piece(speech, row.line + line, source[1] or named, stream, start, end, bool(label))
                    parts.append(_Part(place, speech, piece, 0))
                    self.pieces.append(piece)
            self._cells.append((cell, parts))
            last_start, last_source = start if timed else None, source
        for piece, rest in rests.items():
            piece.text += "".join(rest)

    def cuts(self) -> Iterator[Cut]:
        for cell, parts in self._cells:
            if (value := apply_cuts(cell.value, _cuts_in(cell.value, parts))) != cell.value:
                yield Cut(cell.start, cell.end, self._written(cell, value if value.strip() else ""))

    def _written(self, cell: Cell, value: str) -> str:
        """A cell's new value, such that a spreadsheet takes it for text, and every reader for one cell."""
        dialect = self._dialect
        if value.startswith(_FORMULA_STARTS) and value[0] != cell.value[0]:
            value = " " + value
        if cell.quoted:
            return dialect.escaped(value)
        quote = dialect.quote or '"'
        opens_quote = value.lstrip(" " * dialect.padded)[:1] == quote != cell.value[0]
        if (dialect.separator == "\t" and not dialect.padded) or not dialect.quote:
            # Many readers of TSV know no quoting, and the others see none after a space.
            value = " " * opens_quote + value
        elif opens_quote or (dialect.separator and dialect.separator in value):
            return quote + dialect.escaped(value.replace("\\", "\\\\") if dialect.backslashes else value) + quote
        # An empty line is no row.
        return value or quote * 2 * (len(self._header.names) == 1)


def _listed(names: list[str]) -> str:
    return ", ".join(repr(name[:30]) for name in names[:12]) + ", …" * (len(names) > 12)


def _speech_in(value: str) -> Iterator[tuple[int, int, str, str | None]]:
    """Each stretch of speech in a cell: its line and place in the cell, its text, and a name before it."""
    line = done = 0
    for stretch in _STRETCH.finditer(value):
        line, done = line + line_ends_in(value[done : stretch.start()]), stretch.end()
        label = label_of(stretch[0])
        if speech := stretch[0][label.end :].strip():
            yield line, stretch.start() + stretch[0].index(speech, label.end), speech, label.speaker


def _goes_on_in_word(last: Cell, parts: list[_Part], cell: Cell) -> bool:
    touches = bool(parts) and not last.value[-1].isspace() and not cell.value[0].isspace()
    return touches and _STRETCH.fullmatch(cell.value) is not None


def _cuts_in(value: str, parts: list[_Part]) -> Iterator[Cut]:
    done = 0
    for start, text, piece, place in parts:
        if piece.edited is not None:
            clean = "".join(piece.edited[place : place + len(text)])
            yield Cut(start if clean else done + len(value[done:start].rstrip(" ")), start + len(text), clean)
        done = start + len(text)
