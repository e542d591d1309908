from collections.abc import Callable, Sequence

from sltclean.parser.state import State

class Oracle:
    def __init__(self, heads: Sequence[int], removals: Sequence[int], breaks: Sequence[bool]) -> None: ...
    def follow(self, state: State, choose: Callable[[int], int]) -> None: ...
