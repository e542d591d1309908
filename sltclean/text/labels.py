"""What transcribers put before a line's speech: a time stamp, and the speaker's name."""

import re
from typing import NamedTuple

_TIME = r"\d{1,3}:\d\d(?::\d\d)?(?:[.,]\d{1,3})?"
_SPAN = rf"{_TIME}(?: ?(?:-->|[-–]) ?{_TIME})?"
# Without brackets, "10:30" is more likely what the speaker said.
_STAMP = rf"\[{_SPAN}\]|\({_SPAN}\)|(?=\d\d?:\d\d:\d|00:\d){_SPAN}"
_PART = r"[^\W_][\w.'’#-]{0,30}+"
_NAME = rf"{_PART}(?:,? {_PART}){{0,4}}(?: \([^()]{{1,30}}\))?"
_PREFIX = re.compile(rf" *(?:(?:{_STAMP})(?: +|$))?(?:(?:>> ?)?(?P<name>{_NAME})(?: (?:{_STAMP}))?:(?:\s+|$))?")
_PARTICLES = frozenset(["al", "bin", "da", "de", "del", "der", "di", "du", "la", "le", "ten", "van", "von", "zu"])


class Label(NamedTuple):
    end: int  # where the speech begins
    speaker: str | None


def label_of(line: str, any_case: bool = False) -> Label:
    """A name is a few capitalised words or numbers before a colon. With `any_case`, one word in lower case is too."""
    match = _PREFIX.match(line) if ":" in line else None
    if not match:
        return Label(0, None)
    name = match["name"]
    if name and not _is_name(name, any_case):
        return Label(match.start("name") if line[: match.start("name")].strip(" >") else 0, None)
    return Label(match.end() if match[0].strip() else 0, name)


def _is_name(name: str, any_case: bool) -> bool:
    parts = name.partition(" (")[0].split()
    # "Smith, John" is a name; "Um, Question" and "Yes. Next" are not.
    if any(part.endswith(",") or (part.endswith(".") and len(part) > 5) for part in parts):
        return any_case and len(parts) == 2 and name.istitle() and len(parts[0]) > 4
    if parts[0][0].islower():
        return (parts[-1][-1].isdigit() and len(parts) <= 2) or (any_case and len(parts) == 1)
    return not parts[-1][0].islower() and all(not part[0].islower() or part in _PARTICLES for part in parts)
