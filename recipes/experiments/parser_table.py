"""Rasooli and Tetreault's Table 1 from this project's parser, on Switchboard's trees with gold tags."""

import time
import zlib
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import click

from recipes.corpora.head_rules import Leaf, read_penn
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.evaluation.measures import Score
from sltclean.features.analysis import Analysis
from sltclean.features.language_model import LanguageModel
from sltclean.features.sentence import Sentence
from sltclean.models.parts import cascade_of
from sltclean.models.store import shipped_model
from sltclean.parser import arrangements
from sltclean.parser.cascade import Stage
from sltclean.parser.state import DM, IJ, RP
from sltclean.text import flags
from sltclean.text.spelling import analyse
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
_MARKERS = (("you", "know"), ("i", "mean"), ("you", "see"))
_UNBOUNDED = 1 << 30
_CROSS_VALIDATION_FOLDS = 10


class Utterance(NamedTuple):
    """A tree in lower case, without punctuation and partial words."""

    doc: str
    words: list[Word]
    tags: list[str]
    removals: list[int]
    breaks: list[bool]
    heads: list[int]  # of the fluent words, numbered among themselves

    def only(self, kept: list[int]) -> "Utterance":
        words, tags, removals = ([column[i] for i in kept] for column in (self.words, self.tags, self.removals))
        return Utterance(self.doc, words, tags, removals, [self.breaks[i] for i in kept], self.heads)  # type: ignore[arg-type]

    def cleaned(self) -> "Utterance":
        return self.only([i for i, removal in enumerate(self.removals) if not removal])


def utterance_of(doc: str, leaves: list[Leaf]) -> Utterance:
    lexicon = shipped_model("en").lexicon
    spoken = [
        i for i, leaf in enumerate(leaves) if not (leaf.is_punctuation or leaf.tag == "XX" or leaf.word[-1] == "-")
    ]
    words = []
    for i in spoken:
        norm, _, _, known = analyse(leaves[i].word.lower(), lexicon)[-1]
        words.append(Word(norm, flags=known | (flags.EDITING if leaves[i].tag == "UH" else 0)))
    for first, second in pairwise(words):
        if (first.norm, second.norm) in _MARKERS:
            first.flags |= flags.MARKER
            second.flags |= flags.MARKER
    removals = [_removal(word, leaves[i]) for word, i in zip(words, spoken, strict=True)]
    tokens = [k for k, word in enumerate(words) if not word.flags & flags.HESITATION]
    breaks = [False] * len(words)
    for k, end in zip(tokens, [*(spoken[k] for k in tokens[1:]), len(leaves)], strict=False):
        breaks[k] = any(leaf.ends_reparandum for leaf in leaves[spoken[k] : end])
    place = {i: n for n, i in enumerate(i for i, removal in zip(spoken, removals, strict=True) if not removal)}

    def fluent_head(i: int) -> int:
        while (i := leaves[i].head) != ROOT and i not in place:
            pass
        return place.get(i, ROOT)

    return Utterance(doc, words, [leaves[i].tag for i in spoken], removals, breaks, list(map(fluent_head, place)))


def _removal(word: Word, leaf: Leaf) -> int:
    if word.flags & flags.HESITATION:
        return IJ
    if "EDITED" in leaf.phrases:
        return RP
    if "PRN" in leaf.phrases and word.flags & flags.MARKER:
        return DM
    return IJ if "INTJ" in leaf.phrases and leaf.tag == "UH" else 0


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
    features: int = 0

    @property
    def uas(self) -> float:
        return 100 * self.right_heads / max(self.fluent_words, 1)

    def add(self, parser: Stage, analyser: Analyser, test: list[Utterance], removing: bool = True) -> None:
        """UAS is over the gold fluent words; one that the parser removed counts as wrong."""
        analyses = [analyser.analysis(utterance) for utterance in test]
        began = time.process_time()
        parses = [parser.parse(analysis, removing) for analysis in analyses]
        self.seconds += time.process_time() - began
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
        results[name].features = sum(int((part[key] != 0).sum()) for key in part if key.endswith(".weights"))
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


def table(results: dict[str, Result]) -> str:
    rows = [f"{'':<16}{'P':>6}{'R':>6}{'F1':>6}{'UAS':>6}{'ms':>7}{'features':>10}   paper: P, R, F1, UAS, ms"]
    for name, result in results.items():
        edits, milliseconds = result.edits, 1000 * result.seconds / result.sentences
        if name in PAPER_PLAIN:
            rows.append(f"{'Plain parser, ' + name + ' text':<34}{result.uas:>6.1f}{'':>20}UAS {PAPER_PLAIN[name]}")
        else:
            figures = "".join(f"{figure:>6.1f}" for figure in (edits.precision, edits.recall, edits.f1, result.uas))
            rows.append(f"{name:<16}{figures}{milliseconds:>7.3f}{result.features:>10,}   {PAPER.get(name, '')}")
    return "\n".join(rows)


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--cross-validate", is_flag=True, help="Ten folds of all conversations, instead of the usual split.")
def parser_table(data: Path, split: str, cross_validate: bool) -> None:
    results = {name: Result() for name in (*MODELS, *PAPER_PLAIN)}
    with TerminalProgress() as progress:
        progress.start("reading the trees")
        if cross_validate:
            every = [utterance for name in ("train", "dev", "test") for utterance in read_split(data, name)]
            for fold in range(_CROSS_VALIDATION_FOLDS):
                sides: dict[bool, list[Utterance]] = {False: [], True: []}
                for utterance in every:
                    sides[zlib.adler32(utterance.doc.encode()) % _CROSS_VALIDATION_FOLDS == fold].append(utterance)
                run(sides[False], sides[True], results, progress)
        else:
            run(read_split(data, "train"), read_split(data, split), results, progress)
    click.echo(table(results))


if __name__ == "__main__":
    run_command(parser_table)
