"""Readers for labelled text: JSON Lines, bracket markup, and verbatim and clean lines side by side."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from sltclean.errors import InputError
from sltclean.text.reading import read_lines
from sltclean.text.units import LABELS, Unit, core, surviving

Warn = Callable[[str], None]

_JSON = re.compile(r'\s*\{\s*"')
_MARKED_UP = re.compile(r"\{[A-Z]\s|\[.{0,500}?\+")
_NOT_WORDS = re.compile(r"<+[^<>]*+>+|\(\(|\)\)|(?<!\S)(?:#|--|-?/)(?!\S)")
_MARKUP_TOKEN = re.compile(r"\[[^\s\[\]+{}]++\]|\{[A-Z](?=\s)|[\[\]{}+]|[^\s\[\]{}+]++")
# Switchboard's {C and} and {A asides} are ordinary speech.
_BRACE_LABELS = {"{F": "F", "{D": "D", "{E": "D", "{P": "P", "{C": "O", "{A": "O"}


def read_labelled(path: Path, warn: Warn | None = None, encoding: str = "utf-8") -> list[Unit]:
    """The units of a file in any of the three layouts, which is told from its content."""
    lines = [(number, line) for number, line in enumerate(read_lines(path, encoding, warn), 1) if line.strip()]
    parse: Callable[[str], Unit | None] = parse_markup
    if lines and _JSON.match(lines[0][1]):
        parse = _parse_json
    elif any("\t" in line.strip() for _, line in lines) and not any(_MARKED_UP.search(line) for _, line in lines):
        parse = _parse_pair
    units = _usable(_parsed(lines, parse, path), str(path), warn)
    if any("P" in unit.labels for unit in units):
        return [replace(unit, marks_padding=True) for unit in units]
    return units


def read_pairs(verbatim: Path, clean: Path, warn: Warn | None = None, encoding: str = "utf-8") -> list[Unit]:
    """The units of two files whose lines correspond."""
    units = []
    for spoken, edited in zip_longest(read_lines(verbatim, encoding, warn), read_lines(clean, encoding, warn)):
        if (spoken is None and not edited.strip()) or (edited is None and not spoken.strip()):
            continue
        if spoken is None or edited is None:
            raise InputError(f"{verbatim} and {clean} differ in their number of lines; align them line by line")
        if spoken.strip():
            units.append(aligned(spoken, edited))
    return _usable(units, str(verbatim), warn)


def _parsed(lines: list[tuple[int, str]], parse: Callable[[str], Unit | None], path: Path) -> Iterator[Unit | None]:
    for number, line in lines:
        try:
            yield parse(line)
        except ValueError as error:
            raise InputError(f"{path}, line {number}: {error}") from None


def _usable(units: Iterable[Unit | None], name: str, warn: Warn | None) -> list[Unit]:
    read = list(units)
    skipped = read.count(None)
    usable = [unit for unit in read if unit and unit.words]
    if not usable:
        raise InputError(f"{name} has no labelled line that can be used; see docs/training.md for the layouts")
    if skipped and warn:
        warn(
            f"{name}: left out {skipped} of {len(read)} lines whose clean text is not the verbatim one less some words"
        )
    return usable


def aligned(verbatim: str, clean: str) -> Unit | None:
    words = verbatim.split()
    kept = surviving(words, clean.split())
    return None if kept is None else Unit(words, "".join("O" if stays else "R" for stays in kept))


def _parse_pair(line: str) -> Unit | None:
    columns = line.split("\t")
    if len(columns) < 2 or any(column.strip() for column in columns[2:]):
        raise ValueError(f"{len(columns)} column(s); give the verbatim text, a tab, and the clean text")
    return aligned(columns[0], columns[1])


def _parse_json(line: str) -> Unit | None:
    try:
        row = json.loads(line)
    except (ValueError, RecursionError):
        raise ValueError("not valid JSON; give one object a line") from None
    match row:
        case {"words": list(words), "labels": None}:
            return None
        case {"words": list(words), "labels": str(labels)} if len(words) == len(labels):
            if not all(isinstance(word, str) and word.split() == [word] for word in words):
                raise ValueError("a word is empty, holds a space or is no string; correct it")
            if not set(labels) <= set(LABELS):
                raise ValueError(f"unknown label in {labels[:40]!r}; use the letters {LABELS}")
            return Unit(words, labels, _breaks(row.get("repairs") or []), str(row.get("doc", "")))
    raise ValueError('give "words", a list, and "labels", a string with one letter for each word')


def _breaks(repairs: object) -> frozenset[int]:
    if isinstance(repairs, list) and all(isinstance(r, list) and [*map(type, r)] == [int] * 3 for r in repairs):
        return frozenset(point for _, point, _ in repairs)
    raise ValueError('give each of "repairs" as [start, interruption point, end]')


def parse_markup(line: str) -> Unit:
    """Read `[ reparandum + {F uh} {E I mean} repair ]`. Raises ValueError where the marks do not pair."""
    words: list[str] = []
    labels: list[str] = []
    breaks: set[int] = set()
    braces: list[str] = []
    repaired: list[bool] = []  # for each open bracket, whether its + has come
    for token in _MARKUP_TOKEN.findall(_NOT_WORDS.sub(" ", line)):
        if token == "[":
            repaired.append(False)
        elif token == "+" and repaired and not repaired[-1]:
            repaired[-1] = True
            breaks.add(len(words))
        elif token == "]" and repaired and repaired[-1]:
            repaired.pop()
        elif token in _BRACE_LABELS:
            braces.append(_BRACE_LABELS[token])
        elif token == "}" and braces:
            braces.pop()
        elif token in "]}" or token[0] == "{" or (token == "+" and repaired):
            raise ValueError(
                f"unexpected {token!r}; write [ reparandum + repair ] and {{F uh}}, {{D ...}} or {{E ...}}"
            )
        elif words and not token.strip(",.?!;:"):
            words[-1] += token
        elif core(token) or not braces:
            label = braces[-1] if braces else "O"
            words.append(token)
            labels.append("E" if label != "F" and not all(repaired) else label)
    if repaired or braces:
        raise ValueError(f"a {'[' if repaired else '{'} is never closed; keep each repair on one line")
    return Unit(words, "".join(labels), frozenset(breaks))
