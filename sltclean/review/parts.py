"""What the page and the terminal both show of a row."""

from collections.abc import Iterator

from sltclean.results import Removal, Tagged

_NEVER = 1e12  # in seconds


def stretches(tagged: Tagged) -> Iterator[tuple[str, Removal | None]]:
    """The text in order, each removed stretch with its removal."""
    done = 0
    for removal in tagged.removals:
        yield tagged.text[done : removal.start], None
        yield removal.text, removal
        done = removal.end
    yield tagged.text[done:], None


def kind_name(removal: Removal) -> str:
    return "discourse" if removal.discourse else removal.kind


def clock(seconds: float) -> str:
    if not seconds < _NEVER:
        return "?:??:??.?"
    minutes, tenths = divmod(int(max(seconds, 0) * 10 + 1e-6), 600)
    return f"{minutes // 60}:{minutes % 60:02}:{tenths / 10:04.1f}"
