from typing import Self, final

from sltclean.features.analysis import Analysis

SHIFT: int
REDUCE: int
LEFT_ARC: int
RIGHT_ARC: int
DM: int
IJ: int
RP: int

@final
class State:
    def __new__(cls, analysis: Analysis) -> Self: ...
    def heads(self) -> list[int]: ...
    def fragments(self) -> int: ...
    def removals(self) -> list[int]: ...
