"""Tells a text's language from its commonest words."""

import re
from collections import Counter
from functools import cache

from sltclean.text.common_words import COMMON_WORDS
from sltclean.text.lexicon import normalise, shipped_lexicon_folder
from sltclean.text.reading import read_lines

_OURS = ("en", "de")
_CODES = {
    **dict.fromkeys(("english", "englisch", "eng"), "en"),
    **dict.fromkeys(("german", "deutsch", "deu", "ger"), "de"),
    **dict.fromkeys(("auto", "unknown", "und", "none", "null", "multi", "mul", "mixed", "zxx"), ""),
    **{"french": "fr", "spanish": "es", "italian": "it", "portuguese": "pt", "dutch": "nl", "polish": "pl"},
    **{"russian": "ru", "turkish": "tr", "arabic": "ar", "chinese": "zh", "japanese": "ja", "korean": "ko"},
}
_WORD = re.compile(r"(?<![\w<&\\/.@-])[^\W\d_]++(?:'[^\W\d_]++)?(?![\w>/@=])")
_SAMPLE = 40_000  # characters
_MOST_REPEATS = 4  # so that a loop or a speaker's name counts for little
# A verdict needs this many different words that the rival lacks, this many times the rival's evidence, and this share.
_LEAST_OURS, _LEAST_OTHER, _LEAD, _LEAST_SHARE = 3, 4, 3, 0.2
_LEAST_FOREIGN_LETTERS, _MANY_WORDS = 12, 80


def declared_code(name: str) -> str:
    """ "de" for "german" and "de-DE", and nothing for "" and "unknown"."""
    first = re.split(r"[-_ .(]", name.strip().lower().strip("<|>"))[0]
    return _CODES.get(first, first)


@cache
def _common_words() -> dict[str, frozenset[str]]:
    lists = {code: words.split() for code, words in COMMON_WORDS.items()}
    for code in _OURS:
        lists[code] += read_lines(shipped_lexicon_folder(code) / "function-words.txt")
    # These German words are English hesitations.
    return {code: frozenset(words) - {"er", "um"} for code, words in lists.items()}


def language_of(text: str) -> str | None:
    """ "en", "de" or "other", or None while too few words tell, or they disagree."""
    spellings = _WORD.findall(text[:_SAMPLE].replace("’", "'").replace("▁", " "))
    words = Counter(map(normalise, spellings))
    if _is_in_other_script(words):
        return "other"
    lists = _common_words()
    found = {code: words.keys() & own for code, own in lists.items()}

    accented = sum(not word.isascii() and not set(word) & set("äöüß") for word in words)

    def evidence(own: set[str]) -> int:
        return sum(min(words[word], _MOST_REPEATS) for word in own)

    def share(code: str) -> float:
        return sum(words[word] for word in found[code]) / max(words.total(), 1)

    def beats(code: str, rival: str, least: int) -> bool:
        own, other = found[code] - found[rival], found[rival] - found[code]
        return len(own) >= least and evidence(own) >= _LEAD * evidence(other) and share(code) >= 1.5 * share(rival)

    for code in sorted(lists, key=share, reverse=True):
        if share(code) < _LEAST_SHARE * (1 if code in _OURS else 0.75):
            continue
        if code not in _OURS:
            if all(beats(code, rival, _LEAST_OTHER) for rival in _OURS):
                return "other"
        elif accented > len(words) / 6:
            break
        elif all(beats(code, rival, _LEAST_OURS if rival in _OURS else 2) for rival in lists if rival != code):
            return code
    # A language that has no list. Its accents tell it from a glossary or a list of names.
    is_unlisted = len(words) >= _MANY_WORDS and accented > len(words) / 8 > evidence(found["en"] | found["de"])
    return "other" if is_unlisted else None


def _is_in_other_script(words: Counter[str]) -> bool:
    """Greek letters that stand alone are mathematics."""
    letters = sum(len(word) * count for word, count in words.items())
    foreign = sum(len(word) * count for word, count in words.items() if len(word) > 1 and _is_foreign(word[0]))
    return foreign >= _LEAST_FOREIGN_LETTERS and foreign > letters / 2


def _is_foreign(letter: str) -> bool:
    return letter >= "\u0370" and not "\u1e00" <= letter <= "\u1eff"
