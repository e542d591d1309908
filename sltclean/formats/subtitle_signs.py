"""Tells subtitles and text exports by how they begin."""

import re
from itertools import pairwise

from sltclean.formats.cues import LONGEST_TITLE, SBV_TIMING, TIMING
from sltclean.formats.headings import BARE, INLINE, LOOSE, SPAN, Heading, headings_in, name_lines

_BREAK = re.compile(r"\r{0,2}\n|\r")
_WEBVTT = re.compile(r"WEBVTT(?:\s|$)")
_LONGEST_PREAMBLE = 12  # lines; Otter's has a title, a date, keywords and speakers


def format_by_content(start: str) -> str | None:
    lines = _BREAK.split(start.removeprefix("\ufeff"))
    filled = [line.strip() for line in lines if line.strip()]
    if not filled:
        return None
    if _WEBVTT.match(filled[0]):
        return "vtt"
    top = filled[: LONGEST_TITLE + 2]
    if any(line.lower() == "[script info]" for line in top) or filled[0].lower() in ("[events]", "[v4+ styles]"):
        return "ass"
    if any(SBV_TIMING.fullmatch(line) for line in top[:-1] or top):
        return "sbv"
    if any(number.isdigit() and _is_timing(line) for number, line in pairwise(top)):
        return "srt"
    headings = headings_in(lines)
    timing = next((line for line in filled[: LONGEST_TITLE + 1] if _is_timing(line)), "")
    if "," in timing or ("." in timing and not name_lines(lines, headings)):
        return "srt"
    return "export" if headings and _is_export(lines, headings, len(filled)) else None


def _is_timing(line: str) -> bool:
    """Not a line such as `00:01.000 --> 00:02.000 and its speech`."""
    match = TIMING.fullmatch(line)
    return match is not None and all(":" in setting for setting in line[match.end(7) :].split()[1:])


def _is_export(lines: list[str], headings: dict[int, Heading], filled: int) -> bool:
    first, *others = found = list(headings.values())
    above = sum(bool(line.strip()) for line in lines[: min(headings)])
    backwards = sum(a.start > b.start for a, b in pairwise(found))
    speech = filled - above - sum(heading.length == len(lines[n]) for n, heading in headings.items())
    if above > _LONGEST_PREAMBLE or not speech or 4 * backwards > len(found):
        return False
    early = first.start < 60
    if first.kind == INLINE:
        # A longer stamp is a label of plain text, whose lines are cleaned one by one.
        return lines[min(headings)].startswith("0:") and first.length < 7 and len(others) > 0.6 * filled
    if first.kind in (BARE, LOOSE):
        recurring = first.kind == LOOSE and len({heading.name for heading in found}) < len(found) <= speech
        return (early and (bool(others) or not above)) or (len(others) > 1 and (recurring or not above))
    return first.kind == SPAN or bool(others) or early or not above
