from sltclean.features.analysis import Analysis

SHIFT: int
REDUCE: int
LEFT_ARC: int
RIGHT_ARC: int
DM: int
IJ: int
RP: int

class State:
    def __init__(self, analysis: Analysis) -> None: ...
    def heads(self) -> list[int]: ...
    def fragments(self) -> int: ...
    def removals(self) -> list[int]: ...
