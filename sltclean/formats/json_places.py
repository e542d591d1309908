"""Where the values of a valid JSON text stand, so that some can be changed and the rest left byte for byte."""

import json
from collections.abc import Container, Iterator
from typing import Any, NamedTuple

from sltclean.text.cuts import Cut

# Python refuses to convert very long whole numbers.
DECODER = json.JSONDecoder(parse_int=float)
_BETWEEN = " \t\r\n,:"


class Node(NamedTuple):
    value: Any
    start: int
    end: int


def _node_from(text: str, start: int) -> Node | None:
    """The next value, or None at the end of an array or object."""
    while text[start] in _BETWEEN:
        start += 1
    if text[start] in "]}":
        return None
    value, end = DECODER.raw_decode(text, start)
    return Node(value, start, end)


def elements(text: str, array: Node) -> list[Node]:
    found: list[Node] = []
    while node := _node_from(text, found[-1].end if found else array.start + 1):
        found.append(node)
    return found


def members(text: str, mapping: Node) -> dict[str, Node]:
    nodes = elements(text, mapping)
    return {key.value: value for key, value in zip(nodes[::2], nodes[1::2], strict=True)}


def respelled(text: str, string: Node, value: str) -> Cut:
    """Gives a string another value, escaped as it was."""
    written = text[string.start : string.end]
    return Cut(string.start, string.end, json.dumps(value, ensure_ascii=written.isascii() or "\\u" in written))


def without(array: Node, nodes: list[Node], dropped: Container[int]) -> Iterator[Cut]:
    """Takes some elements out of an array, each with one comma."""
    first_kept = next((n for n in range(len(nodes)) if n not in dropped), None)
    if first_kept is None:
        yield Cut(array.start + 1, array.end - 1)
        return
    if first_kept:
        yield Cut(nodes[0].start, nodes[first_kept].start)
    yield from (Cut(nodes[n - 1].end, nodes[n].end) for n in range(first_kept, len(nodes)) if n in dropped)
