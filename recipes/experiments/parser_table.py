"""Rasooli and Tetreault's Table 1 from this project's parser, on Switchboard's trees with gold tags."""

import gc
import time
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from statistics import fmean

import click

from recipes.corpora.head_rules import read_penn
from recipes.experiments.parser_trees import Utterance, utterance_of
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.evaluation.measures import Score
from sltclean.features.analysis import Analysis
from sltclean.features.language_model import LanguageModel
from sltclean.features.sentence import Sentence
from sltclean.models.parts import cascade_of
from sltclean.models.store import shipped_model
from sltclean.parser import arrangements
from sltclean.parser.cascade import Stage
from sltclean.parser.state import RP
from sltclean.text import flags
from sltclean.text.words import Word
from sltclean.train import ngrams, parsing
from sltclean.train.data import FOLDS, fold_of
from sltclean.train.steps import Progress
from sltclean.train.treebanks import ROOT

MODELS = {
    "M1": arrangements.M1,
    "RT13": arrangements.RT13,
    "M2E": arrangements.M2E,
    "M6": arrangements.M6,
    "M6, as shipped": arrangements.DEFAULT,
}
# Precision, recall, F1, UAS and milliseconds a sentence.
PAPER = {
    "M1": "27.4 85.8 41.5 60.2 184",
    "RT13": "85.1 77.9 81.4 88.1 -",
    "M2E": "88.1 77.0 82.2 88.1 128",
    "M6": "87.7 78.1 82.6 88.4 36",
}
PAPER_PLAIN = {"disfluent": 70.7, "cleaned": 90.2}
_UNBOUNDED = 1 << 30
_CROSS_VALIDATION_FOLDS = 10


class Analyser:
    """Gold tags, the shipped word clusters, and language models of the cleaned training trees, jackknifed."""

    def __init__(self, train: list[Utterance]) -> None:
        self._vocabulary = shipped_model("en").extractor.vocabulary
        self._tags = {tag: number for number, tag in enumerate(sorted({t for u in train for t in u.tags}))}
        cleaned = [(fold_of(u.doc, ""), self._sentence(u.cleaned())) for u in train]
        self._models: dict[int | None, list[LanguageModel]] = {}
        for fold in (*range(FOLDS), None):
            parts = [
                ngrams.estimate([symbols(sentence) for own, sentence in cleaned if own != fold], _UNBOUNDED)
                for symbols in (Sentence.forms, Sentence.categories)
            ]
            self._models[fold] = [LanguageModel(part["keys"], part["values"]) for part in parts]

    def _sentence(self, utterance: Utterance) -> Sentence:
        sentence = self._vocabulary.sentence(utterance.words, 0, len(utterance.words))
        sentence.set_tags([self._tags.get(utterance.tags[i], len(self._tags)) for i in sentence.sources()])
        return sentence

    def analysis(self, utterance: Utterance, training: bool = False) -> Analysis:
        return Analysis(self._sentence(utterance), *self._models[fold_of(utterance.doc, "") if training else None])

    def gold(self, utterance: Utterance) -> parsing.Gold:
        analysis = self.analysis(utterance, training=True)
        tokens = utterance.only(analysis.sentence.sources())
        return parsing.real_gold(analysis, tokens.removals, tokens.breaks, tokens.heads)


@dataclass
class Result:
    edits: Score = field(default_factory=Score)
    right_heads: int = 0
    fluent_words: int = 0
    seconds: float = 0
    sentences: int = 0
    features: list[int] = field(default_factory=list)  # of each fold's parser

    @property
    def uas(self) -> float:
        return 100 * self.right_heads / max(self.fluent_words, 1)

    def add(self, parser: Stage, analyser: Analyser, test: list[Utterance], removing: bool = True) -> None:
        """UAS is over the gold fluent words; one that the parser removed counts as wrong."""
        analyses = [analyser.analysis(utterance) for utterance in test]
        gc.disable()  # one sweep over the training trees takes longer than all the parses
        began = time.process_time()
        parses = [parser.parse(analysis, removing) for analysis in analyses]
        self.seconds += time.process_time() - began
        gc.enable()
        self.sentences += len(test)
        for utterance, analysis, parse in zip(test, analyses, parses, strict=True):
            gold, removals, heads = (
                utterance.only(analysis.sentence.sources()).removals,
                parse.removals(),
                parse.heads(),
            )
            fluent = [i for i, removal in enumerate(gold) if not removal]
            for truth, guess in zip(gold, removals, strict=True):
                self.edits.add(truth == RP, guess == RP)
            for i, head in zip(fluent, utterance.heads, strict=True):
                self.right_heads += not removals[i] and heads[i] == (ROOT if head == ROOT else fluent[head])
            self.fluent_words += len(fluent)


