"""What transcribers put before a line's speech: a time stamp, and the speaker's name."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from typing import NamedTuple

_TIME = r"\d{1,3}:\d\d(?::\d\d)?(?:[.,]\d{1,3})?"
_SPAN = rf"{_TIME}(?: ?(?:-->|[-–]) ?{_TIME})?"
# Without brackets, "10:30" is more likely what the speaker said.
_STAMP = rf"\[{_SPAN}\]|\({_SPAN}\)|(?=\d\d?:\d\d:\d|00:\d){_SPAN}"
_PART = r"[^\W_][\w.'’#-]{0,30}+"
_NAME = rf"{_PART}(?:,? {_PART}){{0,4}}(?: \([^()]{{1,30}}\))?"
_BEFORE, _AFTER = rf" *+(?:(?:{_STAMP})(?: +|$))?", rf"(?: (?:{_STAMP}))?:(?:\s+|$)"
_PREFIX = re.compile(rf"{_BEFORE}(?:(?:>> ?)?(?P<name>{_NAME}){_AFTER})?")
_ANY_NAME = re.compile(rf"{_BEFORE}(?:>> ?)?(?P<name>[^\s:][^:\t]{{0,70}}?){_AFTER}")
NUMBERED_SPEAKER = r"(?i:speaker|sprecher(?:in)?|spk)[ _-]?(?:\d{1,3}|[A-Z?])"
# Without a colon, brackets hold a note, unless a diariser wrote them.
_BRACKETED = re.compile(
    rf"{_BEFORE}(?:\[(?P<name>[^\W_][^\[\]:\t]{{0,60}}+)\]{_AFTER}|[\[(](?P<numbered>{NUMBERED_SPEAKER})[\])]:?\s*+)"
)
# As in Otter's, Teams' and Zoom's exports, where one is cleaned as plain text.
_HEADING = re.compile(rf"(?:(\S[^\t]{{0,69}}?) {{2,8}}+|\[([^\[\]]{{1,70}})\] ){_TIME}\s*+")
_PARTICLES = frozenset(["al", "bin", "da", "de", "del", "der", "di", "du", "la", "le", "ten", "van", "von", "zu"])
# What a sentence begins with, and a surname seldom is.
_OPENER = re.compile(
    r"(?:[aeuäö]+[hmr]*|o+h*|[hm]+|ok(?:ay)?|so|well|yes|yeah|no|now|right|and|but|like|good|sorry|first|next|the"
    r"|also|ja|nein|nee|na|naja|nun|gut|genau|und|aber|d(?:er|ie|as)),",
    re.IGNORECASE,
)


class Label(NamedTuple):
    end: int  # where the speech begins
    speaker: str | None


def label_of(line: str, any_case: bool = False, names: Collection[str] = ()) -> Label:
    """A name is a few capitalised words or numbers before a colon, or one of `names`.

    With `any_case`, one word in lower case is too.
    """
    if ("[" in line or "(" in line) and (match := _BRACKETED.match(line)):
        return Label(match.end(), match["name"] or match["numbered"])
    if ":" not in line:
        return Label(0, None)
    if (
        line.rstrip()[-1].isdigit()
        and (match := _HEADING.fullmatch(line))
        and could_be_name(name := match[1] or match[2])
    ):
        return Label(len(line), name)
    if names and (match := _ANY_NAME.match(line)) and match["name"] in names:
        return Label(match.end(), match["name"])
    if not (match := _PREFIX.match(line)):
        return Label(0, None)
    name = match["name"]
    if name and not _is_name(name, any_case):
        return Label(match.start("name") if line[: match.start("name")].strip(" >") else 0, None)
    return Label(match.end() if match[0].strip() else 0, name)


def names_in(openings: Iterable[str]) -> frozenset[str]:
    """People call themselves anything in a meeting. A file shows that it names its speakers by doing so often."""
    lines = set(filter(None, openings))
    found = Counter(match["name"] for line in lines if ":" in line and (match := _ANY_NAME.match(line)))
    share = found.total() / len(lines) if found.total() > 1 else 0
    blanks = 1 if found.total() > 4 else 0  # in a name that has no capitals and comes once
    return frozenset(
        name
        for name, count in found.items()
        if (share >= 0.2 and count > 1)
        or (share >= 0.6 and (name.count(" ") <= blanks or _is_mostly_capitalised(name)))
        if not _OPENER.match(f"{name},") or (name[0].isupper() and _is_mostly_capitalised(name) and count > 1)
    )


def could_be_name(text: str) -> bool:
    """For a name that no colon follows."""
    return 0 < len(text) <= 70 and text[0].isalpha() and text[-1] not in ".,?!…:" and _is_mostly_capitalised(text)


def _is_mostly_capitalised(name: str) -> bool:
    words = [word for word in name.partition(" (")[0].split() if word not in _PARTICLES]
    return 3 * sum(word.islower() for word in words) <= len(words) <= 8


def _is_name(name: str, any_case: bool) -> bool:
    parts = name.partition(" (")[0].split()
    # "Smith, John" is a name; "Um, Question" and "Yes. Next" are not.
    if any(part.endswith(".") and len(part) > 5 for part in parts) or any(part[-1] == "," for part in parts[1:]):
        return False
    if parts[0].endswith(","):
        capitalised = all(part[0].isupper() for part in parts)
        return capitalised and len(parts) <= 3 and parts[0][:-1] != parts[1] and not _OPENER.match(name)
    if parts[0][0].islower():
        return (parts[-1][-1].isdigit() and len(parts) <= 2) or (any_case and len(parts) == 1)
    return not parts[-1].islower() and all(not part[0].islower() or part in _PARTICLES for part in parts[:-1])
