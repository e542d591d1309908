"""A JSON transcript of any layout."""

import re
from dataclasses import replace

from sltclean.formats.document import Document, NotATranscriptError
from sltclean.formats.json_document import JsonDocument, is_emptied, language_of, layout_of
from sltclean.formats.json_layouts import EMPTY, REPLY, SEGMENT_LISTS, SEGMENTS, Layout
from sltclean.formats.json_lines import Records
from sltclean.formats.json_places import JsonText, Node, value_at

_OPENING = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"(?:[^"\\\n]|\\.)*+"\s*+:')
# Much other JSON has a "text" too. A reply without segments has one of the first keys, or none but the second.
_OF_A_REPLY = {"words", "logprobs", "word_segments", "ori_dict", "x_groq", *SEGMENT_LISTS}
_BESIDE_TEXT = {"text", "language", "languages", "language_code", "duration", "task", "usage", "model", "type"}


def looks_like(start: str) -> bool:
    """Also true of JSON Lines, which `read_json` reads too."""
    return bool(_OPENING.match(start))


def read_json(text: str, name: str, column: str | None = None) -> Document:
    file = JsonText(text, name)
    if len(file.roots) != 1:
        return Records(file, file.roots, column)
    (root,) = file.roots
    records = list(root.children.values()) if isinstance(root.value, list) else [root]
    layout = layout_of(root)
    if layout is SEGMENTS and not all(map(_is_segment, records)):
        layout = replace(layout, speech=replace(layout.speech, stays=True))  # what is left must tell the layout
    if not layout and (column or _are_records(records)):
        return Records(file, records, column)
    document = JsonDocument(file)
    document.read(root, layout or _layout_without_segments(root))
    document.language = language_of(root)
    return document


def _is_segment(node: Node) -> bool:
    return all(any(node.find(path.removeprefix("*.")) for path in sign.split("|")) for sign in SEGMENTS.signs)


def _are_records(nodes: list[Node]) -> bool:
    """A manifest, or several results in one array."""
    if not all(isinstance(node.value, dict) for node in nodes):
        return False
    return not nodes or any(
        "audio_filepath" in node.value or (node.parent and (layout_of(node) or is_emptied(node))) for node in nodes
    )


def _layout_without_segments(root: Node) -> Layout:
    keys = root.value.keys() if isinstance(root.value, dict) else set()
    for node in (node for key in SEGMENT_LISTS[:-1] for node in root.find(key)):
        if not isinstance(node.value, list):
            raise root.file.malformed(node.start, "the segments are no list; give the JSON that a recogniser writes")
    if isinstance(value_at(root.value, "text"), str):
        if keys & _OF_A_REPLY or keys <= _BESIDE_TEXT:
            return REPLY
    elif is_emptied(root):
        return EMPTY
    raise NotATranscriptError(
        f'{root.file.name} is JSON, but has no "segments" or other speech in a known layout; '
        "give a recogniser's JSON, or name the key of the speech with --column"
    )
