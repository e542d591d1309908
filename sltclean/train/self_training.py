"""Has a model label unlabelled speech, for a quicker one to learn from."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from sltclean.detectors.base import COPY, FILLER, FLUENT, NON_COPY, Probabilities
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.text import flags
from sltclean.text.units import Unit
from sltclean.text.words import Word
from sltclean.train.steps import Steps

_LINES_AT_ONCE = 1000


def model_labelled(lines: Sequence[str], teacher: Model, steps: Steps) -> list[Unit]:
    texts = [" ".join(line.split()) for line in lines if line.strip()]
    split = list(map(teacher.splitter.split, texts))

    def make() -> Part:
        starts = steps.progress.over("labelling the speech", range(0, len(split), _LINES_AT_ONCE))
        batches = (teacher.detector.probabilities_of(split[start : start + _LINES_AT_ONCE]) for start in starts)
        return {"rows": np.concatenate([rows for batch in batches for rows in batch]).astype(np.float16)}

    if not texts:
        return []
    inputs = [*teacher.parts.values(), teacher.manifest.get("calibration"), teacher.lexicon.lists, texts]
    every_row = steps.run("model-labels", inputs, make)["rows"]
    return list(map(_unit, texts, split, np.split(every_row, list(accumulate(map(len, split)))[:-1])))


def _unit(text: str, words: list[Word], rows: Probabilities) -> Unit:
    """A space-separated word takes the letter of the last word in it, since a stutter's fragments come first."""
    spellings = text.split()
    ends = list(accumulate(len(spelling) + 1 for spelling in spellings))
    letters, places, at = ["O"] * len(spellings), [], 0
    for word, row in zip(words, rows.tolist(), strict=True):
        while word.start >= ends[at]:
            at += 1
        places.append(at)
        filler = "F" if word.flags & flags.HESITATION else "D" if word.flags & (flags.MARKER | flags.EDITING) else "O"
        stays = row[FLUENT] > 0.5 or word.flags & flags.SUSPENDED
        letters[at] = "O" if stays else filler if row[FILLER] > row[COPY] + row[NON_COPY] else "E"
    return Unit(
        spellings, "".join(letters), frozenset(places[i] + 1 for i in _breaks(words, [letters[at] for at in places]))
    )


def _breaks(words: list[Word], letters: list[str]) -> list[int]:
    """The detector does not tell where the reparanda in a row part. They do at a pause, and before a new first word."""
    found, first = [], None
    for i, (letter, following) in enumerate(pairwise([*letters, "O"])):
        first = (first or words[i].norm) if letter == "E" else None
        audible = words[i].pause or words[i].flags & flags.FRAGMENT
        if letter == "E" and (following != "E" or audible or words[i + 1].norm == first):
            found.append(i)
            first = None
    return found
