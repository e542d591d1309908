from collections.abc import Callable, Sequence
from typing import Self, final

from sltclean.parser.state import State

@final
class Oracle:
    def __new__(cls, heads: Sequence[int], removals: Sequence[int], breaks: Sequence[bool]) -> Self: ...
    def follow(self, state: State, choose: Callable[[int], int]) -> None: ...
