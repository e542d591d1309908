"""Writes an edit into each copy of the speech."""

import re

from sltclean.formats.entries import LABEL, Edit, carried, unspaced
from sltclean.formats.json_entries import Entry, entries_of
from sltclean.formats.json_layouts import Texts
from sltclean.formats.json_speech import Unit

_LABELS = re.compile(r"^(?:Speaker|Channel) \d+:", re.MULTILINE)  # in Deepgram's paragraphs


def text_of(units: list[Unit]) -> str:
    return "".join(unit.entry.text for unit in units)


def part_of(edit: Edit, units: list[Unit]) -> Edit:
    text: list[str] = []
    characters: list[str] = []
    for n, unit in enumerate(units):
        gap = " " * (n > 0 and units[n - 1].end != unit.start)
        text += [gap, edit.text[unit.start : unit.end]]
        characters += [*gap, *edit.characters[unit.start : unit.end]]
    return Edit("".join(text), characters)


def repeated(entries: list[Entry], text: str) -> tuple[list[str], int] | None:
    """If the entries repeat a stretch of the text but for space and labels: their speech, and where it begins."""
    said, texts = unspaced(text), [entry.text for entry in entries]
    if (at := said.find(unspaced("".join(texts)))) < 0:
        texts = [_LABELS.sub(lambda label: LABEL * len(label[0]), own) for own in texts]
        at = said.find(unspaced("".join(texts)))
    return None if at < 0 else (texts, at)


def write(entries: list[Entry], texts: Texts, edit: Edit) -> None:
    if not entries:
        return
    spoken = [entry.text for entry in entries]
    if not texts.words and (found := repeated(entries, edit.text)):
        spoken, edit = found[0], _stretch(edit, found[1], len(unspaced("".join(found[0]))))
    for entry, text, new in zip(entries, spoken, carried(spoken, edit), strict=True):
        if text != entry.text or texts.lower:
            new = [_as_it_was(*three, texts.lower) for three in zip(entry.text, text, new, strict=True)]
        if "".join(new) == entry.text:
            continue
        parent = entry.node.parent
        if not (any(new) or texts.stays) and texts.path and parent and isinstance(parent.value, list):
            entry.node.drop()
            continue
        entry.node.find(entry.key)[0].respell(new)
        for inner in texts.inner:
            own = [other for other in entries_of(entry.node, inner) if inner.path or other.key != entry.key]
            write(own, inner, Edit(entry.text, new))


def _as_it_was(old: str, read: str, new: str, lower: bool) -> str:
    if lower:
        return old if old.lower() in new.lower() else ""
    return old if new == read else new


def _stretch(edit: Edit, start: int, length: int) -> Edit:
    """Space is not counted."""
    if length == len(unspaced(edit.text)):
        return edit
    places = [i for i, character in enumerate(edit.text) if not character.isspace()][start : start + length]
    own = slice(places[0], places[-1] + 1) if places else slice(0)
    return Edit(edit.text[own], edit.characters[own])
