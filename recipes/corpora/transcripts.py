"""Cuts transcripts and subtitles into sentences, and drops what a recogniser made up.

The labels of lectures point at these sentences by number, so no rule here can change without them.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import eq
from pathlib import Path

_SENTENCE_END = re.compile(r"""(?<!\.)[.!?]["“”»«)]?$""")
_SHORT_FORMS = "Abs|Art|bzw|ca|Dr|evtl|ggf|inkl|Mio|Mr|Mrd|Mrs|Nr|Prof|sog|St|vgl|vs"
_NO_SENTENCE_END = re.compile(rf"\W*(?:[A-Za-z]|\d\d?|{_SHORT_FORMS})\.")  # also initials and ordinals
_AROUND_A_WORD = re.compile(r"^\W+|\W+$")
_SOUND = re.compile(r"\[[^]]*]")
_TIME_LINE = re.compile(r"^\d+:\d\d:\d\d[.,]\d{3}\s*(?:-->|,).*\n", re.MULTILINE)
_STYLE_OR_STRAY_TIME = re.compile(r"</?(?:[biu]|font)\b[^>]*>|\d+:\d\d:\d\d\.\d{3},?")
_GERMAN = "aber auch auf dann das dass der die ein eine es ich ist mit nicht sie und wir zu"
_ENGLISH = "and are but for have is it not of that the they this to we what with you"
_COMMON_WORDS = {"de": frozenset(_GERMAN.split()), "en": frozenset(_ENGLISH.split())}
_LONGEST_LOOP = 15


def read_text(path: Path) -> str:
    return path.read_bytes().replace(b"\r", b"").decode("utf-8-sig", errors="replace")


def spelling(word: str) -> str:
    """In lower case, and with only its inner punctuation."""
    return word.lower() if word.isalnum() else _AROUND_A_WORD.sub("", word.lower())


def cue_texts(path: Path) -> Iterator[str]:
    """Of SRT or SBV subtitles."""
    for cue in re.split(r"\n\s*\n", read_text(path)):
        for text in _TIME_LINE.split(cue, maxsplit=1)[1:]:
            yield _STYLE_OR_STRAY_TIME.sub("", text)


def _ends_between(word: str, following: str) -> bool:
    return not following[0].islower() and bool(_SENTENCE_END.search(word)) and not _NO_SENTENCE_END.fullmatch(word)


def sentences(pieces: Iterable[str], most_words: int = 60) -> list[str]:
    """A sentence runs on from piece to piece, unless it already has more than `most_words`."""
    found: list[list[str]] = [[]]
    for piece in pieces:
        for word in piece.split():
            if found[-1] and _ends_between(found[-1][-1], word):
                found.append([])
            found[-1].append(word)
        if len(found[-1]) > most_words:
            found.append([])
    return [" ".join(words) for words in found if words]


def _is_loop(words: list[str]) -> bool:
    """A stuck recogniser writes one word six times in a row, or one phrase four times."""
    repeats = len(words) - len(set(words))
    for period in range(1, _LONGEST_LOOP + 1):
        needed = 5 if period == 1 else 3 * period
        if needed > repeats:
            break
        if any(same and len(list(run)) >= needed for same, run in groupby(map(eq, words, words[period:]))):
            return True
    return False


def _is_speech(sentence: str, language: str) -> bool:
    words = [spelling(word) for word in sentence.split()]
    votes = {name: sum(word in common for word in words) for name, common in _COMMON_WORDS.items()}
    is_foreign = max(votes.values()) - votes[language] >= 2
    is_credit = "Untertitel" in sentence  # what Whisper writes for silence
    return any(words) and not (is_foreign or is_credit or _is_loop(words))


def heard_sentences(pieces: Iterable[str], language: str) -> list[str]:
    """Without bracketed sounds, loops, sentences in the other language, and a sentence's immediate copies."""
    found = sentences(_SOUND.sub(" ", piece) for piece in pieces)
    return [sentence for sentence, _ in groupby(own for own in found if _is_speech(own, language))]
