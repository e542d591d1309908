"""Carries the edits of pieces over to a list of the same words, as CTM and Whisper's word times have."""

import re
from collections.abc import Sequence
from itertools import islice

from sltclean.formats.document import Piece

_TOKEN = re.compile(r"\S+")
_LOOK_AHEAD = 8


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def edited_entries(entries: Sequence[str], pieces: Sequence[Piece]) -> list[str | None]:
    """What each entry becomes, or None if it goes. Entries that the pieces lack, such as "[*]", stay."""
    if all(piece.edited is None for piece in pieces):
        return list(entries)
    text = " ".join(piece.text for piece in pieces)
    edited = [c for piece in pieces for c in (*(piece.text if piece.edited is None else piece.edited), " ")]
    spoken = [n for n, entry in enumerate(entries) if entry.strip() not in ("", "[*]")]
    cores = [entries[n].strip() for n in spoken]
    same = "".join("".join(cores).split()) == "".join(text.split())
    result: list[str | None] = list(entries)
    changed = _by_character(cores, text, edited) if same else _by_word(cores, text, edited)
    for n, old, new in zip(spoken, cores, changed, strict=True):
        result[n] = entries[n].replace(old, new, 1) if new else None
    return result


def _by_character(entries: list[str], text: str, edited: list[str]) -> list[str]:
    places = (i for i, character in enumerate(text) if not character.isspace())
    found: list[str] = []
    last, last_end, last_is_mark = -1, 0, False
    for entry in entries:
        own = list(islice(places, len("".join(entry.split()))))
        new = "".join(edited[own[0] : own[-1] + 1]).strip()
        found.append(entry if new == text[own[0] : own[-1] + 1] else new)
        if not new:
            continue
        # The marks that are left of a removed word pass to the neighbour that they cling to.
        is_mark = bool(_letters(entry)) and not _letters(new)
        clings = last >= 0 and not any(map(str.isspace, edited[last_end : own[0]]))
        if clings and is_mark:
            found[last], found[-1] = found[last] + new, ""
        else:
            if clings and last_is_mark:
                found[last], found[-1] = "", found[last] + new
            last, last_is_mark = len(found) - 1, is_mark
        last_end = own[-1] + 1
    return found


def _by_word(entries: list[str], text: str, edited: list[str]) -> list[str]:
    """For entries that are spelled otherwise, most often without punctuation."""
    tokens = [(token[0], "".join(edited[token.start() : token.end()]).strip()) for token in _TOKEN.finditer(text)]
    keys = [_letters(old) for old, _ in tokens]
    found, at = [], 0
    for entry in entries:
        near = keys[at : at + _LOOK_AHEAD]
        if not (key := _letters(entry)) or key not in near:
            found.append(entry)
            continue
        at += near.index(key) + 1
        old, new = tokens[at - 1]
        found.append("" if not _letters(new) else new if entry == old else entry)
    return found
