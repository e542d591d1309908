"""The training data of the shipped models, from a folder of public corpora."""

import json
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from random import Random

from recipes.training import lectures, settings
from sltclean.errors import InputError
from sltclean.text import flags
from sltclean.text.labelled_files import read_labelled
from sltclean.text.lexicon import Lexicon, shipped_lexicon_folder
from sltclean.text.reading import read_lines
from sltclean.text.reparanda import TERM, letters_of
from sltclean.text.units import Unit, core
from sltclean.text.words import Splitter, Word
from sltclean.train.data import Corpus

SENTENCES = Path(__file__).parents[1] / "sentences"
PARALLEL = ("wmt", "europarl", "tatoeba", "chat")
# Edited text that is taken for fluent. The Yale lectures hold too many real slips for that.
EDITED = {"en": ("prose/maths",), "de": ("prose/bundestag", "prose/propa", "prose/modellierung", "prose/maths")}
_MOST_OF_A_SOURCE = 400_000  # words
_NEAR = 6
# In mid-sentence after a hesitation these are fillers too, which DISCO marks and the dialogues do not.
_AFTER_HESITATION = ("also", "ja")


@cache
def splitter_of(language: str) -> Splitter:
    return Splitter(Lexicon.from_folder(shipped_lexicon_folder(language)))


@cache
def held_out_lines(data: Path, language: str) -> set[str]:
    """The sentences of the test and development sets, which no prose or model-written text may contain."""
    if not (data / "labelled").is_dir():
        raise InputError(f"{data} does not hold the corpora; give their folder, as in `make models DATA=FOLDER`")
    lines = [line for file in data.glob(f"fluent/*{language}.*.txt") for line in read_lines(file)]
    for file in [*data.glob("labelled/*.test.*"), *data.glob("labelled/*.dev.*")]:
        for row in map(json.loads, read_lines(file)):
            lines += [" ".join(row["words"]), row.get("clean", ""), row.get("english", "")]
    for file in data.parent.glob("cases/*.jsonl"):
        lines += [
            text for case in map(json.loads, read_lines(file)) for text in (case["input"], *case.get("expected", ()))
        ]
    return {core(line) for line in lines}


@cache
def parallel_text(data: Path) -> list[dict[str, str]]:
    """Pairs with a key for each language, none of them held out."""
    held_out = held_out_lines(data, "de") | held_out_lines(data, "en")
    pairs = (line.split("\t") for name in PARALLEL for line in read_lines(data / f"parallel/{name}.de-en.tsv.xz"))
    return [{"de": de, "en": en} for de, en in pairs if core(de) not in held_out and core(en) not in held_out]


def prose(lines: Iterable[str], splitter: Splitter) -> list[str]:
    """Each line once, unless it has a hesitation or a slip like "the the"."""
    return [line for line in dict.fromkeys(lines) if not _stumbles(splitter.split(line))]


def _stumbles(words: list[Word]) -> bool:
    kind = flags.FUNCTION | flags.DOUBLE | flags.EMPHATIC
    doubled = any(a.norm == b.norm and not a.pause and a.flags & kind == flags.FUNCTION for a, b in pairwise(words))
    return doubled or any(word.flags & flags.HESITATION for word in words)


