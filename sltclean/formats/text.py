"""Plain text, in which each line is cleaned by itself."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from sltclean.decide.decider import Decider
from sltclean.errors import InputError
from sltclean.formats.columns import cleaned, decided, tagged
from sltclean.formats.language_choice import LanguageChoice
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


@dataclass(frozen=True)
class ChoosingLineCleaner:
    """Cleans in the language of the lines that it has heard. Until that is known, only where all languages agree."""

    choice: LanguageChoice
    field: int | None
    name: str

    def hear(self, lines: list[str]) -> None:
        field = self.field
        self.choice.hear(("".join(line.split("\t")[field - 1 : field]) for line in lines) if field else lines)

    def clean(self, first: int, lines: list[str]) -> Iterable[str]:
        if self.choice.language:
            return self._in(self.choice.language).clean(first, lines)
        return (line.clean for line in self.tag(first, lines))

    def tag(self, first: int, lines: list[str]) -> Iterator[Tagged]:
        if self.choice.language:
            yield from self._in(self.choice.language).tag(first, lines)
            return
        answers = zip(*(self._in(language).tag(first, lines) for language in self.choice.deciders), strict=True)
        for number, (one, *others) in enumerate(answers, first):
            if all(other.clean == one.clean for other in others):
                yield one
            else:
                self.choice.hold_back(number)
                yield replace(one, clean=one.text, removals=[])

    def _in(self, language: str) -> LineCleaner:
        return LineCleaner(self.choice.deciders[language], self.field, self.name)
