"""The words of a recogniser's lexicon, as CTM and Kaldi's `text` spell them."""

import re

_PAUSE = r"sil(?:ence)?|sp|eps|pause|blank|breath|/?s"
_SILENCE = re.compile(rf"(?i)(?:[<\[{{](?:{_PAUSE})[>\]}}]|\+\+(?:{_PAUSE})\+\+|!?sil|<b>)(?:\(\d\d?\))?")
# "um(2)" is the second pronunciation of "um", but "f(2)" is a formula.
_VARIANT = re.compile(r"(?i)(?:(?<=[^\d(]{2})|(?<=^[ai]))\(\d\d?\)$")
_SPHINX_NOISE = re.compile(r"\+\+(\w+)\+\+")


def spoken(entry: str) -> str:
    """The word that an entry stands for, or nothing for a silence."""
    if _SILENCE.fullmatch(entry):
        return ""
    if entry.endswith(")"):
        entry = _VARIANT.sub("", entry)
    return f"[{noise[1]}]" if (noise := _SPHINX_NOISE.fullmatch(entry)) else entry


def respelled(entry: str, word: str) -> str:
    """The entry, once cleaning has made `word` of what it stands for."""
    old = spoken(entry)
    return word + entry[len(old) :] if entry.startswith(old) else word.replace(old, entry)
