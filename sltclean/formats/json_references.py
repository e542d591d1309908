"""Keeps what refers to words true, once some of them are dropped."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from sltclean.formats.json_entries import word_range
from sltclean.formats.json_layouts import Layout, References
from sltclean.formats.json_places import Node, value_at
from sltclean.formats.json_speech import TURN, Speech

_MOST_IN_A_PARAGRAPH = 5000  # words


def mend_file(root: Node, layout: Layout) -> None:
    for references in layout.references:
        _drop_references(root, references)
    for array in (node for path in layout.needed for node in root.find(path)):
        if array.parent and array.children and all(child.dropped for child in array.children.values()):
            array.parent.drop()


def _drop_references(root: Node, references: References) -> None:
    def key_of(node: Node) -> str:
        return repr([value_at(node.value, key) for key in references.by] if node.children else [node.value])

    if not (nodes := root.find(references.path)):
        return
    words = root.find(references.words)
    gone = {key_of(word) for word in words if word.dropped}
    left = Counter(key_of(word) for word in words if not word.dropped)  # words can have the same times
    for node in nodes:
        left[key := key_of(node)] -= 1
        if key in gone and left[key] < 0:
            node.drop()


def mend_ranges(speech: Speech, ranges: Iterable[tuple[Node, str]]) -> None:
    """Each range comes with its text, if it has one. That tells whether `end_word` is its last word or the next."""
    gone = list(accumulate((unit.entry.node.dropped for unit in speech.units), initial=0))
    for node, text in ranges:
        if not (span := word_range(node)):
            continue
        start, end = span
        last_is_in = bool(text) and len(text.split()) > end - start
        new_start = start - gone[min(start, len(gone) - 1)]
        new_end = max(end - gone[min(end + last_is_in, len(gone) - 1)], new_start)
        for key, old, new in (("start_word", start, new_start), ("end_word", end, new_end)):
            if new != old:
                node.children[key].replace(new)


def mend_count(speech: Speech, count: Node) -> None:
    if count.parent and isinstance(count.value, float) and 0 < count.value < 1e9:
        units = speech.units_within(count.parent, min(2 * int(count.value) + 10, _MOST_IN_A_PARAGRAPH))
        if gone := sum(unit.entry.node.dropped for unit in units):
            count.replace(max(int(count.value) - gone, 0))


def mend_turns(speech: Speech) -> None:
    """The change of speaker after a dropped segment passes to the segment before."""
    kept = None
    for node in (unit.entry.node for unit in speech.units):
        if not node.dropped:
            kept = node
        elif kept and value_at(node.value, TURN) is True and value_at(kept.value, TURN) is False:
            kept.children[TURN].replace(True)
