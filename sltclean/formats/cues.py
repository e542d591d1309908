"""Finds the cues of an SRT or WebVTT file. Both are read as loosely as people write them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from sltclean.formats.source import Line, lines_of

# A time has its hours or its fraction, or both.
TIME = r"(?=\d{1,6}:\d{1,3}[.,:]\d)(?:(\d{1,6}):)?(\d{1,3}):(\d\d?)(?:[.,:](\d{1,6}))?"
TIMING = re.compile(rf"[ \t]*{TIME}[ \t]*-->[ \t]*{TIME}(?:\s.*)?", re.ASCII)
SBV_TIMING = re.compile(rf"[ \t]*{TIME} ?, ?{TIME}\s*", re.ASCII)
_LIKE_A_TIMING = re.compile(
    r"\s*+(?:-?\d{1,9}:\w{1,3}[.,:]\S{1,16}\s{0,9}(?:-{1,3} ?>|[–—]>|=>)|\d\d:\d\d(?::\d\d)?[.,]\d{3}\s*+(?:$|[-\d]))"
)
_BESIDE_CUES = re.compile(r"(?:NOTE|STYLE|REGION)(?:\s|$)")
LONGEST_TITLE = 3  # lines
_BAD_TIMING = "not a cue's timing; write it as 00:00:01{0}000 --> 00:00:02{0}500"


@dataclass
class Cue:
    identifier: Line | None
    timing: Line
    start: float
    end: float
    before: int  # where the text before it ends
    payload: list[Line] = field(default_factory=list)
    speaker: str = ""  # where the format has fields for these two
    style: str = ""


def is_number(line: Line) -> bool:
    return line.text.strip().isascii() and line.text.strip().isdigit() and len(line.text) < 20


def cues_in(text: str, webvtt: bool, malformed: Callable[[int, str], Exception]) -> list[Cue]:
    lines = list(lines_of(text))
    filled = [n for n, line in enumerate(lines) if line.text.strip()]
    if webvtt and filled and not lines[filled[0]].text.lstrip().startswith("WEBVTT"):
        raise malformed(filled[0] + 1, "a WebVTT file begins with WEBVTT; add that line, or name the format")
    timings = {n: match for n in filled if "-->" in lines[n].text and (match := TIMING.fullmatch(lines[n].text))}
    bad_timing = _BAD_TIMING.format("." if webvtt else ",")
    cues: list[Cue] = []
    identifier, aside, done = None, False, 0
    for k, n in enumerate(filled):
        line, following = lines[n], filled[k + 1] if k + 1 < len(filled) else -1
        after_blank = k == 0 or filled[k - 1] < n - 1
        # In WebVTT, a line of blanks is text, and only an empty one ends a block.
        opens = after_blank and (not webvtt or k == 0 or any(not own.text for own in lines[filled[k - 1] : n]))
        if n in timings:
            times = timings[n].groups()
            cues.append(Cue(identifier, line, seconds_of(*times[:4]), seconds_of(*times[4:]), done))
            identifier, aside = None, False
        elif following in timings and not (webvtt and k == 0) and _names(line, following - n, after_blank, cues):
            identifier = line
            continue
        elif webvtt and (k == 0 or (opens and _BESIDE_CUES.match(line.text)) or (aside and not opens)):
            aside = True
        elif _LIKE_A_TIMING.match(line.text) or ("-->" in line.text and opens):
            raise malformed(n + 1, bad_timing)
        elif not (cues or webvtt or is_number(line)) and timings and k < LONGEST_TITLE:
            aside = True
        elif not cues or aside or (opens and cues[-1].payload and (webvtt or is_number(line))):
            named = following == n + 1 and (is_number(line) or _LIKE_A_TIMING.match(lines[following].text))
            raise malformed(n + 1 + bool(named), bad_timing)
        else:
            cues[-1].payload += lines[filled[k - 1] + 1 : n + 1]
        done = line.end
    return cues


def _names(line: Line, distance: int, after_blank: bool, cues: list[Cue]) -> bool:
    """Whether the last line before a timing is the cue's identifier, and not the last cue's text."""
    if not is_number(line):
        return after_blank and distance == 1
    if not cues or (after_blank and distance == 1):
        return True
    return cues[-1].identifier is not None and (after_blank or distance == 1)


def seconds_of(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    return round(int(hours or 0) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}"), 6)
