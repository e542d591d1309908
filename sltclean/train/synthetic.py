"""Disfluencies put into fluent prose, so that its words and punctuation stand on both sides of the label."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable
from math import isqrt
from random import Random

from sltclean.features.tags import Tagger
from sltclean.features.vocabulary import Vocabulary
from sltclean.text import flags
from sltclean.text.units import Unit, core
from sltclean.text.words import Splitter, Word

_LONGEST_COPY = (1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4)
_MOST_PER_OPENING = 12


class _Plain:
    """A sentence whose space-separated words are the splitter's words."""

    def __init__(self, unit: Unit, words: list[Word], tags: list[int], clusters: list[int]) -> None:
        self.unit, self.words, self.tags, self.clusters = unit, words, tags, clusters
        text = unit.text
        self.spellings = [text[word.start : word.end] for word in words]

    def is_function(self, i: int) -> bool:
        return bool(self.words[i].flags & flags.FUNCTION)

    def is_phrase(self, start: int, end: int) -> bool:
        words = self.words[start:end]
        unbroken = not any(word.pause for word in words[:-1])
        unsafe = flags.NUMBER | flags.LETTER | flags.PROTECTED | flags.OPENS | flags.SUSPENDED | flags.ABBREVIATION
        return end <= len(self.words) and unbroken and not any(word.flags & unsafe for word in words)


