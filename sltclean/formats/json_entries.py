"""An object that holds speech, with what it and the objects around it say of its time and speaker."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from sltclean.formats.json_layouts import CHANNELS, MILLISECONDS, SPEAKERS, TIMES, Texts
from sltclean.formats.json_places import Node, value_at

_LATEST = 1e12  # a time beyond it is no time


@dataclass(slots=True, eq=False)
class Entry:
    node: Node
    key: str
    text: str


def entries_of(owner: Node, texts: Texts) -> list[Entry]:
    found = []
    for node in owner.find(texts.path):
        for key in texts.keys:
            if isinstance(text := value_at(node.value, key), str):
                found.append(Entry(node, key, text))
                break
    return found


def _outwards(node: Node | None) -> Iterator[dict[str, Any]]:
    while node:
        if isinstance(node.value, dict):
            yield node.value
        node = node.parent


def _number(value: Any) -> float | None:
    try:
        number = float(value) if isinstance(value, float | str) else None
    except ValueError:
        return None
    return number if number is not None and abs(number) < _LATEST else None


def times_of(node: Node, second: float) -> tuple[float, float] | None:
    """In seconds."""
    for pairs, unit in ((TIMES, second), (MILLISECONDS, 1000)):
        for first, last in pairs:
            if (start := _number(value_at(node.value, first))) is not None:
                end, duration = _number(value_at(node.value, last)), _number(value_at(node.value, "duration"))
                end = start + duration if end is None and duration is not None else end
                return None if end is None else (start / unit, end / unit)
    return None


def times_around(node: Node | None, second: float) -> tuple[float, float] | None:
    while node and not (times := times_of(node, second)):
        node = node.parent
    return times if node else None


def word_range(node: Node) -> tuple[int, int] | None:
    start, end = _number(value_at(node.value, "start_word")), _number(value_at(node.value, "end_word"))
    return (int(start), int(end)) if start is not None and end is not None and 0 <= start <= end else None


def _name(node: Node, keys: Sequence[str]) -> str:
    for own in _outwards(node):
        for key in keys:
            if isinstance(name := own.get(key), str | float):
                return name if isinstance(name, str) else f"{name:.15g}"
    return ""


def speaker_of(node: Node) -> str:
    return _name(node, SPEAKERS)


def channel_of(node: Node) -> str:
    return _name(node, CHANNELS)
