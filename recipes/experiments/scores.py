"""Prints the shipped models' scores on the public corpora."""

import json
from collections.abc import Iterable
from pathlib import Path

import click
from rapidfuzz.distance import Levenshtein

from sltclean import Cleaner
from sltclean.cli.messages import run_command
from sltclean.evaluation.measures import Score, evaluate
from sltclean.models.model import parser_of
from sltclean.models.store import SHIPPED_NAMES
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reading import read_lines
from sltclean.text.units import core
from sltclean.train.treebanks import read_trees

# Name: language, corpus, measure, and whether in benchmark form.
DETECTION = {
    "Switchboard, benchmark form": ("en", "switchboard", "edit", True),
    "Switchboard, as transcribed": ("en", "switchboard", "edit", False),
    "AMI": ("en", "ami", "edit", False),
    "Disfl-QA": ("en", "disfl-qa", "removal", False),
    "DUEL": ("de", "duel", "edit", False),
    "DISCO": ("de", "disco-de", "removal", False),
}


def detection(cleaner: Cleaner, data: Path, name: str, split: str) -> Score:
    _, corpus, measure, benchmark = DETECTION[name]
    units = read_labelled(data / f"labelled/{corpus}.{split}.jsonl.xz")
    return evaluate(cleaner, (unit.benchmark_form() if benchmark else unit for unit in units)).scores[measure]


def harm(cleaner: Cleaner, data: Path, split: str, bare: bool = False) -> float:
    """The percentage of fluent lines that change, as written or in lower case without punctuation."""
    lines = list(read_lines(data / f"fluent/{cleaner.language}.{split}.txt"))
    if bare:
        lines = [" ".join(word.lower().strip(',.?!";:') for word in line.split()) for line in lines]
    return 100 * sum(clean != line for clean, line in zip(cleaner.clean_many(lines), lines, strict=True)) / len(lines)


def harm_beside_a_hesitation(cleaner: Cleaner, data: Path, split: str) -> float:
    """The percentage of fluent lines that lose a word when one hesitation is put after their first, second or third."""
    sound = {"en": "uh", "de": "äh"}[cleaner.language]
    lines = [line.split() for line in read_lines(data / f"fluent/{cleaner.language}.{split}.txt")]
    spoken = [" ".join([*words[: 1 + n % 3], sound, *words[1 + n % 3 :]]) for n, words in enumerate(lines)]
    kept = (core(own) == core("".join(words)) for own, words in zip(cleaner.clean_many(spoken), lines, strict=True))
    return 100 - 100 * sum(kept) / len(lines)


def summary(cleaner: Cleaner, data: Path, split: str) -> dict[str, float]:
    """F1 on each set of the cleaner's language, and harm."""
    names = [name for name, (language, *_) in DETECTION.items() if language == cleaner.language]
    found = {name: round(detection(cleaner, data, name, split).f1, 1) for name in names}
    return {**found, "harm": round(harm(cleaner, data, split), 2)}


def editor_distance(cleaner: Cleaner, data: Path, split: str) -> float:
    """The word error rate of cleaned podcasts against an editor's version, in percent."""

    def spoken(lines: Iterable[str]) -> list[str]:
        return [key for line in lines for word in line.split() if word[0] not in "<[" and (key := core(word))]

    # The podcasts have no development set, and no model is trained on their training set.
    file = data / f"edited/rev16.{'test' if split == 'test' else 'train'}.jsonl.xz"
    pairs = [
        (spoken(cleaner.clean_many(d["verbatim"])), spoken(d["edited"])) for d in map(json.loads, read_lines(file))
    ]
    return 100 * sum(Levenshtein.distance(*pair) for pair in pairs) / sum(len(edited) for _, edited in pairs)


def attachment(cleaner: Cleaner, treebank: Path) -> float:
    """The parser's UAS with its own tags, in percent, over words without punctuation."""
    extractor, right, words = cleaner.model.extractor, 0, 0
    for tree in read_trees(treebank, cleaner.model.splitter):
        analysis = extractor.analyse(tree.fluent, 0, len(tree.fluent))
        heads = parser_of(cleaner.model).parse(analysis, removing=False).heads()
        right += sum(guess == head for guess, head in zip(heads, tree.heads, strict=True))
        words += len(heads)
    return 100 * right / words


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--model", type=click.Choice(SHIPPED_NAMES), default="default")
def scores(data: Path, split: str, model: str) -> None:
    cleaners = {language: Cleaner(language, model=model) for language in ("en", "de")}
    click.echo(f"{split + ' set':<30}{'measure':<9}{'precision':>10}{'recall':>8}{'F1':>7}")
    for name, (language, _, measure, _) in DETECTION.items():
        score = detection(cleaners[language], data, name, split)
        click.echo(f"{name:<30}{measure:<9}{score.precision:>10.1f}{score.recall:>8.1f}{score.f1:>7.1f}")
    for language, cleaner in cleaners.items():
        written, bare = harm(cleaner, data, split), harm(cleaner, data, split, bare=True)
        hesitant = harm_beside_a_hesitation(cleaner, data, split)
        click.echo(
            f"Harm, {language}: {written:.2f}% as written, {bare:.2f}% bare, {hesitant:.2f}% beside a hesitation"
        )
    click.echo(f"Editor distance: {editor_distance(cleaners['en'], data, split):.2f}%")
    if split == "test" and model == "default":
        click.echo(f"German UAS: {attachment(cleaners['de'], data / 'treebanks/de_gsd-test.conllu.xz'):.1f}")


if __name__ == "__main__":
    run_command(scores)
