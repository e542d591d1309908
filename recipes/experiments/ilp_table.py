"""Compares three classifiers, each plain, with ILP- and with ILP, as Georgila does, at several amounts of data."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

import click
import numpy as np
from matplotlib.figure import Figure
from scipy.stats import wilcoxon

from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.decide.ilp import IlpDecoder, shipped_rules
from sltclean.decide.ilp_program import best_tags
from sltclean.detectors.base import COPY, Calibration
from sltclean.detectors.edit_tags import BE, BE_IP, IP, OUTSIDE, TAGS, Scores, best_each, scores_from_chances
from sltclean.detectors.tag_classifiers import TagClassifier
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.text.labelled_files import read_labelled
from sltclean.train import crf, tag_classifiers
from sltclean.train.steps import Progress
from sltclean.train.tag_classifiers import TaggedSentence

CORPORA = {"en": "switchboard", "de": "duel"}
SHARES = {"en": (0.01, 0.05, 0.25, 1.0), "de": (0.1, 0.25, 0.5, 1.0)}
POINTS = {"BE": (BE, BE_IP), "IP": (IP, BE_IP)}
DECODINGS = ("plain", "ILP-", "ILP")


@dataclass
class Errors:
    """For one kind of point."""

    by_sentence: list[int]
    hits: int
    gold: int

    @property
    def f_score(self) -> float:
        return 200 * self.hits / max(2 * self.hits + sum(self.by_sentence), 1)

    @property
    def nist(self) -> float:
        """Insertions and deletions for each hundred true points."""
        return 100 * sum(self.by_sentence) / max(self.gold, 1)


Measured = dict[str, dict[str, Errors]]  # by decoding and point


def sentences_of(data: Path, model: Model, split: str) -> list[TaggedSentence]:
    """In benchmark form, since the paper has words alone."""
    units = read_labelled(data / f"labelled/{CORPORA[model.language]}.{split}.jsonl.xz")
    return tag_classifiers.tagged_sentences((unit.benchmark_form() for unit in units), model.splitter, model.extractor)


def classified(
    model: Model, train: list[TaggedSentence], test: list[TaggedSentence]
) -> Iterator[tuple[str, list[Scores]]]:
    for name, trainer in tag_classifiers.TRAINERS.items():
        classifier = DETECTORS[name].build(model.extractor, {name: trainer(train, Progress())}, Calibration())
        assert isinstance(classifier, TagClassifier)
        yield name, [classifier.chances(own.sentence).tolist() for own in test]
    examples = tag_classifiers.sequences(train)
    attributes = crf.Attributes(examples, TAGS[OUTSIDE])
    with crf.trained_crfsuite(examples, attributes, tag_classifiers.EPOCHS, tag_classifiers.L2, Progress()) as tagger:
        known, scores = tagger.labels(), []
        for example in tag_classifiers.sequences(test):
            tagger.set(attributes.of(example))
            scores.append(
                [[tagger.marginal(tag, i) if tag in known else 0 for tag in TAGS] for i in range(len(example.labels))]
            )
    yield "CRF", scores


def default_scores(model: Model, test: list[TaggedSentence]) -> list[Scores]:
    chances = (model.detector.probabilities(own.words)[own.sentence.sources(), COPY:].sum(axis=1) for own in test)
    return [scores_from_chances(own.tolist()) for own in chances]


def errors_of(test: list[TaggedSentence], chosen: list[list[int]], point: tuple[int, int]) -> Errors:
    errors = Errors([], 0, 0)
    for own, tags in zip(test, chosen, strict=True):
        gold, found = ({i for i, tag in enumerate(side) if tag in point} for side in (own.tags, tags))
        errors.by_sentence.append(len(gold ^ found))
        errors.hits += len(gold & found)
        errors.gold += len(gold)
    return errors


def measured(model: Model, test: list[TaggedSentence], scores: list[Scores]) -> Measured:
    rules, chosen = shipped_rules(model.language), {"plain": list(map(best_each, scores))}
    for name, own_rules in (("ILP-", [rule for rule in rules if rule.context == "short"]), ("ILP", rules)):
        decoder, boosted = IlpDecoder(model, own_rules), [[list(row) for row in own] for own in scores]
        for own, rows in zip(test, boosted, strict=True):
            decoder.boost(own.words, rows)
        chosen[name] = list(map(best_tags, boosted))
    return {name: {point: errors_of(test, tags, own) for point, own in POINTS.items()} for name, tags in chosen.items()}


def p_value(a: Errors, b: Errors) -> float:
    """Wilcoxon's signed-rank test on each sentence's errors, two-sided."""
    differences = np.subtract(a.by_sentence, b.by_sentence)
    return float(wilcoxon(differences[differences != 0]).pvalue) if differences.any() else 1.0


def table(results: dict[str, Measured]) -> Iterator[str]:
    yield f"{'':<24}" + "".join(f"{point + ' F':>8}{'NIST':>7}{'p':>9}" for point in POINTS)
    for classifier, own in results.items():
        for decoding, points in own.items():
            row = f"{classifier if decoding == 'plain' else '  with ' + decoding:<24}"
            for point, errors in points.items():
                p = "" if decoding == "plain" else f"{p_value(errors, own['plain'][point]):.1g}"
                row += f"{errors.f_score:>8.1f}{errors.nist:>7.1f}{p:>9}"
            yield row.rstrip()


def curves(by_size: dict[int, dict[str, Measured]], title: str) -> Figure:
    figure = Figure(figsize=(10, 3.3), layout="constrained")
    classifiers = list(by_size[min(by_size)])
    for axes, classifier in zip(figure.subplots(1, len(classifiers), sharey=True), classifiers, strict=True):
        for decoding, style in zip(DECODINGS, ("o:", "s--", "^-"), strict=True):
            axes.plot(
                list(by_size), [own[classifier][decoding]["BE"].nist for own in by_size.values()], style, label=decoding
            )
        axes.set(xscale="log", title=classifier, xlabel="training words")
        axes.set_xticks(list(by_size), [f"{words / 1000:.0f}k" for words in by_size])
        axes.minorticks_off()
    figure.axes[0].set_ylabel("NIST error rate of BE, %")
    figure.axes[0].legend()
    figure.suptitle(title)
    return figure


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(CORPORA)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the plot is written.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
def ilp_table(language: str, data: Path, work: Path, split: str) -> None:
    model, by_size = shipped_model(language), {}
    with TerminalProgress(prefix=f"{language}: ") as progress:
        progress.start("reading")
        train, test = sentences_of(data, model, "train"), sentences_of(data, model, split)
        Random(0).shuffle(train)
        for share in SHARES[language]:
            sample = train[: round(share * len(train))]
            progress.start(f"training on {(words := sum(len(own.words) for own in sample)):,} words")
            by_size[words] = {name: measured(model, test, scores) for name, scores in classified(model, sample, test)}
        shipped = {"default model": measured(model, test, default_scores(model, test))}
    title = f"{CORPORA[language]} {split}, benchmark form"
    lines = [f"{title}; p is against the plain classifier", *table(by_size[max(by_size)] | shipped), ""]
    lines.append(f"{'NIST error of BE, plain and with ILP':<38}" + "".join(f"{words:>14,}" for words in by_size))
    for name in by_size[max(by_size)]:
        cells = (
            f"{own[name]['plain']['BE'].nist:>8.1f}{own[name]['ILP']['BE'].nist:>6.1f}" for own in by_size.values()
        )
        lines.append(f"{name:<38}{''.join(cells)}")
    work.mkdir(parents=True, exist_ok=True)
    curves(by_size, title).savefig(file := work / f"ilp-{language}.png", dpi=100)
    click.echo("\n".join([*lines, f"Wrote {file}", ""]))


if __name__ == "__main__":
    run_command(ilp_table)