def run(train: list[Utterance], test: list[Utterance], results: dict[str, Result], progress: Progress) -> None:
    """Add to each of `results`, whose names are those of `MODELS` and `PAPER_PLAIN`."""
    progress.start("analysing")
    analyser = Analyser(train)
    clean, real = [analyser.gold(u.cleaned()) for u in train], [analyser.gold(u) for u in train]
    passes = parsing.CLEAN_EPOCHS + parsing.REAL_EPOCHS
    for name in filter(MODELS.__contains__, results):
        progress.start(name, passes)
        part = parsing.train_cascade(MODELS[name], clean, real, _UNBOUNDED, progress.tick)
        results[name].add(cascade_of(part, MODELS[name]), analyser, test)
        results[name].features.append(sum(int((part[key] != 0).sum()) for key in part if key.endswith(".weights")))
    if "cleaned" in results:
        progress.start("plain parser", passes)
        plain = arrangements.PLAIN
        parser = cascade_of(parsing.train_cascade(plain, clean, clean, _UNBOUNDED, progress.tick), plain)
        results["cleaned"].add(parser, analyser, [u.cleaned() for u in test], removing=False)
        # A plain parser knows nothing of hesitations, so they stay in its input.
        raw = [u._replace(words=[Word(w.norm, flags=w.flags & ~flags.HESITATION) for w in u.words]) for u in test]
        results["disfluent"].add(parser, analyser, raw, removing=False)


def read_split(data: Path, split: str) -> list[Utterance]:
    utterances = (utterance_of(*tree) for tree in read_penn(data / f"treebanks/switchboard.{split}.trees.xz"))
    return [utterance for utterance in utterances if utterance.words]


def cross_validation(data: Path, conversations: int | None) -> Iterator[tuple[list[Utterance], list[Utterance]]]:
    """Each fold's training and test trees, of all conversations or of so many drawn at random."""
    every = [utterance for name in ("train", "dev", "test") for utterance in read_split(data, name)]
    docs = sorted({utterance.doc for utterance in every})
    drawn = Random(0).sample(docs, min(conversations or len(docs), len(docs)))
    folds = {doc: zlib.adler32(doc.encode()) % _CROSS_VALIDATION_FOLDS for doc in drawn}
    sample = [utterance for utterance in every if utterance.doc in folds]
    for fold in sorted(set(folds.values())):
        yield [u for u in sample if folds[u.doc] != fold], [u for u in sample if folds[u.doc] == fold]


def table(results: dict[str, Result]) -> str:
    rows = [f"{'':<16}{'P':>6}{'R':>6}{'F1':>6}{'UAS':>6}{'ms':>7}{'features':>10}   paper: P, R, F1, UAS, ms"]
    for name, result in results.items():
        edits, milliseconds = result.edits, 1000 * result.seconds / result.sentences
        if name in PAPER_PLAIN:
            rows.append(f"{'Plain parser, ' + name + ' text':<34}{result.uas:>6.1f}{'':>20}UAS {PAPER_PLAIN[name]}")
        else:
            figures = "".join(f"{figure:>6.1f}" for figure in (edits.precision, edits.recall, edits.f1, result.uas))
            rows.append(
                f"{name:<16}{figures}{milliseconds:>7.3f}{fmean(result.features):>10,.0f}   {PAPER.get(name, '')}"
            )
    return "\n".join(rows)


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--cross-validate", is_flag=True, help="Ten folds of all conversations, instead of the usual split.")
@click.option("--conversations", type=click.IntRange(20), help="Cross-validate on a sample of so many.")
def parser_table(data: Path, split: str, cross_validate: bool, conversations: int | None) -> None:
    results = {name: Result() for name in (*MODELS, *PAPER_PLAIN)}
    with TerminalProgress() as progress:
        progress.start("reading the trees")
        if cross_validate or conversations:
            for number, (train, test) in enumerate(cross_validation(data, conversations), 1):
                progress.note(f"fold {number}: {len(train):,} trees to learn from, {len(test):,} to test on")
                run(train, test, results, progress)
        else:
            run(read_split(data, "train"), read_split(data, split), results, progress)
    click.echo(table(results))


if __name__ == "__main__":
    run_command(parser_table)
