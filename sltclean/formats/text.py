"""Plain text, in which each line is cleaned by itself."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sltclean.decide.decider import Decider
from sltclean.errors import InputError
from sltclean.formats.columns import cleaned, decided, tagged
from sltclean.results import Tagged, moved


@dataclass(frozen=True)
class LineCleaner:
    """With `field`, counted from 1, only that tab-separated column is cleaned. `first` is the first line's number."""

    decider: Decider
    field: int | None = None
    name: str = "the input"

    def clean(self, first: int, lines: list[str]) -> Iterable[str]:
        if self.field is None:
            return (cleaned(columns, self.decider) for columns in decided(lines, self.decider))
        return (line.clean for line in self.tag(first, lines))

    def tag(self, first: int, lines: list[str]) -> Iterator[Tagged]:
        if self.field is None:
            yield from self._tagged(lines)
            return
        places = [self._place(number, line, self.field) for number, line in enumerate(lines, first)]
        columns = [line[start:end] for line, (start, end) in zip(lines, places, strict=True)]
        for line, (start, end), field in zip(lines, places, self._tagged(columns), strict=True):
            clean = line[:start] + field.clean + line[end:]
            yield Tagged(line, clean, moved(field.removals, start), field.kept and moved(field.kept, start))

    def _tagged(self, lines: list[str]) -> Iterator[Tagged]:
        return (tagged(columns, self.decider) for columns in decided(lines, self.decider))

    def _place(self, number: int, line: str, field: int) -> tuple[int, int]:
        columns = line.split("\t", field)
        if len(columns) >= field:
            start = sum(map(len, columns[: field - 1])) + field - 1
            return start, start + len(columns[field - 1])
        if line.strip():
            raise InputError(f"{self.name}, line {number}: there is no field {field}; check --field and the tabs")
        return 0, 0
