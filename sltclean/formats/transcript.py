"""Cleans a file of any format but line-by-line text."""

from collections.abc import Callable
from typing import NamedTuple

from sltclean.decide.decider import Decider
from sltclean.formats.ctm import Ctm
from sltclean.formats.document import Document
from sltclean.formats.lines import Dialogue, Wrapped
from sltclean.formats.passages import clean_pieces
from sltclean.formats.registry import WRAPPED
from sltclean.formats.source import Source
from sltclean.formats.subtitles import Srt, WebVtt
from sltclean.formats.tally import Tally
from sltclean.formats.whisper import Whisper

READERS: dict[str, Callable[[str, str], Document]] = {
    WRAPPED: Wrapped,
    "dialogue": Dialogue,
    "srt": Srt,
    "vtt": WebVtt,
    "ctm": Ctm,
    "whisper": Whisper,
}


class Cleaned(NamedTuple):
    source: Source
    document: Document
    tally: Tally

    def written(self) -> bytes:
        return self.source.with_cuts(self.document.cuts() if any(self.tally.removals.values()) else ())


def read_document(source: Source, format_name: str) -> Document:
    """An empty file is an empty transcript of any format."""
    return READERS[format_name if source.text.strip() else WRAPPED](source.text, source.name)


def clean_source(source: Source, format_name: str, decider: Decider) -> Cleaned:
    document = read_document(source, format_name)
    return Cleaned(source, document, clean_pieces(document, decider))
