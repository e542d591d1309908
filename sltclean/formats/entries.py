"""Carries an edit over to a list of the same speech, be its entries sentences, words, parts of words or letters."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from sltclean.formats.document import Piece
from sltclean.formats.spellings import by_letters

LABEL = "\x1f"  # counts as space, and stands in for each character of a label that only the entries have
_SPACE = re.compile(r"\s+")
_PAUSE = "[*]"  # whisper-timestamped's


class Edit(NamedTuple):
    text: str
    characters: list[str]  # what became of each


def unspaced(text: str) -> str:
    return "".join(text.split())


def edited_entries(entries: Sequence[str], pieces: Sequence[Piece]) -> list[str | None]:
    """What each entry becomes, or None if it goes."""
    if all(piece.edited is None for piece in pieces):
        return list(entries)
    characters = [c for piece in pieces for c in (*(piece.text if piece.edited is None else piece.edited), " ")]
    edit = Edit("".join(f"{piece.text} " for piece in pieces), characters)
    return ["".join(new) or (None if old else old) for old, new in zip(entries, carried(entries, edit), strict=True)]


def carried(entries: Sequence[str], edit: Edit) -> list[list[str]]:
    """What becomes of each character of each entry. Entries that the edited text lacks stay."""
    said = unspaced(edit.text)
    if unspaced("".join(entries)) == said:
        return _by_character(entries, edit)
    spoken = ["" if entry.strip() == _PAUSE else entry for entry in entries]
    found = _by_character(spoken, edit) if unspaced("".join(spoken)) == said else by_letters(spoken, *edit)
    return [new or list(entry) for entry, new in zip(entries, found, strict=True)]


def _by_character(entries: Sequence[str], edit: Edit) -> list[list[str]]:
    places = (i for i, character in enumerate(edit.text) if not character.isspace())
    found = [list(entry) for entry in entries]
    last, last_place, last_is_mark = -1, 0, False  # of the last entry that stays
    gone: list[int] = []
    holds_spaces, has_blanks = any(entry[:1].isspace() for entry in entries), any(map(str.isspace, entries))
    for n, entry in enumerate(entries):
        if not (own := list(islice(places, len(unspaced(entry))))):
            continue
        if not _is_unchanged(edit, own[0], own[-1] + 1):
            found[n] = _edited(entry, own, edit)
        if not (new := "".join(found[n]).strip()):
            gone.append(n)
            continue
        kept = [i for i in own if edit.characters[i].strip()]
        clings = last >= 0 and not _is_spaced(edit, last_place, kept[0])
        last_place = kept[-1]
        # The marks that are left of a removed word pass to the neighbour that they cling to.
        is_mark = any(map(str.isalnum, entry)) and not any(map(str.isalnum, new))
        if clings and is_mark:
            found[last][_filled(found[last])[-1]] += new
            found[n] = [""] * len(entry)
            gone.append(n)
            continue
        first = _filled(found[n])[0]
        if clings and (gone or last_is_mark):
            found[n][:first] = [""] * first
        if clings and last_is_mark:
            found[n][first] = "".join(found[last]).rstrip() + found[n][first]
            found[last] = [""] * len(entries[last])
        if gone:
            among = range(last + 1 if last >= 0 else gone[0], n)
            has_space = _drop_blanks(entries, found, among, last >= 0 and not clings) or entry[0].isspace()
            had_space = entries[last][-1].isspace() if last >= 0 else not entries[gone[0]][0].isspace()
            # What now begins a word gets the space that was in a removed entry, or that a dash has become.
            if holds_spaces and not (clings or has_space or had_space or edit.text[own[0] - 1].isspace()):
                if entries[gone[-1]] == edit.text[own[0] - 1] and has_blanks:
                    found[gone[-1]] = [" "]
                else:
                    found[n][first] = " " + found[n][first]
        last, last_is_mark, gone = n, is_mark, []
    if gone:
        _drop_blanks(entries, found, range(last + 1, gone[-1]), False)
    return found


def _drop_blanks(entries: Sequence[str], found: list[list[str]], among: range, but_one: bool) -> bool:
    """In a list of letters, each space is an entry. Says whether one stays."""
    blanks = [n for n in among if entries[n].isspace()]
    for n in blanks[but_one:]:
        found[n] = [""] * len(entries[n])
    return but_one and bool(blanks)


def _filled(characters: list[str]) -> list[int]:
    return [i for i, character in enumerate(characters) if character.strip()]


def _is_unchanged(edit: Edit, start: int, end: int) -> bool:
    return edit.characters[start:end] == list(edit.text[start:end])


def _is_spaced(edit: Edit, left: int, right: int) -> bool:
    between = edit.characters[left][-1:] + "".join(edit.characters[left + 1 : right]) + edit.characters[right][:1]
    return any(map(str.isspace, between))


def _edited(entry: str, places: list[int], edit: Edit) -> list[str]:
    """The entry keeps its own space, around it and between the words that stay."""
    own = _filled(list(entry))
    kept = [(i, place) for i, place in zip(own, places, strict=True) if edit.characters[place].strip()]
    new = [""] * len(entry)
    if not kept:
        return new
    for i, place in kept:
        new[i] = edit.characters[place].strip()
    for (i, left), (j, right) in pairwise(kept):
        if new[i] == entry[i] and (j == i + 1 and right == left + 1 and new[j] == entry[j]):
            continue
        if _is_unchanged(edit, left + 1, right) and entry[i + 1 : j].isspace():
            new[i + 1 : j] = entry[i + 1 : j]
        elif _is_spaced(edit, left, right) and not _keep_space(entry, new, i + 1, j):
            new[i] += " " * (not _is_unchanged(edit, left, right + 1) and (j > i + 1 or right == left + 1))
    if LABEL in entry[own[0] : kept[0][0]]:
        _keep_space(entry, new, own[0], kept[0][0])
        new = ["" if i < kept[0][0] and character == "\n" else character for i, character in enumerate(new)]
        new[0] = "\n" * entry.startswith("\n")
    else:
        new[: own[0]] = entry[: own[0]]
    new[own[-1] + 1 :] = entry[own[-1] + 1 :]
    return new


def _keep_space(entry: str, new: list[str], start: int, end: int) -> bool:
    """Of the spaces around removed words, keeps the last label, or the widest break, or the tabs, or the first."""
    runs = list(_SPACE.finditer(entry, start, end))
    labels, tabs = ([run for run in runs if sign in run[0]] for sign in (LABEL, "\t"))
    breaks = [max(runs, key=lambda run: run[0].count("\n"))] if "\n" in entry[start:end] else []
    for run in labels[-1:] or breaks + tabs or runs[:1]:
        new[run.start() : run.end()] = run[0]
    return bool(runs)
