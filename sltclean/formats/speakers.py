"""Who says a caption: whom it names, or whoever has its colour, or whoever spoke last in its place on the screen."""

import re
from dataclasses import dataclass
from itertools import pairwise

from sltclean.formats.captions import Caption
from sltclean.formats.cues import Cue
from sltclean.formats.document import UNNAMED

_POSITION = re.compile(r"\\an?\d+|\bline:\S+")
_SLACK = 0.3  # seconds by which carelessly timed cues overlap
_MOST_LANES = 8
_NEW_TURN = "[SPEAKER_TURN]"  # whisper.cpp ends a turn with it


@dataclass(eq=False)
class _Lane:
    """Cues that follow each other. Those that show at the same time are in different lanes."""

    cue: Cue
    position: list[str]
    speaker: str
    look: tuple[str, str] = ("", "")  # the style and the colour


class Speakers:
    def __init__(self, cues: list[Cue], longest_pause: float) -> None:
        overlaps = sum(a.start + _SLACK < b.start < a.end - _SLACK and a.end < b.end for a, b in pairwise(cues))
        # YouTube leaves each line on the screen while the next is spoken.
        self._lingering = overlaps > 1 and 2 * overlaps >= len(cues)
        # No screen shows so many at once, so the times are placeholders.
        self._untimed = len(cues) > _MOST_LANES and len({(cue.start, cue.end) for cue in cues}) == 1
        self._longest_pause = longest_pause
        self._lanes: list[_Lane] = []  # the latest is last
        self._by_look: dict[tuple[str, str], str] = {}

    def enter(self, cue: Cue) -> None:
        position = _POSITION.findall(" ".join(line.text for line in [cue.timing, *cue.payload[:1]]))
        last = self._lanes[-1:]
        recent = [lane for lane in self._lanes[-_MOST_LANES:-1] if cue.start - lane.cue.end <= self._longest_pause]
        self._lanes = recent + last
        free = [lane for lane in reversed(self._lanes) if not self._is_beside(lane, cue, position)]
        if free:
            lane = max(free, key=lambda own: (own.cue.style == cue.style, own.position == position, own.cue.end))
            self._lanes.remove(lane)
        else:
            lane = _Lane(cue, position, f"{UNNAMED}{cue.timing.number}" if last else "")
        if cue.speaker or lane.cue.speaker:
            lane.speaker = cue.speaker or f"{UNNAMED}{cue.timing.number}"
        lane.cue, lane.position = cue, position
        self._lanes.append(lane)

    def _is_beside(self, lane: _Lane, cue: Cue, position: list[str]) -> bool:
        other = lane.cue
        if self._untimed or min(other.end, cue.end) - max(other.start, cue.start) <= _SLACK:
            return False
        return not self._lingering or position != lane.position or other.start == cue.start

    def of(self, caption: Caption, line: int, coloured: bool) -> str:
        """For each caption of the cue that was entered last, in order."""
        lane = self._lanes[-1]
        look = (lane.cue.style, caption.colour if coloured else "") if caption.speech else lane.look
        if caption.speaker is not None:
            lane.speaker = caption.speaker or f"{UNNAMED}{line}"
        elif look != lane.look and not lane.cue.speaker:
            lane.speaker = self._by_look.get(look, f"{UNNAMED}{line}{look}")
        speaker, lane.look = lane.speaker, look
        self._by_look[look] = speaker
        if "</v>" in caption.source:
            lane.speaker = ""
        elif caption.speech.endswith(_NEW_TURN):
            lane.speaker = f"{UNNAMED}{line}{_NEW_TURN}"
        return speaker
