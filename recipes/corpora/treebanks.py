"""Brings the treebanks into one CoNLL-U file a language."""

import re
from collections.abc import Iterator
from pathlib import Path

from recipes.corpora.head_rules import read_penn
from sltclean.text.units import core
from sltclean.train.treebanks import read_conllu

_CLITIC = re.compile(r"(?i:n't|'(?:s|re|ve|m|ll|d)?)")


def switchboard(path: Path) -> Iterator[str]:
    """Penn trees as dependencies. A contraction becomes a multiword token."""
    last_doc = ""
    for doc, leaves in read_penn(path):
        rows = [f"# newdoc id = {doc}"] if doc != last_doc else []
        for number, leaf in enumerate(leaves, 1):
            if number < len(leaves) and _CLITIC.fullmatch(leaves[number].word) and not _CLITIC.fullmatch(leaf.word):
                rows.append(f"{number}-{number + 1}\t{leaf.word}{leaves[number].word}" + "\t_" * 8)
            rows.append(f"{number}\t{leaf.word}\t_\t_\t{leaf.tag}\t_\t{leaf.head + 1}\t{leaf.relation}\t_\t_")
        last_doc = doc
        yield "\n".join(rows) + "\n\n"


def english(data: Path) -> Iterator[str]:
    """The written treebanks give tags only, since their heads follow another convention."""
    yield from switchboard(data / "treebanks/switchboard.train.trees.xz")
    for name in ("en_ewt-train", "en_gum"):
        for _, sentence in read_conllu(data / f"treebanks/{name}.conllu.xz"):
            for token in sentence:
                token["head"] = None
            yield sentence.serialize()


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
