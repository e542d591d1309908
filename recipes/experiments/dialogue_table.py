"""Measures dialogue mode and rescoring on Switchboard in its real order of turns."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from sltclean import Cleaner, Tagged
from sltclean.cli.messages import run_command
from sltclean.evaluation.measures import Score, kinds_by_word
from sltclean.formats.lines import Dialogue
from sltclean.formats.passages import clean_pieces
from sltclean.formats.utterances import own_utterances
from sltclean.text.reading import read_lines

HYPOTHESES = 10
Turns = list[dict[str, Any]]


@dataclass
class Figures:
    edit: Score = field(default_factory=Score)
    spanning: Score = field(default_factory=Score)


def conversations(data: Path, split: str) -> list[Turns]:
    by_name = defaultdict(list)
    for turn in map(json.loads, read_lines(data / f"dialogue/switchboard.{split}.jsonl.xz")):
        by_name[turn["doc"]].append(turn)
    return list(by_name.values())


def as_dialogue(turns: Turns) -> Dialogue:
    return Dialogue("".join(f"{turn['speaker']}: {' '.join(turn['words'])}\n" for turn in turns), turns[0]["doc"])


def _tagged(turns: Turns, cleaner: Cleaner, together: bool) -> list[Tagged]:
    if not together:
        return list(cleaner.tag_many([" ".join(turn["words"]) for turn in turns]))
    dialogue = as_dialogue(turns)
    clean_pieces(dialogue, cleaner.decider)
    return [Tagged(piece.text, piece.clean, piece.removals) for piece in dialogue.pieces]


def detection(talks: list[Turns], cleaner: Cleaner, together: bool) -> Figures:
    figures = Figures()
    for turns in talks:
        for turn, tagged in zip(turns, _tagged(turns, cleaner, together), strict=True):
            for i, kind in enumerate(kinds_by_word(turn["words"], tagged.removals)):
                if turn["labels"][i] not in "F?":
                    figures.edit.add(turn["labels"][i] == "E", kind in ("copy", "non-copy"))
                if i in turn["spanning"]:
                    figures.spanning.add(True, kind in ("copy", "non-copy"))
    return figures


def joining(talks: list[Turns], cleaner: Cleaner) -> Score:
    """Turns that go on with an earlier utterance of their speaker, against those whose act is "+"."""
    score = Score()
    for turns in talks:
        utterances = own_utterances(as_dialogue(turns), cleaner.decider)
        joined = {piece.line for own in utterances for piece in own.pieces if piece is not own.pieces[0]}
        for line, turn in enumerate(turns, 1):
            score.add(turn["act"] == "+", line in joined)
    return score


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--model", default="default")
def dialogue_table(data: Path, split: str, model: str) -> None:
    talks, cleaner = conversations(data, split), Cleaner("en", model=model)
    rows = {
        "line by line": detection(talks, cleaner, together=False),
        "dialogue": detection(talks, cleaner, together=True),
        f"dialogue, --rescore {HYPOTHESES}": detection(talks, Cleaner("en", model=model, rescore=HYPOTHESES), True),
    }
    click.echo(f"{'Switchboard ' + split:<24}{'precision':>10}{'recall':>8}{'edit F1':>9}  recall across turns")
    for name, figures in rows.items():
        edit, spanning = figures.edit, figures.spanning
        across = f"{spanning.recall:.1f} ({spanning.hits} of {spanning.gold} words)"
        click.echo(f"{name:<24}{edit.precision:>10.1f}{edit.recall:>8.1f}{edit.f1:>9.2f}  {across}")
    joined = joining(talks, cleaner)
    click.echo(
        f"\nOf {joined.gold} turns tagged +, {joined.recall:.1f}% are joined to their speaker's last. "
        f"Of {joined.predicted} joined turns, {joined.precision:.1f}% are tagged +."
    )


if __name__ == "__main__":
    run_command(dialogue_table)
