"""JSON Lines, and so NeMo's manifests."""

import re

from sltclean.formats.document import Document

_TWO_RECORDS = re.compile(r'\s*\{[ \t]*"[^\n]*\}[ \t\r]*\n\s*\{')


def looks_like(start: str) -> bool:
    return bool(_TWO_RECORDS.match(start))


class JsonLines(Document):
    def __init__(self, text: str, name: str, column: str | None = None) -> None:
        super().__init__(text, name)
