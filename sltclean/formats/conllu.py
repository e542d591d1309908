"""Dependency trees in which removed words are kept and attached, written as CoNLL-U."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from sltclean.decide.decision import Decision
from sltclean.detectors.base import FILLER, KINDS, Span
from sltclean.models.model import Model, parser_of
from sltclean.text import flags
from sltclean.text.marks import Role, marks_in
from sltclean.text.words import Word, sentence_ends

_LONGEST_PARSE = 200  # a longer sentence is parsed in pieces
_SPACE = re.compile(r"\s+")


@dataclass(eq=False)
class _Node:
    start: int
    end: int
    upos: str
    xpos: str = "_"
    head: "_Node | None" = None
    relation: str = "root"
    span: Span | None = None
    notes: Sequence[str] = ()

    def attach(self, head: "_Node", relation: str) -> None:
        if head is not self:
            self.head, self.relation = head, relation


def conllu_sentences(decision: Decision, model: Model, notes: list[list[str]] | None = None) -> Iterator[str]:
    """A block for each sentence, from its `# text` line to its last token's. `notes` go into each word's MISC."""
    text, words = decision.reading, decision.words
    nodes = [_Node(word.start, word.end, "INTJ", notes=notes[i] if notes else ()) for i, word in enumerate(words)]
    for span in decision.spans:
        for node in nodes[span.start : span.end]:
            node.span = span
    ends, borders = sentence_ends(words) or [0], sentence_borders(decision)
    for (start, end), (left, right) in zip(pairwise([0, *ends]), pairwise(borders), strict=True):
        _link(words[start:end], nodes[start:end], model)
        if tokens := _with_punctuation(text, nodes[start:end], left, right):
            yield _block(text, tokens)


def sentence_borders(decision: Decision) -> list[int]:
    """Opening marks that cling to a sentence's first word belong to it; the rest of the gap is the last sentence's."""
    text, words = decision.reading, decision.words
    return [0, *(_border(text, words[end - 1].end, words[end].start) for end in sentence_ends(words)[:-1]), len(text)]


def _border(text: str, start: int, end: int) -> int:
    return max((mark.end for mark in marks_in(text, start, end) if mark.role is Role.SPACE), default=end)


def _link(words: list[Word], nodes: list[_Node], model: Model) -> None:
    """The words that stay are one tree. Each reparandum is a tree of its own, hung on the start of its repair."""
    fluent = [i for i, node in enumerate(nodes) if not node.span and not words[i].flags & flags.HESITATION]
    root = _parse([words[i] for i in fluent], [nodes[i] for i in fluent], model)
    for span, group in groupby(range(len(nodes)), lambda i: nodes[i].span):
        own = list(group)
        if span:
            top = _parse([words[i] for i in own], [nodes[i] for i in own], model) or nodes[own[0]]
            root = root or top
            repair = bisect_left(fluent, own[0])
            repaired = span.kind != FILLER and repair < len(fluent)
            top.attach(
                nodes[fluent[repair]] if repaired else root, "discourse" if span.kind == FILLER else "reparandum"
            )
    for node in nodes:
        root = root or node
        if node.head is None:  # a hesitation that stays
            node.attach(root, "discourse")


def _parse(words: list[Word], nodes: list[_Node], model: Model) -> _Node | None:
    """Tag and link the nodes, but for hesitations, and return their root."""
    root = None
    for start in range(0, len(words), _LONGEST_PARSE):
        analysis = model.extractor.analyse(words, start, min(start + _LONGEST_PARSE, len(words)))
        tokens = [nodes[i] for i in analysis.sentence.sources()]
        heads = parser_of(model).parse(analysis, removing=False).heads()
        for node, tag, head in zip(tokens, analysis.sentence.tags(), heads, strict=True):
            node.xpos, node.upos = model.tag_names[tag]
            if head >= 0:
                node.attach(tokens[head], "dep")
            else:
                root = root or node
                node.attach(root, "parataxis")
    return root


def _with_punctuation(text: str, nodes: list[_Node], left: int, right: int) -> list[_Node]:
    """A mark hangs on the word before it, or on the word after it if it opens."""
    tokens: list[_Node] = []
    for before, after in pairwise([None, *nodes, None]):
        for role, start, end in marks_in(text, before.end if before else left, after.start if after else right):
            if role is not Role.SPACE:
                tokens.append(_Node(start, end, "X" if role in (Role.OPENING_TAG, Role.CLOSING_TAG) else "PUNCT"))
                owner = (after or before) if role in (Role.OPENER, Role.OPENING_TAG) else (before or after)
                tokens[-1].attach(owner or tokens[0], "punct")
        tokens += [after] if after else []
    return tokens


def _block(text: str, tokens: list[_Node]) -> str:
    numbers = {token: number for number, token in enumerate(tokens, 1)}
    rows = ["# text = " + _SPACE.sub(" ", text[tokens[0].start : tokens[-1].end])]
    for token, number in numbers.items():
        notes = [f"Removed={KINDS[token.span.kind]}", f"Score={token.span.score:.2f}"] if token.span else []
        notes += token.notes
        notes += ["SpaceAfter=No"] * bool(text[token.end : token.end + 1].strip())
        form, head = _SPACE.sub(" ", text[token.start : token.end]), numbers[token.head] if token.head else 0
        columns = (number, form, "_", token.upos, token.xpos, "_", head, token.relation, "_", "|".join(notes) or "_")
        rows.append("\t".join(map(str, columns)))
    return "\n".join(rows) + "\n"
