"""Gathers the Universal Dependencies treebanks, and Google's earlier German one, as CoNLL-U files."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from pathlib import Path

from recipes.corpora.corpus import Files
from sltclean.text.reading import read_lines

_GUM_GENRES = ("academic", "textbook", "speech", "interview", "conversation", "court", "podcast", "vlog")
_RENAMED_TAGS = {".": "PUNCT", "PRT": "PART"}
_LEAST_GERMAN_SHARE = 0.75


def _lines(paths: Iterable[Path]) -> list[str]:
    return list(chain.from_iterable(map(read_lines, paths)))


def _sentences(paths: Iterable[Path]) -> Iterator[list[str]]:
    return (list(rows) for filled, rows in groupby(_lines(paths), key=bool) if filled)


def _file(name: str) -> str:
    return f"treebanks/{name}.conllu.xz"


def _is_mostly_german(sentence: list[str]) -> bool:
    """A multiword token counts beside its words."""
    rows = (line.split("\t") for line in sentence if not line.startswith("#"))
    german = ["Lang=de" in row[9].split("|") for row in rows if row[3] != "PUNCT"]
    return sum(german) >= _LEAST_GERMAN_SHARE * len(german)


def _german_of_sagt(folder: Path) -> Iterator[str]:
    """Its speakers switch between Turkish and German."""
    sentences = _sentences(folder / f"qtd_sagt-ud-{split}.conllu" for split in ("train", "dev", "test"))
    for sentence in filter(_is_mostly_german, sentences):
        yield from (*sentence, "")


def _from_tagged_words(path: Path) -> Iterator[str]:
    for number, sentence in enumerate(_sentences([path]), 1):
        yield f"# sent_id = utb-train-{number}"
        for place, line in enumerate(sentence, 1):
            word, tag = line.split("\t")
            yield f"{place}\t{word}\t_\t{_RENAMED_TAGS.get(tag, tag)}\t{tag}" + "\t_" * 5
        yield ""


def convert_gsd(folder: Path) -> Files:
    return {_file(f"de_gsd-{split}"): _lines([folder / f"de_gsd-ud-{split}.conllu"]) for split in ("dev", "test")}


def convert_german(pud: Path, lit: Path, sagt: Path, google: Path) -> Files:
    return {
        _file("de_pud"): _lines([pud / "de_pud-ud-test.conllu"]),
        _file("de_lit"): _lines([lit / "de_lit-ud-test.conllu"]),
        _file("de_sagt"): list(_german_of_sagt(sagt)),
        _file("de_tags-only"): list(_from_tagged_words(google / "data/de-train.tt")),
    }


def convert_english(ewt: Path, gum: Path) -> Files:
    """EWT's training documents are in the order of their names, which is not that of its release."""
    training = sorted(read_lines(ewt / "not-to-release/file-lists/files.train"))
    documents = (path for genre in _GUM_GENRES for path in sorted(gum.glob(f"dep/GUM_{genre}_*.conllu")))
    return {
        _file("en_ewt-train"): _lines(ewt / "not-to-release/sources" / name for name in training),
        _file("en_gum"): _lines(documents),
    }
