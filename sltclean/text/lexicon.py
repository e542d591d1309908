"""A language's word lists."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from sltclean.errors import InputError
from sltclean.text import flags
from sltclean.text.reading import read_lines

LISTS = (
    "abbreviations",
    "capitalised",
    "compound-links",
    "conjunctions",
    "discourse-markers",
    "doubles",
    "editing-terms",
    "emphatic",
    "fixed-phrases",
    "function-words",
    "hesitations",
    "lead-ins",
    "loose-prefixes",
    "names",
    "negations",
    "numbers",
    "openers",
    "padding",
    "prefixes",
    "prepositions",
    "question-tags",
    "rare-hesitations",
    "symbols",
    "titles",
    "units",
)

# Stored models may be older than these lists.
_LATER_LISTS = ("capitalised", "fixed-phrases", "names", "negations", "openers", "padding", "rare-hesitations")
_FLAGS = {
    "capitalised": flags.OWN_CAPITAL,
    "abbreviations": flags.ABBREVIATION,
    "conjunctions": flags.CONJUNCTION,
    "emphatic": flags.EMPHATIC,
    "function-words": flags.FUNCTION,
    "negations": flags.NEGATION,
    "numbers": flags.NUMBER,
    "titles": flags.TITLE | flags.ABBREVIATION,
}
_PLAIN = str.maketrans({"’": "'", "ʼ": "'", "´": "'", "‐": "-", "‑": "-", "\u00ad": None})


def normalise(spelling: str) -> str:
    """The form in which words are compared: composed, in lower case, with plain apostrophes and hyphens."""
    if spelling.isascii():
        return spelling.lower()
    # Composing is quadratic in a run of combining marks, and no word is that long.
    composed = unicodedata.normalize("NFC", spelling) if len(spelling) < 256 else spelling
    return composed.lower().translate(_PLAIN)


class Lexicon:
    """The lists named in `LISTS`. One that is missing is empty."""

    def __init__(self, lists: Mapping[str, Sequence[str]]) -> None:
        self.lists = {name: list(lists.get(name, ())) for name in LISTS}
        try:
            self.hesitation = re.compile("|".join(f"(?:{line})" for line in self.lists["hesitations"]) or "(?!)")
        except re.error as error:
            raise InputError(f"hesitations.txt has a bad regular expression ({error.msg}); correct it") from None
        self.word_flags: dict[str, int] = {}
        for name, flag in _FLAGS.items():
            for word in self._words(name):
                self.word_flags[word] = self.word_flags.get(word, 0) | flag
        self.capitalised = self._words("capitalised")
        self.conjunctions = self._words("conjunctions")
        self.emphatic = self._words("emphatic")
        self.function_words = self._words("function-words")
        self.loose_prefixes = self._words("loose-prefixes")
        self.names = self._words("names")
        self.openers = self._words("openers")
        self.prefixes = self._words("prefixes")
        self.prepositions = self._words("prepositions")
        self.question_tags = self._words("question-tags")
        self.rare_hesitations = self._words("rare-hesitations")
        self.symbols = self._words("symbols")
        self.units = frozenset(self.lists["units"])  # "Ah" is one, and "ah" is none
        self.compound_links = [link.strip("-") for link in self.lists["compound-links"]]
        self.discourse_markers = self._phrases("discourse-markers")
        self.editing_terms = self._phrases("editing-terms")
        self.lead_ins = self._phrases("lead-ins")
        self.doubles = self._phrases("doubles")
        self.padding = self._phrases("padding")
        self.fixed_phrases = frozenset(self._phrases("fixed-phrases"))

    def _words(self, name: str) -> frozenset[str]:
        return frozenset(map(normalise, self.lists[name]))

    def _phrases(self, name: str) -> list[tuple[str, ...]]:
        return [tuple(normalise(line).split()) for line in self.lists[name] if line.strip()]

    @classmethod
    def from_stored(cls, lists: Mapping[str, Sequence[str]], language: str) -> "Lexicon":
        """A model's own lists, and the language's for those that did not exist when it was trained."""
        missing = [name for name in _LATER_LISTS if name not in lists and language.isalpha()]
        files = {name: shipped_lexicon_folder(language) / f"{name}.txt" for name in missing}
        return cls({**{name: _entries(file) for name, file in files.items() if file.is_file()}, **lists})

    @classmethod
    def from_folder(cls, folder: Path) -> "Lexicon":
        if not (folder / "hesitations.txt").is_file():
            raise InputError(f"{folder} has no hesitations.txt; give a folder of lexicons like lexicons/en")
        files = {name: folder / f"{name}.txt" for name in LISTS}
        return cls({name: _entries(file) for name, file in files.items() if file.is_file()})


def _entries(file: Path) -> list[str]:
    lines = (line.strip() for line in read_lines(file))
    return [line for line in lines if line and not line.startswith("#")]


def shipped_lexicon_folder(language: str) -> Path:
    """A wheel has the lexicons inside the package, and a checkout beside it."""
    package = Path(__file__).parent.parent
    return (package if (package / "lexicons").is_dir() else package.parent) / "lexicons" / language
