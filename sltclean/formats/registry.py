"""The formats by name, and a file's format by its name and its start."""

from dataclasses import dataclass
from pathlib import PurePath

from sltclean.errors import OptionError
from sltclean.formats.signs import format_by_content, is_kaldi, refuse_foreign, subtitles_by_content
from sltclean.text.reading import check_encoding

FORMATS = (
    *("text", "srt", "vtt", "sbv", "ass", "export"),
    *("ctm", "kaldi", "whisper", "json", "jsonl", "table", "dialogue"),
)
WRAPPED = "wrapped"  # text, with --wrapped
WITH_COLUMNS = ("table", "jsonl", "json", "whisper")
SUFFIXES = {
    ".txt": "text",
    ".srt": "srt",
    ".vtt": "vtt",
    ".webvtt": "vtt",
    ".sbv": "sbv",
    ".ass": "ass",
    ".ssa": "ass",
    ".ctm": "ctm",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".csv": "table",
    ".tsv": "table",
}
_SUBTITLES = ("srt", "vtt", "sbv", "ass")


def format_by_name(file: PurePath) -> str | None:
    return "kaldi" if file.name == "text" or file.name.endswith(".trans.txt") else SUFFIXES.get(file.suffix.lower())


@dataclass(frozen=True)
class Layout:
    """What the user has said about the input."""

    format: str | None = None
    wrapped: bool = False
    field: int | None = None
    column: str | None = None
    encoding: str = "utf-8"
    tokenized: bool = False

    def check(self, name: str | None = None) -> None:
        """Raises for options that contradict each other, or the format `name`."""
        check_encoding(self.encoding)
        if self.format not in (None, *FORMATS):
            raise OptionError(f"unknown format {self.format!r}; use one of {', '.join(FORMATS)}")
        if self.field is not None and not (isinstance(self.field, int) and self.field > 0):
            raise OptionError(f"the field is {self.field!r}; give a column's number, counted from 1")
        name = name or self._wrapping(self.format or "text")
        if self.field and (name != "text" or self.column):
            raise OptionError(
                "--field is for plain text that is cleaned line by line; leave it out, or give --format text"
            )
        if self.wrapped and name != WRAPPED:
            cure = "leave it out, or give --format text"
            raise OptionError(f"--wrapped is for plain text, and this is read as {name}; {cure}")

    def format_of(self, file: PurePath | None, start: str = "") -> str:
        """`start` is the file's first text, unless it is a pipe. A foreign format raises `NotATranscriptError`."""
        return self._wrapping(self.format or self._told(file, start))

    def format_of_one(self, file: PurePath | None, start: str = "") -> str:
        """For a file that was named by itself, so that every option must be meant for it."""
        name = self.format_of(file, start)
        if self.column and name == "text" and not self.format:
            name = "jsonl" if start.lstrip().startswith("{") else "table"
        self.check(name)
        if self.column and name not in WITH_COLUMNS:
            raise OptionError(f"--column is for a table or JSON Lines, and this is read as {name}; check --format")
        return name

    def _wrapping(self, name: str) -> str:
        return WRAPPED if self.wrapped and name == "text" else name

    def _told(self, file: PurePath | None, start: str) -> str:
        named = format_by_name(file) if file else None
        if named in _SUBTITLES:
            return subtitles_by_content(start) or named
        if named == "json":
            return "jsonl" if format_by_content(start) == "jsonl" else named
        if named == "ctm":
            return named
        if self.field or (self.wrapped and file and file.suffix.lower() == ".tsv"):
            return "text"
        if named in ("table", "jsonl"):
            return named
        if named == "kaldi" and is_kaldi(start):
            return named
        # Moses reads XML and SGML as lines of text.
        if file and not self.tokenized:
            refuse_foreign(file, start)
        return format_by_content(start) or "text"
