"""The learners' turns in the interviews of the NICT JLE Corpus."""

import re
import zlib
from collections import Counter, defaultdict
from pathlib import Path

from recipes.corpora.corpus import Files, Row
from recipes.corpora.speech import labelled_file

_TURN = re.compile(r"<B>(.*?)</B>", re.DOTALL)
_NOT_SPEECH = re.compile(r"<(nvs|ctxt)>.*?</\1>", re.DOTALL)
_TOKEN = re.compile(r"<(?P<tag>[^>]*)>|(?P<word>[^<\s]+)")
_UNUSABLE = ("<JP>", "<??>")  # Japanese, and words that the transcriber could not make out
_FILLER, _REPARANDA = "F", ("R", "SC")  # repetitions and self-corrections
_MARKS = ".,?!"
_SHARES, _SPLITS = 30, {0: "dev", 1: "test"}


def _label(word: str, depth: Counter[str]) -> str:
    if depth[_FILLER] > 0:
        return "D" if re.fullmatch(r"\W*well\W*", word.lower()) else "F"
    return "E" if any(depth[tag] > 0 for tag in _REPARANDA) else "O"


def labelled_turn(turn: str) -> Row | None:
    """None if it has no words, words that are not English, or markup that does not close."""
    words: list[str] = []
    labels, depth = "", Counter[str]()
    for token in _TOKEN.finditer(_NOT_SPEECH.sub(" ", turn)):
        tag, word = token["tag"], token["word"] or ""
        if tag:
            depth[tag.strip("/?").partition(" ")[0]] += -1 if tag.startswith("/") else 1
        elif re.search(r"\w", word):
            words.append(word)
            labels += _label(word, depth)
        elif words and word in _MARKS:
            words[-1] = words[-1].rstrip(_MARKS) + word
    unusable = any(tag in turn for tag in _UNUSABLE) or any(depth[tag] for tag in (_FILLER, *_REPARANDA))
    return {"words": words, "labels": labels} if words and not unusable else None


def convert(root: Path) -> Files:
    """The split goes by a hash of the interview's name."""
    files: dict[str, list[Row]] = defaultdict(list)
    for file in sorted(root.glob("NICT_JLE_4.1/LearnerOriginal/*.txt")):
        split = _SPLITS.get(zlib.crc32(file.stem.encode()) % _SHARES, "train")
        turns = map(labelled_turn, _TURN.findall(file.read_bytes().decode("cp1252", "replace")))
        files[labelled_file("nict", split)] += ({"doc": file.stem, **turn} for turn in turns if turn)
    return dict(files)
