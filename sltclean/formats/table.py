"""CSV and TSV with a header. Only the cells of the speech column ever change."""

from sltclean.formats.document import Document


def looks_like(start: str) -> bool:
    """Whether a file begins with a header that has a speech column."""
    return False


class Table(Document):
    def __init__(self, text: str, name: str, column: str | None = None) -> None:
        super().__init__(text, name)
