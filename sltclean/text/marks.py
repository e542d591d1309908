"""The punctuation, space and markup between two words."""

import re
from enum import Enum, auto
from typing import NamedTuple

from sltclean.text import flags

QUOTES = "\"'“”„‘’‚«»‹›"
SINGLE_CLOSER = re.compile(r"\w[.,!?]?['’](?!\w)")
PUNCTUATION = QUOTES + ".,;:!?…()[]{}-‐‑–—¿¡"
# Tags that style speech. Any other tag, such as <unk> or <laugh>, stands for something and counts as a note.
MARKUP = (
    r"</[^<>]{1,40}+>|<(?i:[ibucvp]|em|strong|font|span|lang|ruby|rt|br|a|div|seg)(?:[ ./][^<>]{0,400}+)?>"
    r"|<[\d:.]{5,14}>|\{\\[^{}]{1,200}+\}"
)


class Role(Enum):
    SPACE = auto()
    COMMA = auto()
    ELLIPSIS = auto()
    DASH = auto()
    COLON = auto()
    END = auto()
    OPENER = auto()
    CLOSER = auto()
    OPENING_TAG = auto()
    CLOSING_TAG = auto()
    OTHER = auto()
    REMOVED = auto()  # the editor's stand-in for a word


class Mark(NamedTuple):
    role: Role
    start: int
    end: int


_MARK = re.compile(
    rf"(?P<SPACE>\s++)|(?P<COMMA>,)|(?P<ELLIPSIS>\.{{2,}}+|…++)|(?P<DASH>[-‐‑–—]++)"
    rf"|(?P<COLON>[:;])|(?P<END>[.?!]++)|(?P<OPENER>[(\[{{„‚¿¡])|(?P<CLOSER>[)\]}}])|(?P<quote>[{QUOTES}])"
    rf"|(?P<tag>{MARKUP})|(?P<OTHER>.)",
    re.DOTALL,
)
_ROLES = {role.name: role for role in Role}
_PAUSES = {
    Role.COMMA: flags.COMMA,
    Role.ELLIPSIS: flags.DASH,
    Role.DASH: flags.DASH,
    Role.COLON: flags.COLON,
    Role.END: flags.END,
}


def marks_in(text: str, start: int, end: int) -> list[Mark]:
    """The marks of `text[start:end]`, a stretch without words."""
    marks: list[Mark] = []
    for match in _MARK.finditer(text, start, end):
        at = match.start()
        if match.lastgroup == "quote":
            role = _quote_role(text, at, marks[-1].role if marks else None)
        elif match.lastgroup == "tag":
            role = Role.CLOSING_TAG if text[at + 1] == "/" else Role.OPENING_TAG
        else:
            role = _ROLES[match.lastgroup or "OTHER"]
        marks.append(Mark(role, at, match.end()))
    return marks


def _quote_role(text: str, at: int, before: Role | None) -> Role:
    """Languages disagree on which quote opens, so the side that it clings to decides."""
    free_left = at == 0 or before in (Role.SPACE, Role.OPENER, Role.OPENING_TAG)
    free_right = at + 1 == len(text) or text[at + 1].isspace()
    if free_left:
        return Role.OTHER if free_right else Role.OPENER
    return Role.OPENER if before in (Role.COLON, Role.DASH) and text[at + 1 : at + 2].isalnum() else Role.CLOSER


def pause_of(gap: str) -> tuple[int, bool]:
    """The strongest punctuation in a gap, and whether it opens a quote or bracket."""
    padded = f"x{gap[:200]}x"
    roles = {mark.role for mark in marks_in(padded, 1, len(padded) - 1)}
    pause = max((_PAUSES[role] for role in roles if role in _PAUSES), default=flags.NO_PAUSE)
    if pause == flags.END and "?" in gap:
        pause = flags.QUESTION
    elif pause == flags.NO_PAUSE and (Role.OPENER in roles or Role.CLOSER in roles):
        pause = flags.BRACKET
    return pause, Role.OPENER in roles or (bool(gap) and gap[-1] in QUOTES)
