"""What every format is read into."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from sltclean.errors import InputError
from sltclean.results import Removal, Tagged
from sltclean.text.cuts import Cut


@dataclass(slots=True, eq=False)
class Piece:
    """Speech as it stands in one place of a file, without markup, label or space around it."""

    text: str
    line: int
    speaker: str = ""
    stream: object = None  # pieces of different streams have nothing to do with each other
    start: float | None = None  # in seconds
    end: float | None = None
    announced: bool = False  # its speaker was named anew, so it need not go on with their last piece
    edited: list[str] | None = None  # once it has been cut, what became of each character
    removals: list[Removal] = field(default_factory=list)
    kept: list[Removal] = field(default_factory=list)  # the candidates that stayed, if they were asked for

    @property
    def clean(self) -> str:
        return self.text if self.edited is None else "".join(self.edited)

    @property
    def name(self) -> str:
        """The speaker, if the file names one."""
        return "" if self.speaker.startswith(UNNAMED) else self.speaker


UNNAMED = "\0"  # begins the stand-in for a speaker whom only a dash marks


class Row(NamedTuple):
    """What `tag`, `--diff` and the review page show as one line."""

    line: int
    tagged: Tagged
    speaker: str = ""
    start: float | None = None
    end: float | None = None


class Document:
    """A subclass finds the `pieces` in a file's text, in the order that they were spoken."""

    longest_pause = 4.0  # in seconds; no repair runs across a longer silence
    language = ""  # as the file declares it, if it does

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self.pieces: list[Piece] = []

    def cuts(self) -> Iterable[Cut]:
        """The changes to the file's text that the pieces' edits call for, in order."""
        raise NotImplementedError

    def rows(self) -> Iterator[Row]:
        for piece in self.pieces:
            tagged = Tagged(piece.text, piece.clean, piece.removals, piece.kept or None)
            yield Row(piece.line, tagged, piece.name, piece.start, piece.end)

    def malformed(self, line: int, problem: str) -> InputError:
        return InputError(f"{self.name}, line {line}: {problem}")


class NotATranscriptError(InputError):
    """A well-formed file holds something else."""