class Synthesiser:
    """Draws hesitations and editing terms as the labelled data has them, and replacement words from the prose."""

    def __init__(
        self,
        splitter: Splitter,
        vocabulary: Vocabulary,
        tagger: Tagger,
        labelled: Iterable[Unit],
        rng: Random,
        restarts: int = 8,
        silent_restarts: float = 0,
        swaps: int = 0,
    ) -> None:
        self._splitter, self._vocabulary, self._tagger, self._rng = splitter, vocabulary, tagger, rng
        self._restarts, self._silent_restarts, self._swaps = restarts, silent_restarts, swaps
        lexicon = splitter.lexicon
        fillers = [
            core(word)
            for unit in labelled
            for word, label in zip(unit.words, unit.labels, strict=True)
            if label in "FDR"
        ]
        self._sounds = [filler for filler in fillers if lexicon.hesitation.fullmatch(filler)]
        counts = Counter(fillers)
        terms = [list(term) for term in lexicon.editing_terms if term[-1] not in lexicon.conjunctions]
        self._terms = [term for term in terms for _ in range(1 + isqrt(counts[" ".join(term)]))]
        self._markers = [list(marker) for marker in lexicon.discourse_markers if len(marker) > 1]
        self._doubled = {double[0] for double in lexicon.doubles}
        self._by_tag: dict[tuple[int, bool], list[str]] = defaultdict(list)
        self._by_cluster: dict[tuple[int, int], list[str]] = defaultdict(list)
        self._openings: list[list[str]] = []

    def disfluent(self, units: Iterable[Unit]) -> list[Unit]:
        """A disfluent version of each unit that allows one."""
        sentences = [plain for unit in units if (plain := self._read(unit))]
        for sentence in sentences:
            self._collect(sentence)
        return [unit for sentence in sentences if (unit := self._spoil(sentence))]

    def hesitant(self, unit: Unit) -> Unit:
        """The same words and one hesitation, most often near the start, where it looks like a restart."""
        rng, words, sound = self._rng, list(unit.words), self._hesitation(1)
        if len(words) < 4 or not sound.words:
            return unit
        at = rng.choice((1, 2, 2, 3, rng.randrange(1, len(words)), rng.randrange(1, len(words))))
        comma = "," * (rng.random() < 0.5)
        words[at - 1] += comma * words[at - 1][-1].isalnum()
        return Unit([*words[:at], sound.words[0] + comma, *words[at:]], "O" * at + "F" + "O" * (len(words) - at))

    def _read(self, unit: Unit) -> _Plain | None:
        words = self._splitter.split(unit.text)
        sentence = self._vocabulary.sentence(words, 0, len(words))
        if not 3 <= len(unit.words) == len(words) == len(sentence):
            return None
        self._tagger.tag(sentence)
        return _Plain(unit, words, sentence.tags(), sentence.clusters())

    def _collect(self, sentence: _Plain) -> None:
        for i in range(1, len(sentence.words)):
            if sentence.is_phrase(i, i + 1):
                self._by_tag[sentence.tags[i], sentence.is_function(i)].append(sentence.spellings[i])
                self._by_cluster[sentence.tags[i], sentence.clusters[i]].append(sentence.spellings[i])
        length = self._rng.choice((2, 2, 2, 3, 3, 4))
        if sentence.is_phrase(0, length + 2) and sentence.is_function(0) and sentence.is_function(length - 1):
            self._openings.append(sentence.spellings[:length])

    def _spoil(self, sentence: _Plain) -> Unit | None:
        rng = self._rng
        makers = (self._repeat, self._fragment, self._substitute, self._omit, self._restart, self._filler, self._swap)
        make = rng.choices(makers, (25, 10, 20, 7, self._restarts, 38 - self._restarts, self._swaps))[0]
        # Speakers go back to the start of a phrase.
        weights = [5 if i == 0 else 4 if sentence.is_function(i) else 1 for i in range(len(sentence.words))]
        if make == self._swap:
            weights = [1 if sentence.is_function(i) else 20 for i in range(len(weights))]
        if make == self._repeat:
            # The prose shows these words only as right doubles, and they need the other side too.
            weights = [
                n * (2 if word.norm in self._doubled else 1) for n, word in zip(weights, sentence.words, strict=True)
            ]
        start = rng.choices(range(len(weights)), weights)[0] if make != self._restart else 0
        inserted = make(sentence, start)
        if inserted is None or not inserted.words:
            return None
        # Repairs come in clusters: a speaker who has gone back once often goes back again.
        if "E" in inserted.labels and rng.random() < 0.15:
            inserted += rng.choice((self._repeat, self._repeat, self._fragment))(sentence, start) or Unit([], "")
        return self._inserted(sentence, start, inserted)

    def _inserted(self, sentence: _Plain, start: int, inserted: Unit) -> Unit:
        before, words, after = (
            list(sentence.unit.words[:start]),
            list(inserted.words),
            list(sentence.unit.words[start:]),
        )
        if self._rng.random() < 0.55 or "D" in inserted.labels:
            labels = inserted.labels + "O"
            words = [w + "," * (labels[i] != labels[i + 1] and w[-1] != "-") for i, w in enumerate(words)]
            if before and labels[0] != "E" and not sentence.words[start - 1].pause:
                before[-1] += ","
        if sentence.words[start].flags & flags.OPENS:
            words[0], after[0] = after[0][0] + words[0], after[0][1:] or after[0]
        if start == 0 and after[0][0].isupper():
            words[0] = words[0][0].upper() + words[0][1:]
            if sentence.is_function(0) and not sentence.words[0].flags & flags.OWN_CAPITAL:
                after[0] = after[0].lower()
        return Unit(before, "O" * len(before)) + inserted.respelled(words) + Unit(after, "O" * len(after))

    def _hesitation(self, chance: float) -> Unit:
        sounded = self._sounds and self._rng.random() < chance
        return Unit([self._rng.choice(self._sounds)], "F") if sounded else Unit([], "")

    def _phrase(self, phrases: list[list[str]], chance: float) -> Unit:
        words = self._rng.choice(phrases) if phrases and self._rng.random() < chance else []
        return Unit(words, "D" * len(words))

    def _reparandum(self, words: list[str], hesitation: float, term: float = 0) -> Unit:
        unit = Unit(words, "E" * len(words), frozenset([len(words)]))
        return self._hesitation(0.12) + unit + self._hesitation(hesitation) + self._phrase(self._terms, term)

    def _repeat(self, sentence: _Plain, start: int) -> Unit | None:
        end = start + self._rng.choice(_LONGEST_COPY)
        if not sentence.is_phrase(start, end) or sentence.words[start].flags & flags.EMPHATIC:
            return None
        return self._reparandum(sentence.spellings[start:end], 0.25, 0.03)

    def _fragment(self, sentence: _Plain, start: int) -> Unit | None:
        last = start + self._rng.choice((0, 0, 0, 1, 1, 2))
        if not sentence.is_phrase(start, last + 1) or len(sentence.spellings[last]) < 3:
            return None
        spelling = sentence.spellings[last]
        broken = spelling[: self._rng.randint(1, min(len(spelling) - 1, 7))].rstrip("-'’")
        hyphen = "" if len(broken) >= 3 and self._rng.random() < 0.3 else "-"
        return self._reparandum([*sentence.spellings[start:last], broken + hyphen], 0.2)

    def _substitute(self, sentence: _Plain, start: int) -> Unit | None:
        end = start + self._rng.choice((1, 1, 2, 2, 2, 3, 3, 4))
        if not sentence.is_phrase(start, end):
            return None
        changed = end - 1 if self._rng.random() < 0.75 else self._rng.randrange(start, end)
        function = sentence.is_function(changed)
        words = sentence.spellings[start:end]
        words[changed - start] = self._rng.choice(self._by_tag.get((sentence.tags[changed], function)) or words)
        if function and end - start > 1:
            return self._reparandum(words, 0.35, 0.05)
        # Without a sign of the correction, two content words in a row are a list.
        reparandum = self._reparandum(words, 0.7, 0.1 if function else 0.8)
        return reparandum if function or "D" in reparandum.labels else None

    def _swap(self, sentence: _Plain, start: int) -> Unit | None:
        """A hesitation alone parts a word from one like it. At the end of a phrase, the two are no list."""
        ends_phrase = start + 1 == len(sentence.words) or sentence.is_function(start + 1)
        alike = self._by_cluster.get((sentence.tags[start], sentence.clusters[start]))
        if not (
            start and alike and sentence.clusters[start] and ends_phrase and sentence.is_phrase(start - 1, start + 1)
        ):
            return None
        return self._reparandum([self._rng.choice(alike)], 1, 0.15)

    def _omit(self, sentence: _Plain, start: int) -> Unit | None:
        """The repair adds a word: "the result, the main result"."""
        gap = start + self._rng.choice((0, 1, 1, 2))
        if not sentence.is_phrase(start, gap + 2) or not sentence.is_function(start):
            return None
        return self._reparandum([*sentence.spellings[start:gap], sentence.spellings[gap + 1]], 0.8)

    def _restart(self, sentence: _Plain, start: int) -> Unit | None:
        if not self._openings or not sentence.is_function(start):
            return None
        return self._reparandum(self._rng.choice(self._openings), 1 - self._silent_restarts, 0.1)

    def _filler(self, sentence: _Plain, start: int) -> Unit | None:
        marker = self._phrase(self._markers, 0.12)
        return marker if marker.words else self._hesitation(1)


def parallelisms(units: Iterable[Unit], rng: Random, lower_case: Container[str]) -> list[Unit]:
    """Short sentences that begin alike, joined by a comma: fluent, and as like a rough copy as text gets."""
    plain = (unit for unit in units if 3 <= len(unit.words) <= 9 and re.fullmatch(r"[\w' ]+\.", unit.text))
    by_opening: dict[tuple[str, ...], list[Unit]] = defaultdict(list)
    for unit in plain:
        by_opening[tuple(unit.words[: rng.choice((1, 2, 2, 2, 3))])].append(unit)
    joined = []
    for group in by_opening.values():
        for first, second in zip(group[::2], group[1:_MOST_PER_OPENING:2], strict=False):
            # One that is the other with a word more or less would be a real repair.
            if first.words[-1] != second.words[-1] and not second.text.startswith(first.text[:-1]):
                opener = second.words[0].lower()
                words = [opener if opener in lower_case else second.words[0], *second.words[1:]]
                joined.append(Unit.fluent(f"{first.text[:-1]}, {' '.join(words)}"))
    return joined