def sample_of(lines: list[str], most_words: int) -> list[str]:
    words = sum(line.count(" ") + 1 for line in lines)
    return Random(0).sample(lines, min(len(lines), len(lines) * most_words // max(words, 1)))


def _looks_disfluent(words: list[Word]) -> bool:
    norms = [word.norm for word in words]
    again = any(before.pause and norms[i] in norms[max(i - _NEAR, 0) : i] for i, before in enumerate(words[:-1], 1))
    pairs = list(pairwise(norms))
    again = again or any(pair in pairs[i + 1 : i + _NEAR] or pair[0] == pair[1] for i, pair in enumerate(pairs))
    return again or any(word.flags & flags.MARKER or (word.flags & TERM and word.pause) for word in words[1:-1])


@cache
def _edited_text(data: Path, language: str) -> list[str]:
    sources = [[pair[language] for pair in parallel_text(data)]]
    sources += [lectures.unlabelled_lines(data, language, name) for name in EDITED[language]]
    held_out = held_out_lines(data, language)
    lines = (line for source in sources for line in source if 4 <= line.count(" ") < 45)
    return prose((line for line in lines if core(line) not in held_out), splitter_of(language))


@cache
def units_of(data: Path, language: str, name: str) -> list[Unit]:
    """A corpus of `labelled/`, a file of `recipes/sentences/`, a folder of `recipes/labels/`, or edited text.

    That is "edited" for any lines, and "hard" for those with a repeat or a term that might begin a correction.
    """
    splitter, held_out = splitter_of(language), held_out_lines(data, language)
    if name in ("edited", "hard"):
        lines = _edited_text(data, language)
        chosen = [line for line in lines if _looks_disfluent(splitter.split(line))] if name == "hard" else lines
        return list(map(Unit.fluent, sample_of(chosen, _MOST_OF_A_SOURCE)))
    if name in (*lectures.ORIGINS, lectures.FOR_THE_JUDGE, lectures.DISTILLED):
        units = (unit for unit in lectures.labelled_lines(data, language, name) if set(unit.labels) != {"?"})
        return [_unlisted_undecided(unit, splitter) for unit in units if core(unit.text) not in held_out]
    written = SENTENCES / language / f"{name}.txt"
    if written.exists():
        units = (unit for unit in read_labelled(written) if not {core(unit.text), _clean_core(unit)} & held_out)
        return [with_listed_terms(unit, splitter) for unit in units]
    found = [with_listed_terms(unit, splitter) for unit in read_labelled(data / f"labelled/{name}.train.jsonl.xz")]
    if name in ("disfl-qa", "disco-de"):
        # Nearly every question and request of these has a repair, and must not become the sign of one.
        found += [unit.only([label == "O" for label in unit.labels]) for unit in found[::4]]
    return found


def corpora(data: Path, language: str, mixture: settings.Mixture) -> list[Corpus]:
    return [
        Corpus(
            name,
            units_of(data, language, name),
            *shown,
            sounds=settings.HESITATIONS[language],
            held_back=settings.HELD_BACK.get(name, settings.USUALLY_HELD_BACK),
            modelled=name in settings.MODELLED,
        )
        for name, shown in mixture.items()
    ]


def _unlisted_undecided(unit: Unit, splitter: Splitter) -> Unit:
    """A filler or padding that no lexicon lists can never go, and is not fluent either."""
    if not set(unit.labels) & set("DFP"):
        return unit
    labels, text = list(unit.labels), unit.text
    for word in splitter.split(text):
        at = text.count(" ", 0, word.start)
        listed = {"D": TERM, "F": flags.HESITATION, "P": flags.PADDING}.get(labels[at])
        if listed and not word.flags & listed:
            labels[at] = "?"
    return replace(unit, labels="".join(labels))


def _clean_core(unit: Unit) -> str:
    return core(unit.only([label == "O" for label in unit.labels]).text)


def with_listed_terms(unit: Unit, splitter: Splitter) -> Unit:
    """The corpora disagree on fillers, and call "well", "so" and "oh" ones, which a reader would miss.

    Only what the lexicon lists is a filler: hesitations, discourse markers that the corpus marks, and editing terms
    after a reparandum, which some corpora leave unmarked.
    """
    if not set(unit.labels) & set("DEF"):
        return unit
    words = splitter.split(unit.text)
    letters, _ = letters_of(unit, words)
    labels, after_reparandum = list(unit.labels.replace("D", "O").replace("F", "O")), False
    for i, (word, letter) in enumerate(zip(words, letters, strict=True)):
        at = unit.text.count(" ", 0, word.start)
        unmarked = letter == "O" and word.norm not in {other.norm for other in words[max(i - 6, 0) : i]}
        edits = after_reparandum and word.flags & flags.EDITING and (letter in "DF" or unmarked)
        if word.flags & flags.HESITATION and unit.labels[at] != "E":
            labels[at] = "F"
        elif (edits and not (unmarked and word.flags & flags.CONJUNCTION)) or (
            letter == "D" and word.flags & flags.MARKER
        ):
            labels[at] = "D"
        elif letter == "O" and 1 < i < len(words) - 1 and letters[i - 1] == "F" and word.norm in _AFTER_HESITATION:
            labels[at] = "D" if word.flags & flags.EDITING else "O"
        after_reparandum = letter == "E" or (after_reparandum and labels[at] in "DF")
    return Unit(unit.words, "".join(labels), unit.breaks, unit.doc)
