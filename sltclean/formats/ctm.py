"""NIST's CTM: a line for each word, with its recording, channel, start and duration."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from sltclean.formats.document import Document, Piece
from sltclean.formats.entries import edited_entries
from sltclean.formats.lexicon_words import respelled, spoken
from sltclean.formats.source import Line, lines_of
from sltclean.text.cuts import Cut

_FIELD = re.compile(r"[^ \t]+")
_TAGS = re.compile(r"(?<!\\);.*")
_SPEAKER = 7  # the column, in the long form that the Rich Transcription evaluations use
_BREATH, _LONGEST_PIECE = 0.4, 25  # in seconds and in words; both only divide the text for showing


class _Word(NamedTuple):
    begin: float
    end: float
    line: Line
    place: int  # in the line
    text: str
    speaker: str
    section: int  # an alternation parts a channel's words


class Ctm(Document):
    """The channels of a recording are its speakers. Silences and alternatives (`<ALT_BEGIN>` to `<ALT_END>`) stay."""

    longest_pause = 1.5

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        self._words: dict[Piece, list[_Word]] = {}
        by_recording: dict[str, list[Piece]] = {}
        for (recording, channel), words in self._channels().items():
            for group in _grouped(sorted(words, key=lambda word: word.begin)):
                first = group[0]
                speaker = f"{channel} {first.speaker}".strip()
                said = " ".join(spoken(word.text) for word in group)
                piece = Piece(said, first.line.number, speaker, (recording, first.section), first.begin, group[-1].end)
                self._words[piece] = group
                by_recording.setdefault(recording, []).append(piece)
        for pieces in by_recording.values():
            self.pieces += sorted(pieces, key=lambda piece: piece.start or 0)

    def _channels(self) -> dict[tuple[str, str], list[_Word]]:
        channels: dict[tuple[str, str], list[_Word]] = {}
        sections: dict[tuple[str, str], int] = {}
        alternating: set[tuple[str, str]] = set()
        for line in lines_of(self.text):
            fields = _FIELD.findall(line.text)
            if not line.text.strip() or fields[0].startswith(";;"):
                continue
            if len(fields) < 5:
                raise self.malformed(line.number, "too few fields; give recording, channel, start, duration and word")
            key, word = (fields[0], fields[1]), _TAGS.sub("", fields[4]) if ";" in fields[4] else fields[4]
            if word.upper() in ("<ALT_BEGIN>", "<ALT>", "<ALT_END>"):
                (alternating.discard if word.upper() == "<ALT_END>" else alternating.add)(key)
                sections[key] = line.number
            elif key not in alternating and "*" not in fields[2:4]:
                begin, duration = self._seconds(fields[2], line), self._seconds(fields[3], line)
                if word.split() == [word] and spoken(word):
                    place = list(_FIELD.finditer(line.text))[4].start()
                    speaker = fields[_SPEAKER] if len(fields) > _SPEAKER else ""
                    found = _Word(begin, begin + duration, line, place, word, speaker, sections.get(key, 0))
                    channels.setdefault(key, []).append(found)
        return channels

    def _seconds(self, field: str, line: Line) -> float:
        try:
            if math.isfinite(seconds := float(field.replace(",", "."))) and abs(seconds) < 1e12:
                return seconds
        except ValueError:
            pass
        raise self.malformed(line.number, f"{field[:30]!r} is no time; give the start and the duration in seconds")

    def cuts(self) -> list[Cut]:
        cuts = []
        for piece, words in self._words.items():
            for word, new in zip(words, edited_entries(piece.text.split(" "), [piece]), strict=True):
                start = word.line.start + word.place
                if new is None:
                    cuts.append(Cut(word.line.start, word.line.after))
                elif new != spoken(word.text) and " " not in new:  # a space would shift the columns
                    cuts.append(Cut(start, start + len(word.text), respelled(word.text, new)))
        cuts.sort()
        if self.text[-1:] not in "\r\n":
            # The last line has no ending, and so the last line that stays has none.
            end = len(self.text)
            while cuts and cuts[-1].end == end and not cuts[-1].replacement:
                end = cuts.pop().start
            cuts.append(Cut(len(self.text[:end].removesuffix("\n").removesuffix("\r")), len(self.text)))
        return cuts


def _grouped(words: list[_Word]) -> Iterator[list[_Word]]:
    group = words[:1]
    for word in words[1:]:
        last = group[-1]
        parted = (word.speaker, word.section) != (last.speaker, last.section)
        if parted or word.begin - last.end > _BREATH or len(group) == _LONGEST_PIECE:
            yield group
            group = []
        group.append(word)
    yield group
