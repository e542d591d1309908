"""A line of plain text as its tab-separated columns, each a speaker's label, if any, and speech."""

import re
from collections.abc import Iterator, Sequence

from sltclean.decide.decider import Decider
from sltclean.decide.decision import Decision
from sltclean.errors import InputError
from sltclean.results import Removal, Tagged
from sltclean.text.cuts import apply_cuts

_BORDER = re.compile(r"([\t\n])")
# A transformer gains from large batches. Otherwise it is quicker if the words stay in the cache from step to step.
_LINES_AT_ONCE, _LINES_IN_THE_CACHE = 1000, 100

# Each column's label, and the decision on the speech after it.
Columns = list[tuple[str, Decision]]


def decided(lines: Sequence[str], decider: Decider) -> Iterator[Columns]:
    step = _LINES_AT_ONCE if decider.model.detector_name == "transformer" else _LINES_IN_THE_CACHE
    for start in range(0, len(lines), step):
        split = [_columns(line, decider.tokenized) for line in lines[start : start + step]]
        decisions = iter(decider.decide([speech for columns in split for _, speech in columns]))
        for columns in split:
            # Nearly every line has one column, for which a comprehension is slow.
            yield (
                [(columns[0][0], next(decisions))]
                if len(columns) == 1
                else [(label, next(decisions)) for label, _ in columns]
            )


def cleaned(columns: Columns, decider: Decider) -> str:
    line = ""
    for label, decision in columns:
        speech = apply_cuts(decision.text, decision.cuts(decider.model)) if decision.spans else decision.text
        line += (label.rstrip(" ") if label and decision.spans and not speech.strip() else label) + speech
    return line


def tagged(columns: Columns, decider: Decider) -> Tagged:
    line = ""
    removals: list[Removal] = []
    kept: list[Removal] = []
    for label, decision in columns:
        removals += decision.removals(len(line) + len(label))
        kept += decision.kept(len(line) + len(label)) if decider.explain else []
        line += label + decision.text
    return Tagged(line, cleaned(columns, decider), removals, kept if decider.explain else None)


def _columns(line: str, tokenized: bool) -> list[tuple[str, str]]:
    """The line cut at tabs and newlines, which are pieces of their own. Each is a label, if any, and speech."""
    if not isinstance(line, str):
        raise InputError(f"a line must be a string, not {type(line).__name__}; decode or convert it first")
    if "\t" not in line and "\n" not in line and ":" not in line:
        return [("", line)]
    columns = _BORDER.split(line)
    if tokenized or ":" not in line:
        return [("", column) for column in columns]
    from sltclean.text.labels import label_of  # its patterns take long to compile

    return [(column[: (end := label_of(column).end)], column[end:]) for column in columns]
