"""The training data of the shipped models, from a folder of public corpora."""

import json
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

from sltclean.errors import InputError
from sltclean.models.model import Model
from sltclean.text import flags
from sltclean.text.labelled_files import read_labelled
from sltclean.text.reading import read_lines
from sltclean.text.reparanda import letters_of
from sltclean.text.units import Unit, core
from sltclean.text.words import Splitter, Word
from sltclean.train.data import Corpus
from sltclean.train.self_training import model_labelled
from sltclean.train.steps import Steps

SENTENCES = Path(__file__).parents[1] / "sentences"
PARALLEL = ("wmt", "europarl", "tatoeba", "chat")
SPEECH = {"en": {"earnings22": "earnings22/*.txt", "unlabelled AMI": "unlabelled/ami.en.txt.xz"}}
# For each corpus: how often a unit with a repair is shown, how often one without, and optionally the bare share.
Copies = dict[str, tuple[float, ...]]
COPIES: dict[str, Copies] = {
    "en": {
        "switchboard": (2, 0.45, 0.5),
        "ami": (3, 2),
        "disfluent": (4, 4),
        "fluent": (0, 9),
        "fluent-rhetoric": (0, 12, 0.25),
    },
    "de": {
        "duel": (4, 2),
        "pentoref": (1, 0.5),
        "disco-de": (8, 3, 0.2),
        "disfluent": (3, 3),
        "fluent": (0, 4),
        "fluent-talks": (0, 6, 0.25),
        "requests-everyday": (5, 5, 0.2),
        "requests-errands": (2.5, 2.5, 0.2),
        "requests-restarts": (5, 5, 0.15),
        "conversation": (3, 3),
    },
}
# In mid-sentence after a hesitation these are fillers too, which DISCO marks and the dialogues do not.
_AFTER_HESITATION = ("also", "ja")


def held_out_lines(data: Path, language: str) -> set[str]:
    """The sentences of the test and development sets, which no prose or model-written text may contain."""
    if not (data / "labelled").is_dir():
        raise InputError(f"{data} does not hold the corpora; give their folder, as in `make models DATA=FOLDER`")
    lines = [line for file in data.glob(f"fluent/{language}.*.txt") for line in read_lines(file)]
    for file in [*data.glob("labelled/*.test.*"), *data.glob("labelled/*.dev.*")]:
        for row in map(json.loads, read_lines(file)):
            lines += [" ".join(row["words"]), row.get("clean", ""), row.get("english", "")]
    for file in data.parent.glob("cases/*.jsonl"):
        lines += [
            text for case in map(json.loads, read_lines(file)) for text in (case["input"], *case.get("expected", ()))
        ]
    return {core(line) for line in lines}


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


def speech_names(language: str) -> list[str]:
    return [f"{name}, model-labelled" for name in SPEECH.get(language, ())]


def model_labelled_speech(data: Path, teacher: Model, copies: tuple[float, ...], steps: Steps) -> list[Corpus]:
    """The unlabelled speech of the teacher's language, as it labels that."""
    corpora = []
    for name, pattern in SPEECH.get(teacher.language, {}).items():
        lines = [line for file in sorted(data.glob(pattern)) for line in read_lines(file)]
        corpora.append(Corpus(f"{name}, model-labelled", model_labelled(lines, teacher, steps), *copies))
    return corpora


def labelled(data: Path, language: str, splitter: Splitter, copies: Copies | None = None) -> list[Corpus]:
    held_out, corpora = held_out_lines(data, language), []
    for name, amounts in (copies or COPIES[language]).items():
        written = SENTENCES / language / f"{name}.txt"
        if written.exists():
            units = [unit for unit in read_labelled(written) if not {core(unit.text), _clean_core(unit)} & held_out]
        else:
            units = read_labelled(data / f"labelled/{name}.train.jsonl.xz")
        corpora.append(Corpus(name, [with_listed_terms(unit, splitter) for unit in units], *amounts))
    return corpora


def development(data: Path, model: Model, split: str = "dev") -> list[Unit]:
    """What a model is calibrated on: labelled speech as transcribed and bare, and fluent lines."""
    names = {"en": ["switchboard", "ami"], "de": ["duel", "disco-de"]}[model.language]
    # Only the transformer is meant for the long corrections of Disfl-QA.
    names += ["disfl-qa"] * (model.language == "en" and model.detector_name == "transformer")
    files = (data / f"labelled/{name}.{split}.jsonl.xz" for name in names)
    units = [with_listed_terms(unit, model.splitter) for file in files for unit in read_labelled(file)]
    spoken = [unit.benchmark_form() if n % 2 else unit for n, unit in enumerate(units)]
    return spoken + [Unit.fluent(line) for line in read_lines(data / f"fluent/{model.language}.{split}.txt")]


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
