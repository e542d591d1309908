"""A JSON transcript of any layout."""

import re

from sltclean.formats.document import Document
from sltclean.formats.whisper import Whisper

_OPENING = re.compile(r'\s*(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:')


def looks_like(start: str) -> bool:
    """Also true of JSON Lines, so ask `json_lines.looks_like` first."""
    return bool(_OPENING.match(start))


def read_json(text: str, name: str, column: str | None = None) -> Document:
    return Whisper(text, name)
