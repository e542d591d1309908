"""Plain text, in which each line is cleaned by itself."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from sltclean.cleaner import Cleaner
from sltclean.errors import InputError
from sltclean.results import Tagged


@dataclass(frozen=True)
class LineCleaner:
    """With `field`, counted from 1, only that tab-separated column is cleaned. `first` is the first line's number."""

    cleaner: Cleaner
    field: int | None = None
    name: str = "the input"

    def clean(self, first: int, lines: list[str]) -> Iterable[str]:
        if self.field is None:
            return self.cleaner.clean_many(lines)
        return (tagged.clean for tagged in self.tag(first, lines))

    def tag(self, first: int, lines: list[str]) -> Iterator[Tagged]:
        if self.field is None:
            yield from self.cleaner.tag_many(lines)
            return
        places = [self._place(number, line, self.field) for number, line in enumerate(lines, first)]
        columns = [line[start:end] for line, (start, end) in zip(lines, places, strict=True)]
        for line, (start, end), tagged in zip(lines, places, self.cleaner.tag_many(columns), strict=True):
            removals = [replace(own, start=start + own.start, end=start + own.end) for own in tagged.removals]
            yield Tagged(line, line[:start] + tagged.clean + line[end:], removals)

    def _place(self, number: int, line: str, field: int) -> tuple[int, int]:
        columns = line.split("\t", field)
        if len(columns) >= field:
            start = sum(map(len, columns[: field - 1])) + field - 1
            return start, start + len(columns[field - 1])
        if line.strip():
            raise InputError(f"{self.name}, line {number}: there is no field {field}; check --field and the tabs")
        return 0, 0
