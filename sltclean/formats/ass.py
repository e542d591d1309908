"""SubStation Alpha, ASS and SSA. Only the text of `Dialogue` events is speech."""

import re
from collections.abc import Iterator

from sltclean.formats.cues import TIME, Cue, seconds_of
from sltclean.formats.markup import SUBSTATION
from sltclean.formats.source import Line, lines_of
from sltclean.formats.subtitles import Subtitles
from sltclean.text.cuts import Cut

_USUAL_FIELDS = ["layer", "start", "end", "style", "name", "marginl", "marginr", "marginv", "effect", "text"]
_SECTION = re.compile(r"\s*+\[([\w +]{1,40})\]\s*")
_TIME = re.compile(rf"\s*+(-?){TIME}\s*", re.ASCII)
_DRAWING = re.compile(r"\\p[1-9]")  # the text after it is a shape's coordinates
_BREAK = re.compile(r"\{[^{}]*+\}|(\\N)")


class Ass(Subtitles):
    markup = SUBSTATION

    def _found(self) -> list[Cue]:
        cues: list[Cue] = []
        section, fields, before = "", _USUAL_FIELDS, 0
        for line in lines_of(self.text):
            kind, _, rest = line.text.partition(":")
            kind = kind.strip().lower()
            if heading := _SECTION.fullmatch(line.text):
                section = heading[1].lower()
            elif kind == "format" and section == "events":
                fields = [field.strip().lower() for field in rest.split(",")]
                if fields[-1] != "text" or not {"start", "end"} <= set(fields):
                    raise self.malformed(line.number, "the events' Format must name Start, End, and Text last; mend it")
            elif kind == "dialogue":
                if not section:
                    raise self.malformed(line.number, "an event stands in no section; put [Events] before it")
                if not _DRAWING.search(rest):
                    cues.append(self._event(line, rest, fields, before))
            before = line.end
        if not section:
            raise self.malformed(1, "an ASS file begins with [Script Info]; add that line, or name the format")
        return sorted(cues, key=lambda cue: cue.start)

    def _event(self, line: Line, rest: str, fields: list[str], before: int) -> Cue:
        values = dict(zip(fields, rest.split(",", len(fields) - 1), strict=False))
        if "text" not in values:
            raise self.malformed(line.number, f"an event needs {len(fields)} fields with commas between; add the rest")
        start, end = (self._seconds(line, values[field]) for field in ("start", "end"))
        at = line.end - len(values["text"])
        head = line._replace(text=self.text[line.start : at])
        speaker = values.get("name", values.get("actor", "")).strip()
        style = values.get("style", "").strip(" *")
        return Cue(None, head, start, end, before, list(self._lines(line, at)), speaker, style)

    def _seconds(self, line: Line, value: str) -> float:
        if not (match := _TIME.fullmatch(value)):
            raise self.malformed(line.number, "not an event's time; write it as 0:00:01.50")
        return 0.0 if match[1] else seconds_of(*match.groups()[1:])

    def _lines(self, event: Line, at: int) -> Iterator[Line]:
        for match in _BREAK.finditer(self.text, at, event.end):
            if match[1]:
                yield Line(event.number, at, match.start(), match.end(), self.text[at : match.start()])
                at = match.end()
        yield Line(event.number, at, event.end, event.end, self.text[at : event.end])

    def _dropping(self, cue: Cue, first: bool) -> Cut:
        return Cut(cue.before, cue.payload[-1].end)
