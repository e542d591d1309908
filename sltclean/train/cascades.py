"""The model's cascade, and one for each fold, whose decisions the CRF learns from."""

from functools import cached_property

from sltclean.detectors.extractor import Extractor
from sltclean.models.parts import Part, cascade_of
from sltclean.parser.arrangements import DEFAULT
from sltclean.parser.cascade import Stage
from sltclean.text.words import Word
from sltclean.train import parsing
from sltclean.train.data import fold_of, step_name
from sltclean.train.examples import Labelled
from sltclean.train.parsing import Gold
from sltclean.train.steps import Progress
from sltclean.train.treebanks import Tree

_MOST_FEATURES = 130_000


class Cascades:
    """A labelled sentence takes its tree from the treebank if its fluent part is there, and is parsed if not.

    Without a treebank, `teacher` parses, and its trees of the labelled sentences stand in for one.
    """

    def __init__(
        self,
        trees: list[Tree],
        sentences: list[Labelled],
        extractors: list[Extractor],
        teacher: Stage | None,
        progress: Progress,
    ) -> None:
        self._trees, self._sentences, self._extractors = trees, sentences, extractors
        self._teacher, self._progress = teacher, progress

    def train(self, fold: int | None) -> Part:
        clean, real = ([gold for own, gold in golds if own != fold] for golds in (self._clean, self._real))
        self._progress.start(step_name("cascade", fold), parsing.CLEAN_EPOCHS + parsing.REAL_EPOCHS)
        return parsing.train_cascade(DEFAULT, clean or real, real, _MOST_FEATURES, self._progress.tick)

    @cached_property
    def _clean(self) -> list[tuple[int, Gold]]:
        golds = []
        for tree in self._trees:
            fold = fold_of(tree.doc, tree.unit.text)
            analysis = self._extractors[fold].analyse(tree.fluent, 0, len(tree.fluent))
            golds.append((fold, parsing.fluent_gold(analysis, tree.heads)))
        return golds

    def _plain_parser(self) -> Stage:
        if self._teacher and not self._trees:
            return self._teacher
        clean = [gold for _, gold in self._clean]
        self._progress.start("plain parser", parsing.CLEAN_EPOCHS + parsing.REAL_EPOCHS)
        return cascade_of(parsing.train_cascade(DEFAULT, clean, [], _MOST_FEATURES, self._progress.tick))

    @cached_property
    def _real(self) -> list[tuple[int, Gold]]:
        parser = self._plain_parser()
        known = {_norms(tree.fluent): tree.heads for tree in self._trees}
        golds = []
        for fold, analysis, words, labels in self._progress.over("parsing the labelled text", self._sentences):
            removals = list(map(parsing.removal_of, words, labels))
            fluent = [word for word, removal in zip(words, removals, strict=True) if not removal]
            if (key := _norms(fluent)) not in known:
                cleaned = self._extractors[fold].analyse(fluent, 0, len(fluent)) if any(removals) else analysis
                known[key] = parser.parse(cleaned, removing=False).heads()
            breaks = [label.endswith(("/last", "/only")) for label in labels]
            golds.append((fold, parsing.real_gold(analysis, removals, breaks, known[key])))
        return golds


def _norms(words: list[Word]) -> tuple[str, ...]:
    return tuple(word.norm for word in words)
