"""Brings the treebanks into one CoNLL-U file a language."""

import re
from collections.abc import Iterator
from pathlib import Path

from sltclean.text.reading import read_lines
from sltclean.train.tagging import read_conllu
from sltclean.train.units import core

_LEAF = re.compile(r"\((\S+) ([^() ]+)\)")
_CLITIC = re.compile(r"(?i:n't|'(?:s|re|ve|m|ll|d)?)")
# Switchboard has two tags of its own for "'s".
_PENN = {"BES": "VBZ", "HVS": "VBZ"}


def switchboard(path: Path) -> Iterator[str]:
    """The tags of Penn trees. A contraction becomes a multiword token."""
    last_doc = ""
    for line in read_lines(path):
        doc, _, tree = line.split("\t")
        leaves = [(tag, word) for tag, word in _LEAF.findall(tree) if tag not in ("-DFL-", "-NONE-")]
        rows = [f"# newdoc id = {doc}"] if doc != last_doc else []
        for number, (tag, word) in enumerate(leaves, 1):
            tag = re.split(r"[|^]", tag.lstrip("^"))[0]
            if number < len(leaves) and _CLITIC.fullmatch(leaves[number][1]) and not _CLITIC.fullmatch(word):
                rows.append(f"{number}-{number + 1}\t{word}{leaves[number][1]}" + "\t_" * 8)
            rows.append(f"{number}\t{word}\t_\t_\t{_PENN.get(tag, tag)}" + "\t_" * 5)
        if leaves:
            last_doc = doc
            yield "\n".join(rows) + "\n\n"


def english(data: Path) -> Iterator[str]:
    yield from switchboard(data / "treebanks/switchboard.train.trees.xz")
    for name in ("en_ewt-train", "en_gum"):
        yield from (sentence.serialize() for _, sentence in read_conllu(data / f"treebanks/{name}.conllu.xz"))


def german(data: Path) -> Iterator[str]:
    """Two treebanks have STTS tags. The others count by their universal tags."""
    test = {core("".join(t["form"] for t in s)) for _, s in read_conllu(data / "treebanks/de_gsd-test.conllu.xz")}
    for name in ("de_gsd-dev", "de_lit", "de_pud", "de_sagt", "de_tags-only"):
        for _, sentence in read_conllu(data / f"treebanks/{name}.conllu.xz"):
            if name not in ("de_gsd-dev", "de_lit"):
                for token in sentence:
                    token["xpos"] = None
            # Without a document's name, a sentence is in the training data of every fold.
            sentence.metadata.clear()
            if core("".join(token["form"] for token in sentence)) not in test:
                yield sentence.serialize()
