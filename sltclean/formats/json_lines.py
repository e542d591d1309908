"""JSON Lines, and so NeMo's manifests. A record is never dropped."""

import re

from sltclean.formats.document import NotATranscriptError
from sltclean.formats.json_document import JsonDocument, is_emptied, language_of, layout_of
from sltclean.formats.json_entries import times_of
from sltclean.formats.json_layouts import EMPTY, WORD_LISTS, Layout, whole
from sltclean.formats.json_places import JsonText, Node, value_at

SPEECH_KEYS = ("text", "transcript", "sentence")
RECORDING_KEYS = ("audio_filepath", "audio", "audio_path", "file", "file_name", "path", "recording_id", "wav")
_TWO_RECORDS = re.compile(r'\s*+\{[ \t]*+"[^\r\n]*\}[ \t]*+[\r\n]\s*+\{')
_KEYS_SHOWN = 8


def looks_like(start: str) -> bool:
    return bool(_TWO_RECORDS.match(start))


class Records(JsonDocument):
    """Each record stands alone, but for timed ones that follow each other in one recording."""

    def __init__(self, file: JsonText, records: list[Node], column: str | None) -> None:
        super().__init__(file)
        stream, last, has_speech = object(), None, False
        for record in records:
            if not isinstance(record.value, dict):
                raise file.malformed(record.start, "a record is no JSON object; give one object on each line")
            if not (layout := self._layout_of(record, column)):
                continue
            has_speech = True
            times = times_of(record, layout.second) if "end" in record.value or "end_time" in record.value else None
            place = ([record.value.get(key) for key in RECORDING_KEYS], times[0]) if times else None
            if not (place and last and place[0] == last[0] and place[1] > last[1]):
                stream = object()
            last = place
            self.read(record, layout, stream if place and not layout.transcripts else None)
        if records and not has_speech:
            keys = ", ".join(ascii(key[:30]) for key in list(records[0].value)[:_KEYS_SHOWN]) or "none"
            wanted = repr(column) if column else '"text", "transcript" or "sentence"'
            raise NotATranscriptError(f"{self.name} has no key {wanted}; name the speech with --column (keys: {keys})")
        languages = set(map(language_of, records)) - {""}
        self.language = languages.pop() if len(languages) == 1 else ""

    def _layout_of(self, record: Node, column: str | None) -> Layout | None:
        if column and value_at(record.value, column) is not None:
            keys = [column]
        else:
            wanted = [column.lower()] if column else SPEECH_KEYS
            keys = [key for key in record.value if key.lower() in wanted]
        if (not column or keys == ["text"]) and (layout := layout_of(record)):
            return layout
        filled = [key for key in keys if value_at(record.value, key) is not None]
        if len(filled) > 1:
            problem = f"both {filled[0]!r} and {filled[1]!r} may be the speech; name one with --column"
            raise self._file.malformed(record.start, problem)
        if not filled:
            is_empty = keys or (not column and is_emptied(record))
            return EMPTY if is_empty else None
        if not isinstance(value_at(record.value, filled[0]), str):
            raise self._file.malformed(record.start, f"{filled[0]!r} is no string; name the speech with --column")
        return Layout((), whole("", filled[0]), WORD_LISTS if filled[0].lower() in SPEECH_KEYS else ())


class JsonLines(Records):
    def __init__(self, text: str, name: str, column: str | None = None) -> None:
        file = JsonText(text, name)
        is_array = len(file.roots) == 1 and isinstance(file.roots[0].value, list)
        super().__init__(file, list(file.roots[0].children.values()) if is_array else file.roots, column)
