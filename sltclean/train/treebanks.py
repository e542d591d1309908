"""Reads CoNLL-U treebanks into the splitter's words."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import conllu
from conllu.exceptions import ParseException

from sltclean.errors import InputError
from sltclean.text import flags
from sltclean.text.reading import read_lines
from sltclean.text.units import Unit, core
from sltclean.text.words import Splitter, Word

ROOT = -1


class Tree(NamedTuple):
    """A sentence without its hesitations. A contraction is one word, with its parts' tags joined: "don't" is VBP+RB."""

    doc: str
    words: list[Word]
    tags: list[tuple[str, str]]  # XPOS, which may be empty, and UPOS
    fluent: list[Word]  # the words outside reparanda
    heads: list[int]  # of those; empty where the treebank has tags only
    unit: Unit  # the whole sentence as labelled text


def read_conllu(path: Path) -> Iterator[tuple[str, conllu.TokenList]]:
    """Each sentence with its document's name."""
    doc, block, found = "", [], False
    for number, line in enumerate([*read_lines(path), ""], 1):
        if line.strip():
            if not line.startswith("#") and line.rstrip().count("\t") != 9:
                raise InputError(f"{path}, line {number}: not ten tab-separated columns; give a CoNLL-U file")
            block.append(line)
        elif block:
            try:
                sentence = conllu.parse("\n".join(block))[0]
                _check_heads(sentence)
            except (ParseException, ValueError) as error:
                raise InputError(f"{path}, before line {number}: {error}; give a CoNLL-U file") from None
            doc, block, found = sentence.metadata.get("newdoc id", doc), [], found or bool(sentence)
            yield doc, sentence
    if not found:
        raise InputError(f"{path} has no sentence; give a CoNLL-U file")


def _tokens(sentence: conllu.TokenList) -> dict[int, conllu.Token]:
    return {token["id"]: token for token in sentence if isinstance(token["id"], int)}


def _ancestry(tokens: dict[int, conllu.Token], number: int) -> list[int]:
    """The token, its head, and so on up to the root."""
    path = [number]
    while head := tokens[path[-1]]["head"]:
        if head not in tokens or len(path) > len(tokens):
            raise ValueError(f"the heads above word {number} do not lead to a root")
        path.append(head)
    return path


def _check_heads(sentence: conllu.TokenList) -> None:
    tokens = _tokens(sentence)
    for number in tokens:
        _ancestry(tokens, number)


def _surface(sentence: conllu.TokenList, tokens: dict[int, conllu.Token]) -> Iterator[tuple[str, list[int]]]:
    """Each token as it is written, with the numbers of its syntactic words."""
    spans = {t["id"][0]: (t["id"][2], t["form"]) for t in sentence if isinstance(t["id"], tuple) and "-" in t["id"]}
    done = 0
    for number, token in tokens.items():
        if number > done:
            done, form = spans.get(number, (number, token["form"]))
            yield form, [number, *(k for k in tokens if number < k <= done)] if done > number else [number]


def read_trees(path: Path, splitter: Splitter) -> Iterator[Tree]:
    """A word is disfluent if it lies under the relation `reparandum`."""
    for doc, sentence in read_conllu(path):
        tokens = _tokens(sentence)
        words, tags, labels, reparanda = [], [], [], []
        fluent: list[Word] = []
        spellings: list[str] = []
        place: dict[int, int] = {}  # of each syntactic word among the fluent ones
        paths: list[list[int]] = []
        for form, numbers in _surface(sentence, tokens):
            path_up = min((_ancestry(tokens, number) for number in numbers), key=len)
            reparandum = next((k for k in path_up if tokens[k]["deprel"] == "reparandum"), None)
            pieces = splitter.split(form)
            spoken = [word for word in pieces if not word.flags & flags.HESITATION]
            words += spoken
            fine = "+".join(tokens[k]["xpos"] or "" for k in numbers).strip("+")
            tags += [(fine, tokens[numbers[0]]["upos"])] * len(spoken)
            if spoken and not reparandum:
                place.update(dict.fromkeys(numbers, len(fluent)))
                paths += [path_up] * len(spoken)
                fluent += spoken
            if spellings and not core(form) and not form.strip(",.?!;:"):
                spellings[-1] += form
            elif pieces:
                spellings.append("_".join(form.split()))
                labels.append("F" if not spoken else "E" if reparandum else "O")
                reparanda.append(reparandum)
        # A word's head is its nearest ancestor that is another fluent word.
        heads = [next((place[k] for k in up if place.get(k, i) != i), ROOT) for i, up in enumerate(paths)]
        parsed = all(token["head"] is not None for token in tokens.values())
        breaks = frozenset({reparandum: i + 1 for i, reparandum in enumerate(reparanda) if reparandum}.values())
        if words:
            yield Tree(doc, words, tags, fluent, heads * parsed, Unit(spellings, "".join(labels), breaks, doc))
