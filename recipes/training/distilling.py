"""Has the accurate model label lines that nobody else has, for the default model's LSTM to learn from."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random

import click

from recipes.training import lectures
from recipes.training.settings import DISTILLED_FROM
from sltclean import Cleaner, Tagged
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.detectors.base import FLUENT
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.text import flags

_LEAST_DOUBT = 0.03  # of the default model, for a line to be worth labelling
_UNSURE, _SURE = 0.3, 0.5  # a cut that scores between these is left undecided
_SHORTEST, _LONGEST = 5, 60  # words
_LINES_AT_ONCE = 500

Place = tuple[str, int]  # a document, and a line's number in it


def doubted(model: Model, line: str) -> bool:
    words = model.splitter.split(line)
    rows = model.witness.evidence_of([words], False)[0] if model.witness else model.detector.probabilities(words)
    chances = zip(words, rows[:, FLUENT].tolist(), strict=True)
    return any(1 - fluent >= _LEAST_DOUBT and not word.flags & flags.HESITATION for word, fluent in chances)


def chosen_lines(file: Path, model: Model, taken: set[str], words: int) -> dict[Place, str]:
    """A random choice of the doubted lines that are not `taken`, up to so many words."""
    lines = [((name, n), line) for name, own in lectures.documents(file).items() for n, line in enumerate(own)]
    chosen = {}
    for place, line in Random(0).sample(lines, len(lines)):
        spoken = " ".join(line.split())
        if (
            words > 0
            and _SHORTEST <= spoken.count(" ") + 1 <= _LONGEST
            and spoken not in taken
            and doubted(model, line)
        ):
            chosen[place] = line
            taken.add(spoken)
            words -= spoken.count(" ") + 1
    return chosen


def marks_of(tagged: Tagged) -> Iterator[str]:
    """As in `recipes/labels/`. The line's words have one blank between them."""
    text, kept = tagged.text, [own for own in tagged.kept or () if own.score >= _UNSURE]
    for own in kept + tagged.removals:
        first, end = text.count(" ", 0, own.start), text.count(" ", 0, own.end) + 1
        if own.reason == "hesitation":
            letter = "O" if own.kept_by else "F"
        elif own.kept_by or own.score < _SURE or own.reason == "loop":
            letter = "?"
        else:
            letter = "D" if own.kind == "filler" else "E"
        inside_a_word = text[own.end : own.end + 1].isalnum()
        if letter != "O":
            yield f"{'?' if inside_a_word else letter}{first}-{end}"


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(DISTILLED_FROM)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
def distil(language: str, data: Path) -> None:
    origins = (*lectures.ORIGINS, lectures.FOR_THE_JUDGE)
    taken = {unit.text for origin in origins for unit in lectures.labelled_lines(data, language, origin)}
    teacher = Cleaner(language, model="accurate", explain=True)
    for name, words in DISTILLED_FROM[language].items():
        file = data / f"{name}.{language}.tsv.xz"
        lines = sorted(chosen_lines(file, shipped_model(language), taken, words).items())
        rows = defaultdict(list)
        with TerminalProgress(prefix=f"{language}: ") as progress:
            for first in progress.over(name, range(0, len(lines), _LINES_AT_ONCE)):
                batch = lines[first : first + _LINES_AT_ONCE]
                answers = teacher.tag_many([" ".join(line.split()) for _, line in batch])
                for ((document, number), line), tagged in zip(batch, answers, strict=True):
                    row = f"{number}\t{lectures.checksum(line)}\t{' '.join(marks_of(tagged))}"
                    rows[document].append(row.rstrip() + "\n")
        target = lectures.LABELS / lectures.DISTILLED / file.name.removesuffix(".xz")
        target.parent.mkdir(exist_ok=True)
        target.write_text("".join(f"# {document}\n" + "".join(own) for document, own in rows.items()), encoding="utf-8")


if __name__ == "__main__":
    run_command(distil)
