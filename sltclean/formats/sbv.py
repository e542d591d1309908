"""YouTube's SBV: cues of a timing and lines of text."""

import re

from sltclean.formats.cues import LONGEST_TITLE, SBV_TIMING, Cue, seconds_of
from sltclean.formats.source import lines_of
from sltclean.formats.subtitles import Subtitles

_LIKE_A_TIMING = re.compile(r"\s*+\d{1,6}:\w{1,3}:\w{1,3}[.,]\w{1,6}\s*+(?:$|[-,;])")
_BAD_TIMING = "not a cue's timing; write it as 0:00:01.000,0:00:02.500"


class Sbv(Subtitles):
    def _found(self) -> list[Cue]:
        lines = list(lines_of(self.text))
        filled = [line for line in lines if line.text.strip()]
        cues: list[Cue] = []
        for k, line in enumerate(filled):
            if match := SBV_TIMING.fullmatch(line.text):
                times, before = match.groups(), filled[k - 1].end if k else 0
                cues.append(Cue(None, line, seconds_of(*times[:4]), seconds_of(*times[4:]), before))
            elif _LIKE_A_TIMING.match(line.text):
                raise self.malformed(line.number, _BAD_TIMING)
            elif cues:
                cues[-1].payload += lines[filled[k - 1].number : line.number]
            elif k == min(LONGEST_TITLE, len(filled) - 1):
                raise self.malformed(filled[0].number, _BAD_TIMING)
        return cues
