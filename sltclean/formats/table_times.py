"""The times of a table's rows."""

import re
from collections.abc import Sequence

from sltclean.formats.cells import Record
from sltclean.formats.table_layout import Header

Times = tuple[float | None, float | None]

_UNIT = r"(?:time|timestamp|timecode|zeit)?(?:in)?(?:s|secs?|seconds|ms|millis|milliseconds)?"
_START, _END = rf"(?:start|begin|beginn|from|von|onset|offset){_UNIT}", rf"(?:end|ende|stop|to|bis){_UNIT}"
_DURATION, _MOMENT = rf"(?:duration|dur|dauer){_UNIT}", r"time|timestamp|timecode|zeit"
_TIME = re.compile(r"(?:(?:(\d{1,4}):)?(\d{1,4}):)?(\d{1,11}(?:[.,]\d{1,20})?(?:[eE][+-]?0?\d)?)s?")
_MILLISECONDS = re.compile(r"(?i)(?:ms|millis|milliseconds)\W*$")
_SLOWEST_WORD = 20  # in seconds; if the average word takes longer, the times are milliseconds


def times_of(header: Header, rows: Sequence[Record]) -> list[Times]:
    """Each row's start and end in seconds, as far as it has them."""
    start, end, duration = header.column(_START), header.column(_END), header.column(_DURATION)
    start = header.column(_MOMENT) if start is None else start
    if start is None:
        return [(None, None)] * len(rows)
    times: list[Times] = []
    spoken, words = 0.0, 0
    for row in rows:
        begins, ends, lasts = (_number(row.value(column)) for column in (start, end, duration))
        if begins is not None and ends is None and lasts is not None:
            ends = begins + lasts
        if begins is not None and ends is not None and ":" not in row.value(start):
            spoken, words = spoken + ends - begins, words + len(row.value(header.speech[0]).split())
        times.append((begins, ends))
    if _MILLISECONDS.search(header.names[start]) or spoken > _SLOWEST_WORD * words:
        return [(begins and begins / 1000, ends and ends / 1000) for begins, ends in times]
    return times


def _number(value: str) -> float | None:
    if not (match := _TIME.fullmatch("".join(value.split()))):
        return None
    return int(match[1] or 0) * 3600 + int(match[2] or 0) * 60 + float(match[3].replace(",", "."))
