"""The lines of a text export that tell who speaks, and when."""

import re
from collections import Counter
from typing import NamedTuple

from sltclean.text.labels import NUMBERED_SPEAKER, could_be_name

_CLOCK = r"\d{1,3}:\d\d?(?::\d\d?)?(?:[.,]\d{1,3})?"
_TIME = r"(?P<time>\d{1,3}:[0-5]\d(?::[0-5]\d)?(?:[.,]\d{1,3})?)(?: ?[AP]M)?"
_NAME = r"(?P<name>\S[^\t]{0,69}?)"
BARE, SPAN, INLINE, LOOSE = "bare", "span", "inline", "loose"
_FORMS = {
    kind: re.compile(rf"\s*+{form}")
    for kind, form in {
        BARE: rf"[\[(]?{_TIME}[\])]?:?\s*+$",  # YouTube, and Otter without names
        SPAN: rf"(?P<time>{_CLOCK}) ?--> ?(?P<end>{_CLOCK})\s*+$",  # Teams, with the name on the next line, and Zoom
        "zoom": rf"\[(?P<name>[^\[\]]{{1,70}})\] {_TIME}\s*+$",
        "otter": rf"{_NAME}[ \xa0]{{2,8}}+{_TIME}\s*+$",  # and Teams
        "bracketed": rf"{_NAME} [\[(]{_TIME}[\])]:?\s*+$",
        "numbered": rf"\[?{_TIME}\]? (?P<name>{NUMBERED_SPEAKER}):?\s*+$",  # Word
        "run-in": rf"{_NAME}[ \xa0]{{3}}{_TIME} ?",  # Teams, where a converter has lost the line break
        LOOSE: rf"{_NAME}(?::| [-–|•])?[ \t]{_TIME}\s*+$",
        INLINE: r"(?P<time>(?:\d:)?\d\d?:[0-5]\d) ++",  # YouTube
    }.items()
}
_DATE = re.compile(r"\b20\d\d\b|\d:\d\d")
_NAMED_BY_SHAPE = ("bracketed", "run-in", LOOSE)
_LIKE_SPEECH = (LOOSE, INLINE)


class Heading(NamedTuple):
    kind: str
    name: str
    start: float
    end: float | None
    length: int  # speech may follow in the same line


def headings_in(lines: list[str]) -> dict[int, Heading]:
    """By the line's index. A form that speech has too, as in "Monday 10:30", counts only as the file's main one."""
    found = {n: heading for n, line in enumerate(lines) if ":" in line and (heading := _heading(line))}
    counts = Counter(heading.kind for heading in found.values())
    sure = sum(count for kind, count in counts.items() if kind not in _LIKE_SPEECH)
    main = max(_LIKE_SPEECH, key=lambda kind: counts[kind])
    speech = [kind for kind in _LIKE_SPEECH if kind != main or counts[kind] <= sure]
    return {n: heading for n, heading in found.items() if heading.kind not in speech}


def _heading(line: str) -> Heading | None:
    for kind, form in _FORMS.items():
        if match := form.match(line):
            parts = match.groupdict()
            name = parts.get("name", "")
            if kind not in _NAMED_BY_SHAPE or (could_be_name(name) and not _DATE.search(name)):
                end = _seconds(parts["end"]) if kind == SPAN else None
                return Heading(kind, name, _seconds(parts["time"]), end, match.end())
    return None


def name_lines(lines: list[str], headings: dict[int, Heading]) -> set[int]:
    """Teams puts the speaker's name on a line of its own, under the times."""
    below = [n + 1 for n, heading in headings.items() if heading.kind == SPAN and n + 1 < len(lines)]
    below = [n for n in below if lines[n].strip()]
    names = [n for n in below if could_be_name(lines[n].strip()) and ":" not in lines[n]]
    followed = [n for n in names if n + 1 < len(lines) and lines[n + 1].strip() and n + 1 not in headings]
    if not followed or 2 * len(names) <= len(below):
        return set()
    # Once the layout is plain, a name is also what has no capitals.
    return {*names, *(n for n in below if n + 1 < len(lines) and lines[n + 1].strip() and n + 1 not in headings)}


def _seconds(time: str) -> float:
    return sum(float(part) * 60.0**n for n, part in enumerate(reversed(time.replace(",", ".").split(":"))))
