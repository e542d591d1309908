"""Cleans a file of any format but line-by-line text."""

from importlib import import_module
from typing import NamedTuple

from sltclean.decide.decider import Decider
from sltclean.formats.document import Document
from sltclean.formats.language_choice import Deciders, LanguageChoice
from sltclean.formats.passages import clean_pieces
from sltclean.formats.registry import WITH_COLUMNS, WRAPPED
from sltclean.formats.source import Source
from sltclean.formats.tally import Tally

# Each reader's module and name. It is imported when a file needs it.
READERS = {
    WRAPPED: ("lines", "Wrapped"),
    "dialogue": ("lines", "Dialogue"),
    "srt": ("subtitles", "Srt"),
    "vtt": ("subtitles", "WebVtt"),
    "sbv": ("sbv", "Sbv"),
    "ass": ("ass", "Ass"),
    "export": ("exports", "Export"),
    "ctm": ("ctm", "Ctm"),
    "kaldi": ("kaldi", "Kaldi"),
    "whisper": ("json_files", "read_json"),
    "json": ("json_files", "read_json"),
    "jsonl": ("json_lines", "JsonLines"),
    "table": ("table", "Table"),
}


class Cleaned(NamedTuple):
    source: Source
    document: Document
    tally: Tally

    def written(self) -> bytes:
        return self.source.with_cuts(self.document.cuts() if any(self.tally.removals.values()) else ())


def read_document(source: Source, format_name: str) -> Document:
    """An empty file is an empty transcript of any format."""
    name = format_name if source.text.strip() else WRAPPED
    module, reader = READERS[name]
    column = [source.column] if name in WITH_COLUMNS else []
    document: Document = getattr(import_module(f"sltclean.formats.{module}"), reader)(source.text, source.name, *column)
    return document


def clean_source(source: Source, format_name: str, decider: Decider) -> Cleaned:
    return clean_in_its_language(source, format_name, {decider.model.language: decider})


def clean_in_its_language(source: Source, format_name: str, deciders: Deciders) -> Cleaned:
    document = read_document(source, format_name)
    language = LanguageChoice(deciders, source.name, source.warn).of_document(document)
    return Cleaned(source, document, clean_pieces(document, deciders[language]))
