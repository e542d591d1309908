r"""Reads the proof-read drafts of MIT's lectures, and gives back the hesitations that the proof-reader struck out.

A cue has a line with each heard word's times, and a line with a slot for each of those words. `{new}` corrects a slot,
`{two,words}` puts several words into it, `{new - -}` takes two more slots, and `{}` strikes it out. Dashes at the start
of a cue belong to a correction in the cue before. `|` suggests a line break, and `\` takes a sign literally.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from recipes.corpora.transcripts import read_text, spelling

_CUE = re.compile(r"(\d+):(\d+):(\d+),(\d+) --> .*\n(?P<times>[-\d, ]+)\n(?P<slots>.*)")
_MILLISECONDS = (3_600_000, 60_000, 1000, 1)
_LINE_BREAK = re.compile(r"(?<!\\)\|")
_LEFT_OPEN = re.compile(r"\{[^}]*$")
_CARRIED_OVER = re.compile(r"(?:- )*-(?:}|$)")
_SLOT = re.compile(r"\{(?P<correction>(?:\\.|[^}])*)}|[^{\s]+")
_MORE_SLOTS = re.compile(r"(?: -)* *$")
_BETWEEN_WORDS = re.compile(r"(?<!\\),(?=\S)")
_HESITATION = re.compile(r"[au]+h+m*|[eu]+m+|e+r+m*|e+h+m*e*|ee+|aa+m*|[hm]m+")


def lecture_name(draft: Path) -> str:
    return draft.name.removesuffix(".draft.srt")


def _heard_words(draft: Path) -> dict[int, str]:
    """By the millisecond at which they begin."""
    result = json.loads(read_text(draft.parents[1] / f"asr-res/{lecture_name(draft)}.json"))
    return {
        sentence["StartMs"] + word["OffsetStartMs"]: spelling(word["Word"])
        for sentence in result["Data"]["ResultDetail"]
        for word in sentence["Words"]
    }


def _filled_slots(slots: str, heard: list[str]) -> Iterator[str]:
    slots = _LINE_BREAK.sub("", slots).strip()
    if _LEFT_OPEN.search(slots):
        slots += "}"
    carried = match[0] if (match := _CARRIED_OVER.match(slots)) else ""
    end = carried.count("-")
    for slot in _SLOT.finditer(slots, len(carried)):
        start, end = end, end + 1
        if slot["correction"] is None:
            yield slot[0]
            continue
        correction = _MORE_SLOTS.sub("", slot["correction"])
        end += slot["correction"].count("-", len(correction))
        hesitations = (word for word in heard[start:end] if _HESITATION.fullmatch(word))
        yield _BETWEEN_WORDS.sub(" ", correction).strip() or " ".join(hesitations)


def read_draft(draft: Path) -> list[str]:
    heard_at = _heard_words(draft)
    slots: list[str] = []
    for cue in _CUE.finditer(read_text(draft)):
        start = sum(int(count) * unit for count, unit in zip(cue.groups(), _MILLISECONDS, strict=False))
        heard = [heard_at.get(start + int(times.partition(",")[0]), "") for times in cue["times"].split()]
        slots += _filled_slots(cue["slots"], heard)
    words = re.sub(r"[\\}]", "", " ".join(slots)).replace("[]", "[inaudible]").split()
    text = re.sub(r" ([,.?!])(?!\S)", r"\1", " ".join(words))
    return [sentence for sentence in re.split(r"(?<=[.?!]) ", text) if spelling(sentence)]
