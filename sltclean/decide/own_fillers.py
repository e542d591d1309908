"""The words and phrases of `--filler`. From here on they count as hesitations, so a repair is found across them."""

from collections.abc import Iterable

from sltclean.errors import OptionError
from sltclean.text import flags
from sltclean.text.words import Splitter, Word

Phrases = dict[str, list[list[str]]]  # by their first word
_SPARED = flags.LOOKALIKE | flags.PROTECTED | flags.NOT_SPEECH | flags.FRAGMENT | flags.MARKER | flags.UNFINISHED


def phrases_of(fillers: Iterable[str], splitter: Splitter) -> Phrases:
    found: Phrases = {}
    for filler in fillers:
        phrase = [word.norm for word in splitter.split(filler)] if isinstance(filler, str) else []
        if not phrase:
            raise OptionError(f"the filler {filler!r} holds no word; give a word or a phrase")
        found.setdefault(phrase[0], []).append(phrase)
    return found


def mark_fillers(words: list[Word], phrases: Phrases) -> None:
    for i, first in enumerate(words):
        for phrase in phrases.get(first.norm, ()):
            own = words[i : i + len(phrase)]
            if [word.norm for word in own] == phrase and all(word.pause < flags.END for word in own[:-1]):
                for word in own:
                    word.flags = word.flags & ~_SPARED | flags.HESITATION
