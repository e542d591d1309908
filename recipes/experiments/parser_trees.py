"""Switchboard's trees in the form in which Rasooli and Tetreault parse them."""

from itertools import pairwise
from typing import NamedTuple

from recipes.corpora.head_rules import Leaf
from sltclean.models.store import shipped_model
from sltclean.parser.state import DM, IJ, RP
from sltclean.text import flags
from sltclean.text.spelling import analyse
from sltclean.text.words import Word
from sltclean.train.treebanks import ROOT

_MARKERS = (("you", "know"), ("i", "mean"), ("you", "see"))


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
