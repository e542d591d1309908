"""The JSON of Whisper and its relatives: WhisperX, whisper-timestamped, whisper.cpp and the Transformers pipeline."""

import json
import math
from collections.abc import Iterator
from typing import Any

from sltclean.formats.document import Document, NotATranscriptError, Piece
from sltclean.formats.entries import edited_entries
from sltclean.formats.json_places import DECODER, Node, elements, members, respelled, without
from sltclean.text.cuts import Cut
from sltclean.text.labels import label_of

_SEGMENT_LISTS = ("segments", "transcription", "chunks")
_WORD_LISTS = ("words", "word_segments")
_BESIDE_TEXT = {"text", "language", "duration", "task", "usage", "words"}  # in a reply without segments
_DEEPEST = 100


class Whisper(Document):
    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        self._segments: list[tuple[Node, Piece | None]] = []
        root = self._root()
        self._top = members(text, root) if isinstance(root.value, dict) else {}
        self._list = next((self._top[key] for key in _SEGMENT_LISTS if key in self._top), None)
        if isinstance(root.value, list) and root.value and _is_timed_text(root.value[0]):
            self._list = root
        if self._list and self._list.value is not None:
            self._read_segments(self._list)
        elif not ("text" in self._top and self._top.keys() - set(_SEGMENT_LISTS) <= _BESIDE_TEXT):
            raise NotATranscriptError(f'{name} is JSON, but has no "segments"; give the JSON that Whisper writes')
        self._spoken = list(self.pieces)
        # The whole text is cleaned by itself only where it says something else than the segments.
        whole = self._top["text"].value if "text" in self._top else None
        self._whole = None
        if isinstance(whole, str) and whole.strip() and _unspaced(whole) != _unspaced("".join(self._segment_texts())):
            self._whole = Piece(whole.strip(), self._line_of(self._top["text"]), stream="text")
            self.pieces.append(self._whole)

    def _root(self) -> Node:
        start = len(self.text) - len(self.text.lstrip(" \t\r\n"))
        too_deep = self.malformed(1, f"the JSON is nested over {_DEEPEST} deep; give the JSON that Whisper writes")
        try:
            value = DECODER.decode(self.text)
        except json.JSONDecodeError as error:
            raise self.malformed(error.lineno, f"not valid JSON ({error.msg}); check that the file is whole") from None
        except RecursionError:
            raise too_deep from None
        level = [value]
        for _ in range(_DEEPEST):
            inner = (
                item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list)
            )
            level = [item for items in inner for item in items if isinstance(item, dict | list)]
        if level:
            raise too_deep
        return Node(value, start, len(self.text.rstrip(" \t\r\n")))

    def _line_of(self, node: Node) -> int:
        return self.text.count("\n", 0, node.start) + 1

    def _read_segments(self, segments: Node) -> None:
        if not isinstance(segments.value, list):
            raise self.malformed(self._line_of(segments), "the segments are no list; give the JSON that Whisper writes")
        line, counted, speaker = 1, 0, ""
        for node in elements(self.text, segments):
            line, counted = line + self.text.count("\n", counted, node.start), node.start
            if not (isinstance(node.value, dict) and isinstance(node.value.get("text"), str)):
                raise self.malformed(line, 'a segment has no "text" that is a string; give it one')
            said = node.value["text"].strip()
            label = label_of(said)
            speaker = str(node.value.get("speaker") or label.speaker or speaker)
            piece = Piece(said[label.end :].lstrip(), line, speaker, None, *_times(node.value))
            self._segments.append((node, piece if piece.text else None))
            self.pieces += [piece] if piece.text else []

    def _segment_texts(self) -> list[str]:
        return [node.value["text"] for node, _ in self._segments]

    def cuts(self) -> list[Cut]:
        cuts: list[Cut] = []
        dropped, texts = set(), []
        for n, (node, piece) in enumerate(self._segments):
            texts.append(_with_edits(node.value["text"], piece) if piece else node.value["text"])
            if piece and piece.edited is not None and not texts[-1].strip():
                dropped.add(n)
                texts.pop()
            elif piece and piece.edited is not None:
                own = members(self.text, node)
                cuts += [respelled(self.text, own["text"], texts[-1]), *self._word_cuts(own, [piece])]
        if dropped and self._list:
            cuts += without(self._list, [node for node, _ in self._segments], dropped)
        cuts += self._word_cuts(self._top, self._spoken or self.pieces)
        whole = self._top.get("text")
        if whole and self._whole and self._whole.edited is not None:
            cuts.append(respelled(self.text, whole, _with_edits(whole.value, self._whole)))
        elif whole and cuts and not self._whole and isinstance(whole.value, str) and whole.value.strip():
            cuts.append(respelled(self.text, whole, self._joined(whole.value, texts)))
        return sorted(cuts)

    def _joined(self, whole: str, texts: list[str]) -> str:
        """The segments' new texts, joined as their old ones were."""
        for glue in ("", " ", "\n"):
            if whole == glue.join(self._segment_texts()):
                return glue.join(texts)
        return whole.replace(whole.strip(), " ".join(filter(None, map(str.strip, texts))), 1)

    def _word_cuts(self, owner: dict[str, Node], pieces: list[Piece]) -> Iterator[Cut]:
        for array in (owner[key] for key in _WORD_LISTS if key in owner and isinstance(owner[key].value, list)):
            keys = [_word_key(entry) for entry in array.value]
            old = [entry[key] if key else "" for entry, key in zip(array.value, keys, strict=True)]
            new = edited_entries(old, pieces)
            if new == old:
                continue
            nodes = elements(self.text, array)
            for node, key, before, after in zip(nodes, keys, old, new, strict=True):
                if key and after is not None and after != before:
                    yield respelled(self.text, members(self.text, node)[key], after)
            yield from without(array, nodes, {n for n, after in enumerate(new) if after is None})


def _is_timed_text(value: Any) -> bool:
    return isinstance(value, dict) and {"text", "start", "end"} <= value.keys()


def _word_key(entry: Any) -> str | None:
    return next((key for key in ("word", "text") if isinstance(entry, dict) and isinstance(entry.get(key), str)), None)


def _times(segment: dict[str, Any]) -> tuple[float | None, float | None]:
    match segment:
        case {"start": float(start), "end": float(end)} | {"timestamp": [float(start), float(end)]}:
            times = start, end
        case {"offsets": {"from": float(start), "to": float(end)}}:
            times = start / 1000, end / 1000
        case _:
            return None, None
    return times if all(map(math.isfinite, times)) else (None, None)


def _unspaced(text: str) -> str:
    return "".join(text.split())


def _with_edits(text: str, piece: Piece) -> str:
    """The piece ends the text, but for space."""
    end = len(text.rstrip())
    before = text[: end - len(piece.text)]
    return (before if piece.clean else before.rstrip()) + piece.clean + text[end:]
