"""Switchboard's Penn trees as dependencies, by head rules.

Function words head: an auxiliary its verb, a preposition its noun. A clause heads its complementiser, and the first
conjunct heads the others. A disfluent phrase heads nothing but its own words.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from sltclean.text.reading import read_lines

_VERBS = "VBD VBZ VBP MD VB VBN VBG"
# For each phrase, steps that are tried in turn: the side to search from, and the categories that may be its head.
_RULES = {
    "S": ["< VP", "< S SQ SINV SBARQ", "< SBAR ADJP UCP PRD", "> NP"],
    "SQ": [f"< {_VERBS}", "< VP SQ", "< PRD"],
    "SINV": [f"< {_VERBS}", "< VP", "< S SINV"],
    "SBAR": ["< S SQ SINV SBAR FRAG", "< IN WHNP WHADVP"],
    "SBARQ": ["< SQ S SINV SBARQ FRAG", "< WHNP WHADVP"],
    "VP": [f"< {_VERBS}", "< VP", "< TO", "< PRD ADJP NP"],
    "NP": ["> NN NNS NNP NNPS NX POS JJR", "< NP PRP EX", "> CD", "> ADJP JJ JJS QP", "> DT RB"],
    "NX": ["> NN NNS NNP NNPS", "< NX"],
    "WHNP": ["> NN NNS", "< WHNP WP WDT", "> NP WHADJP"],
    "PP": ["< IN TO", "< PP", "< VBG VBN RP RB"],
    "WHPP": ["< IN TO"],
    "ADJP": ["< ADJP", "> JJ JJR JJS", "> VBN VBG NN NNS QP", "> RB RBR"],
    "ADVP": ["> RB RBR RBS", "< ADVP", "> JJ JJR IN RP"],
    "WHADVP": ["< WRB"],
    "WHADJP": ["> JJ RB"],
    "QP": ["> CD"],
    "PRN": ["< S SQ SINV", "< NP VP PP"],
}
_PUNCTUATION = frozenset([",", ".", ":", "``", "''"])
_RELATIONS = {"EDITED": "reparandum", "INTJ": "discourse", "PRN": "parataxis"}
_SAME_TAG = {"BES": "VBZ", "HVS": "VBZ"}
_ITEM = re.compile(r"[()]|[^\s()]+")


@dataclass
class Leaf:
    word: str
    tag: str
    head: int = -1
    relation: str = "root"
    phrases: set[str] = field(default_factory=set)  # which of EDITED, INTJ and PRN it lies in
    ends_reparandum: bool = False

    @property
    def is_punctuation(self) -> bool:
        return self.tag in _PUNCTUATION


@dataclass
class _Phrase:
    labels: list[str]  # the category, then function tags
    first: int  # leaf
    head: int = -1
    children: list["_Phrase"] = field(default_factory=list)


def read_penn(path: Path) -> Iterator[tuple[str, list[Leaf]]]:
    """Each tree that has a word, with its conversation."""
    for line in read_lines(path):
        doc, _, tree = line.split("\t")
        if leaves := dependencies(tree):
            yield doc, leaves


def dependencies(tree: str) -> list[Leaf]:
    leaves: list[Leaf] = []
    unfinished = [_Phrase(["TOP"], 0)]
    items = _ITEM.findall(tree)
    for before, item in zip(["", *items], items, strict=False):
        if item == "(":
            unfinished.append(_Phrase(["TOP"], len(leaves)))
        elif item == ")":
            phrase = unfinished.pop()
            _attach_children(phrase, leaves)
            if phrase.head >= 0:
                unfinished[-1].children.append(phrase)
        elif before == "(":
            tag = re.split(r"[|^]", item.lstrip("^"))[0]
            unfinished[-1].labels = [tag] if tag.startswith("-") else re.split(r"[-=]", _SAME_TAG.get(tag, tag))
        elif not unfinished[-1].labels[0].startswith("-"):  # traces and disfluency marks are no words
            unfinished[-1].head = len(leaves)
            leaves.append(Leaf(item, unfinished[-1].labels[0]))
    _attach_children(unfinished[0], leaves)
    return leaves


def _attach_children(phrase: _Phrase, leaves: list[Leaf]) -> None:
    if not phrase.children:
        return
    category = phrase.labels[0]
    head = _head_child(category, phrase.children)
    phrase.head = head.head
    for child in phrase.children:
        if child is not head:
            leaf = leaves[child.head]
            leaf.head, leaf.relation = (
                head.head,
                "punct" if leaf.is_punctuation else _RELATIONS.get(child.labels[0], "dep"),
            )
    if category in _RELATIONS:
        for leaf in leaves[phrase.first :]:
            leaf.phrases.add(category)
        leaves[-1].ends_reparandum |= category == "EDITED"
    elif head.labels[0] in _RELATIONS:
        # A phrase of nothing but a reparandum is one.
        phrase.labels = head.labels


def _head_child(category: str, children: list[_Phrase]) -> _Phrase:
    words = [child for child in children if child.labels[0] not in _PUNCTUATION] or children
    unedited = [child for child in words if child.labels[0] != "EDITED"] or words
    fluent = [child for child in unedited if child.labels[0] not in _RELATIONS] or unedited
    for rule in _RULES.get(category, ()):
        side, *wanted = rule.split()
        for child in fluent if side == "<" else reversed(fluent):
            if child.labels[0] in wanted or ("PRD" in wanted and "PRD" in child.labels):
                return child
    return next((child for child in fluent if child.labels[0] != "CC"), fluent[0])
