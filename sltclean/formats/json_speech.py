"""A list of segments or words as one text, with its pieces and the place of each entry."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby, pairwise

from sltclean.formats.document import UNNAMED, Document, Piece
from sltclean.formats.entries import Edit, unspaced
from sltclean.formats.json_entries import Entry, channel_of, speaker_of, times_around, times_of, word_range
from sltclean.formats.json_places import Node, value_at
from sltclean.text.labels import label_of

TURN = "speaker_turn_next"  # whisper.cpp's
_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_CLOSING = re.compile(r"[.,;:?!…]+\s*")
_LONGEST_PIECE = 60  # words; it only divides the text for showing
_ROUNDING = 0.002  # seconds


@dataclass(slots=True, eq=False)
class Unit:
    entry: Entry
    times: tuple[float, float] | None
    moment: float  # its start, or else that of the last one with times
    speaker: str
    channel: str
    start: int = 0  # in the text
    end: int = 0  # where the next one starts


class Speech:
    """The channels stand one after the other. `whole` is the same speech as one string, if the file has that."""

    def __init__(
        self,
        entries: list[Entry],
        second: float,
        turns: Mapping[float, str] | None = None,
        whole: str = "",
        stream: object = None,
        channel: str = "",
    ) -> None:
        self._second, self._stream = second, stream or object()
        self.units = list(self._units(entries, turns or {}, channel))
        self.by_channel = sorted(self.units, key=lambda unit: unit.channel)
        texts = [unit.entry.text for unit in self.by_channel]
        self._is_wordwise = len(texts) > 1 and all(len(text.split(None, 1)) < 2 for text in texts)
        # whisper.cpp, which has `offsets`, may end a segment after any token.
        by_token = self._is_wordwise or any(value_at(entry.node.value, "offsets") for entry in entries[:1])
        clings = [False] * len(texts) if len(texts) < 2 else _clinging(texts, whole, by_token, entries[0].key == "text")
        groups: list[list[Unit]] = []
        parts, at = [], 0
        for unit, joined in zip(self.by_channel, clings, strict=True):
            last = groups[-1][-1] if groups else None
            parted = not last or (unit.speaker, unit.channel) != (last.speaker, last.channel)
            if parted or not (joined or self._runs_on(groups[-1], unit)):
                groups.append([])
            gap = " " if last and (parted or not joined) and not _is_spaced(last.entry.text, unit.entry.text) else ""
            parts += [gap, unit.entry.text]
            unit.start, at = at + len(gap), at + len(gap) + len(unit.entry.text)
            groups[-1].append(unit)
        self.text = "".join(parts)
        for unit, end in zip(self.by_channel, [*(own.start for own in self.by_channel[1:]), at], strict=False):
            unit.end = end
        self._placed = list(self._pieces(groups))
        self.channels = [[piece for _, piece, _ in own] for _, own in groupby(self._placed, lambda own: own[2])]

    def _units(self, entries: list[Entry], turns: Mapping[float, str], channel: str) -> Iterator[Unit]:
        speaker, moment, turn = "", 0.0, 0
        for entry in entries:
            times = times_of(entry.node, self._second)
            moment = times[0] if times else moment
            speaker = speaker_of(entry.node) or (turns.get(moment, "") if times else "") or speaker
            channel = channel_of(entry.node) or channel
            yield Unit(entry, times, moment, speaker or (f"{UNNAMED}{turn}" if turn else ""), channel)
            turn += value_at(entry.node.value, TURN) is True

    def _runs_on(self, group: list[Unit], unit: Unit) -> bool:
        last = group[-1]
        if not self._is_wordwise or len(group) >= _LONGEST_PIECE or last.entry.text.rstrip().endswith((".", "?", "!")):
            return False
        times = next((own.times for own in reversed(group) if own.times), None)
        return not (times and unit.times and unit.times[0] - times[1] > Document.longest_pause)

    def _pieces(self, groups: list[list[Unit]]) -> Iterator[tuple[int, Piece, str]]:
        named = ""
        for group in groups:
            first, times = group[0], [unit.times for unit in group if unit.times]
            start, end = (times[0][0], times[-1][1]) if times else (None, None)
            line = first.entry.node.file.line_at(first.entry.node.start)
            for match in _LINE.finditer(self.text, first.start, group[-1].end):
                label = label_of(match[0])
                named = label.speaker or named
                if said := match[0][label.end :].lstrip():
                    speaker = first.speaker or named
                    speaker = f"{first.channel} {speaker}".strip() if first.channel not in ("", speaker) else speaker
                    yield match.end() - len(said), Piece(said, line, speaker, self._stream, start, end), first.channel

    def edit(self) -> Edit:
        characters = list(self.text)
        for at, piece, _ in self._placed:
            if piece.edited is not None:
                characters[at : at + len(piece.text)] = piece.edited
        return Edit(self.text, characters)

    @cached_property
    def by_time(self) -> list[Unit]:
        return sorted(self.units, key=lambda unit: unit.moment)

    def units_within(self, node: Node, most: int) -> list[Unit]:
        """The words that an object stands for. `most` keeps the time linear, whatever spans a file claims."""
        if span := word_range(node):
            return self.units[span[0] : min(span[1] + 1, span[0] + most)]
        if not (times := times_around(node, self._second)):
            return self.units[:most]
        start, end = times[0] - _ROUNDING, times[1] + _ROUNDING
        first, last = (bisect_left(self.by_time, own, key=lambda unit: unit.moment) for own in (start, end))
        speaker, channel = speaker_of(node), channel_of(node)
        found, inside = [], False
        for unit in self.by_time[first : min(last, first + most)]:
            inside = unit.times[1] <= end if unit.times else inside
            if inside and _agree(speaker, unit.speaker) and _agree(channel, unit.channel):
                found.append(unit)
        return found


def _agree(one: str, other: str) -> bool:
    return one == other or not (one and other)


def _is_spaced(left: str, right: str) -> bool:
    return left[-1:].isspace() or right[:1].isspace()


def _clinging(texts: list[str], whole: str, by_token: bool, may_be_split: bool) -> list[bool]:
    """Whether each text goes on with the word of the one before, as "ze" does after " Mün"."""
    spaced = sum(text[:1].isspace() for text in texts)
    words_begin_with_space = may_be_split and (
        ("".join(texts)[:1].isspace() or 5 * spaced > len(texts)) if by_token else 2 * spaced > len(texts)
    )
    borders = None
    if unspaced(whole) == unspaced("".join(texts)):
        borders = set(accumulate(map(len, whole.split()), initial=0))
    found, at, last = [False], 0, ""
    for before, text in pairwise(texts):
        at, last = at + len(unspaced(before)), before or last
        # WhisperX strips the space from all but the first sentence of a segment.
        new_sentence = not by_token and (text[:1].isupper() or (last.endswith((".", "?", "!")) and text[:1].isalpha()))
        if not last or _is_spaced(last, text) or new_sentence:
            found.append(False)
        elif borders is not None:
            found.append(at not in borders)
        else:
            found.append(words_begin_with_space or not text or bool(_CLOSING.fullmatch(text)))
    return found
