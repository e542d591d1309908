"""A row for a terminal or a pager."""

from sltclean.formats.document import Row
from sltclean.review.parts import clock, kind_name, stretches
from sltclean.text.printable import printable

_COLOURS = {"filler": 33, "copy": 34, "non-copy": 31}


def diff_line(row: Row, styled: bool) -> str:
    """Removed words stand in `[-` and `-]`, as in git's word diff, with their kind and score after them."""
    line = f"{clock(row.start)}  " if row.start is not None else ""
    line += f"{printable(row.speaker)}: " if row.speaker else ""
    for text, removal in stretches(row.tagged):
        shown = printable(text)
        if removal is None:
            line += shown
            continue
        note = f"{{{kind_name(removal)} {removal.score:.2f}}}"
        line += f"\x1b[9;{_COLOURS[removal.kind]}m[-{shown}-]\x1b[0;2m{note}\x1b[0m" if styled else f"[-{shown}-]{note}"
    return line + "\n"
