"""`--decoder ilp`: the program and the rules, on top of any detector."""

from collections.abc import Sequence
from functools import partial
from os import PathLike
from pathlib import Path

from sltclean.decide.ilp_program import best_tags
from sltclean.decide.ilp_rules import Rule, Tokens, match, read_rules
from sltclean.detectors.base import COPY, FILLER, FLUENT, NON_COPY, Probabilities
from sltclean.detectors.edit_tags import OUTSIDE, Scores, scores_from_chances
from sltclean.detectors.tag_classifiers import TagClassifier
from sltclean.models.model import Model
from sltclean.text import flags
from sltclean.text.lexicon import shipped_lexicon_folder
from sltclean.text.words import Word

_LEAST_CHANCE = 0.01  # that a rule's reparandum needs in some word; below it, no boost could be enough


def shipped_rules(language: str) -> list[Rule]:
    file = shipped_lexicon_folder(language) / "ilp-rules.txt"
    return read_rules(file) if file.is_file() else []


def ilp_decoder(model: Model, rules: str | PathLike[str] | None) -> "IlpDecoder":
    return IlpDecoder(model, shipped_rules(model.language) if rules is None else read_rules(Path(rules)))


class IlpDecoder:
    def __init__(self, model: Model, rules: Sequence[Rule]) -> None:
        self._model, self._rules = model, list(rules)

    def __call__(self, words: list[Word], rows: Probabilities, threshold: float) -> Probabilities:
        chances = (rows[:, COPY] + rows[:, NON_COPY]).tolist()
        if max(chances) >= _LEAST_CHANCE:
            self._revise(words, rows, chances, min(threshold, 0.5))
        return rows

    def _revise(self, words: list[Word], rows: Probabilities, chances: list[float], threshold: float) -> None:
        sources = [i for i, word in enumerate(words) if not word.flags & flags.HESITATION]
        detector = self._model.detector
        if isinstance(detector, TagClassifier):
            scores = detector.tag_scores(words)
        else:
            scores = scores_from_chances([chances[i] for i in sources])
        boosts = self.boost(words, scores)
        for row in scores if threshold < 0.5 else ():
            row[OUTSIDE] += 2 * threshold - 1
        for n, (i, tag) in enumerate(zip(sources, best_tags(scores), strict=True)):
            if tag != OUTSIDE:
                chance = min(max(chances[i] + boosts.get((n, tag), 0), threshold + 1e-4), 1)
                rows[i, COPY] += chance - chances[i]
                rows[i, FLUENT], rows[i, FILLER] = 1 - chance, 0
            elif chances[i] >= _LEAST_CHANCE:
                rows[i, FLUENT] += chances[i]
                rows[i, COPY] = rows[i, NON_COPY] = 0

    def boost(self, words: list[Word], scores: Scores) -> dict[tuple[int, int], float]:
        """Raise a sentence's scores where rules match, and say by how much for each word and tag."""
        sources = [i for i, word in enumerate(words) if not word.flags & flags.HESITATION]
        tokens = Tokens(words, sources, partial(self._universal_tags, words))
        possible = [n for n, row in enumerate(scores) if 1 - row[OUTSIDE] >= _LEAST_CHANCE]
        boosts: dict[tuple[int, int], float] = {}
        starts: dict[int, set[int]] = {}
        for rule in self._rules:
            if (length := len(rule.tags)) not in starts:
                starts[length] = {start for n in possible for start in range(max(n - length + 1, 0), n + 1)}
            for start in starts[length]:
                for key in zip(match(rule, tokens, start) or (), rule.tags, strict=False):
                    boosts[key] = max(boosts.get(key, 0), rule.boost)
        for (n, tag), boost in boosts.items():
            scores[n][tag] += boost
        return boosts

    def _universal_tags(self, words: list[Word]) -> list[str]:
        sentence = self._model.analyser.vocabulary.sentence(words, 0, len(words))
        self._model.analyser.tagger.tag(sentence)
        return [self._model.tag_names[tag][1] for tag in sentence.tags()]
