"""What makes a reparandum a copy."""

from sltclean.text import flags
from sltclean.text.words import Word


def _begin_alike(a: str, b: str) -> bool:
    letters = min(len(a), len(b), 4)
    return a == b or (letters >= 3 and a[:letters] == b[:letters])


def is_copy(reparandum: list[Word], following: list[Word]) -> bool:
    """A reparandum is a copy if at least half of it comes again in as many words after it, and two more.

    A fragment always counts as coming again; so does a word whose first four letters, or all of them, begin another.
    """
    repair = [word.norm for word in following[: len(reparandum) + 2]]

    def comes_again(word: Word) -> bool:
        if word.flags & flags.FRAGMENT or word.norm in repair:
            return True
        stem = word.norm.partition("'")[0]
        return any(_begin_alike(stem, other.partition("'")[0]) for other in repair)

    return 2 * sum(map(comes_again, reparandum)) >= len(reparandum)
