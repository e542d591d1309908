"""Where the values of a JSON text stand, so that some can be changed and the rest left byte for byte."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from sltclean.errors import InputError
from sltclean.text.cuts import Cut

# Python refuses to convert very long whole numbers.
_DECODER = json.JSONDecoder(parse_int=float)
_SPACE, _BETWEEN = re.compile(r"[ \t\r\n]*"), re.compile(r"[ \t\r\n,:]*")
_LINE_END = re.compile(r"\r{0,2}\n|\r")
_CHARACTER = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|.")
_DEEPEST = 100


class JsonText:
    """One value, or several in a row."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self._line_ends = [match.start() for match in _LINE_END.finditer(text)]
        self.roots: list[Node] = []
        at = _after(_SPACE, text, 0)
        while at < len(text):
            self.roots.append(self._root(at))
            at = _after(_SPACE, text, self.roots[-1].end)

    def _root(self, start: int) -> "Node":
        try:
            value, end = _DECODER.raw_decode(self.text, start)
            if not _is_too_deep(value):
                return Node(self, None, value, start, end)
        except json.JSONDecodeError as error:
            problem = f"not valid JSON ({error.msg.removesuffix(' at')}); check that the file is whole"
            raise self.malformed(error.pos, problem) from None
        except RecursionError:
            pass
        raise self.malformed(start, f"the JSON is nested over {_DEEPEST} deep; give the JSON that a recogniser writes")

    def line_at(self, place: int) -> int:
        return bisect_left(self._line_ends, place) + 1

    def malformed(self, place: int, problem: str) -> InputError:
        return InputError(f"{self.name}, line {self.line_at(place)}: {problem}")


def _after(pattern: re.Pattern[str], text: str, start: int) -> int:
    return match.end() if (match := pattern.match(text, start)) else start


def _is_too_deep(value: Any) -> bool:
    level = [value] if isinstance(value, dict | list) else []
    for _ in range(_DEEPEST):
        inner = (item.values() if isinstance(item, dict) else item for item in level)
        if not (level := [item for items in inner for item in items if isinstance(item, dict | list)]):
            return False
    return True


def value_at(value: Any, path: str) -> Any:
    """What a path of keys and indexes such as "alternatives.0.content" leads to, or None."""
    if isinstance(value, dict) and path in value:
        return value[path]
    for step in path.split(".") if path else ():
        if isinstance(value, list) and step.isdecimal() and len(step) < 10 and int(step) < len(value):
            value = value[int(step)]
        elif isinstance(value, dict) and step in value:
            value = value[step]
        else:
            return None
    return value


class Node:
    """A value as it was read, and what is to become of it."""

    __slots__ = ("_children", "_touched", "_written", "dropped", "end", "file", "parent", "start", "value")

    def __init__(self, file: JsonText, parent: "Node | None", value: Any, start: int, end: int) -> None:
        self.file, self.parent, self.value, self.start, self.end = file, parent, value, start, end
        self.dropped = self._touched = False
        self._written: str | None = None
        self._children: dict[str, Node] | None = None

    @property
    def children(self) -> "dict[str, Node]":
        """By key, or by index."""
        if self._children is None:
            nodes = list(self._inner()) if isinstance(self.value, dict | list) else []
            if isinstance(self.value, dict):
                self._children = {key.value: node for key, node in zip(nodes[::2], nodes[1::2], strict=True)}
            else:
                self._children = {str(n): node for n, node in enumerate(nodes)}
        return self._children

    def _inner(self) -> "Iterator[Node]":
        text, end = self.file.text, self.start + 1
        while text[start := _after(_BETWEEN, text, end)] not in "]}":
            value, end = _DECODER.raw_decode(text, start)
            yield Node(self.file, self, value, start, end)

    def find(self, path: str) -> "list[Node]":
        """What a path leads to, but for nulls. The step "*" is each element of an array."""
        if not path:
            return [] if self.value is None else [self]
        step, _, rest = (path, "", "") if isinstance(self.value, dict) and path in self.value else path.partition(".")
        if step == "*" and isinstance(self.value, list):
            return [found for child in self.children.values() for found in child.find(rest)]
        return [] if value_at(self.value, step) is None else self.children[step].find(rest)

    def drop(self) -> None:
        """Takes an element out of its array."""
        self.dropped = True
        self._touch()

    def replace(self, value: int | bool) -> None:
        self._written = json.dumps(value)
        self._touch()

    def respell(self, characters: list[str]) -> None:
        """Gives each character of a string what is to stand for it. One that stays is escaped as it was."""
        written = self.file.text[self.start + 1 : self.end - 1]
        escaped = written.isascii() or "\\u" in written
        parts = (
            raw if new == old else new and json.dumps(new, ensure_ascii=escaped)[1:-1]
            for raw, old, new in zip(_CHARACTER.findall(written), self.value, characters, strict=True)
        )
        self._written = f'"{"".join(parts)}"'
        self._touch()

    def _touch(self) -> None:
        node: Node | None = self
        while node and not node._touched:
            node._touched, node = True, node.parent

    def cuts(self) -> Iterator[Cut]:
        """The changes within this value, in no order. A dropped element takes one comma with it."""
        if self._written is not None:
            yield Cut(self.start, self.end, self._written)
        elif self._touched:
            nodes = list(self.children.values())
            first_kept = next((n for n, node in enumerate(nodes) if not node.dropped), None)
            if first_kept is None:
                yield Cut(self.start + 1, self.end - 1)
                return
            if first_kept:
                yield Cut(nodes[0].start, nodes[first_kept].start)
            for n in range(first_kept, len(nodes)):
                yield from [Cut(nodes[n - 1].end, nodes[n].end)] if nodes[n].dropped else nodes[n].cuts()
