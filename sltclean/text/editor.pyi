from collections.abc import Callable, Iterable

from sltclean.text.cuts import Cut, Run
from sltclean.text.words import Word

def runs_of(words: list[Word], spans: Iterable[tuple[int, int, int, float]], filler: int) -> list[Run]: ...
def plan_cuts(text: str, words: list[Word], runs: Iterable[Run], comma_chance: Callable[[Run], float]) -> list[Cut]: ...
