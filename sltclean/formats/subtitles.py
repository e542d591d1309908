"""SRT and WebVTT."""

from collections.abc import Iterator
from itertools import pairwise

from sltclean.formats.captions import Caption, split_at_voices
from sltclean.formats.cues import Cue, cues_in, is_number
from sltclean.formats.document import UNNAMED, Document, Piece
from sltclean.formats.source import Line
from sltclean.text.cuts import Cut

_BLINK = 0.05  # seconds; YouTube shows each finished line alone for a hundredth

_Lines = list[tuple[Line, list[Caption]]]


class Srt(Document):
    webvtt = False

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        self._cues: list[tuple[Cue, _Lines]] = []
        self._rolls = False
        speaker, previous = "", list[Caption]()
        for cue in cues_in(text, self.webvtt, self.malformed):
            lines = [(line, [Caption.read(part) for part in split_at_voices(line.text)]) for line in cue.payload]
            spoken = [(line, caption) for line, captions in lines for caption in captions if caption.shown.strip()]
            repeated = self._rolled(previous, [caption for _, caption in spoken], cue)
            for (_, caption), original in zip(spoken, repeated, strict=False):
                caption.piece = original.piece
            copies = {id(caption) for _, caption in spoken[: len(repeated)]}
            for line, caption in ((line, own) for line, captions in lines for own in captions if id(own) not in copies):
                if caption.speaker is not None:
                    speaker = caption.speaker or f"{UNNAMED}{line.number}"
                if caption.speech:
                    caption.piece = Piece(caption.speech, line.number, speaker, None, cue.start, cue.end)
                    self.pieces.append(caption.piece)
                if "</v>" in caption.source:
                    speaker = ""
            self._cues.append((cue, lines))
            previous = [caption for _, caption in spoken]

    def _rolled(self, previous: list[Caption], captions: list[Caption], cue: Cue) -> list[Caption]:
        """The last cue's lines that this one begins with because the captions roll."""
        for count in range(min(len(previous), len(captions), 3), 0, -1):
            pairs = list(zip(previous[-count:], captions, strict=False))
            if all(old.shown.strip() == new.shown.strip() for old, new in pairs):
                # A cue that only repeats the last may be the speaker's own repeat.
                untimed = "><c>" in pairs[-1][0].source and "><c>" not in pairs[-1][1].source
                if count < len(captions) or untimed or self._rolls or cue.end - cue.start < _BLINK:
                    self._rolls |= untimed or 0 < cue.end - cue.start < _BLINK
                    return previous[-count:]
        return []

    def cuts(self) -> list[Cut]:
        cuts: list[Cut] = []
        kept: list[Cue] = []
        label = ""
        for cue, lines in self._cues:
            captions = [caption for _, own in lines for caption in own]
            unedited = all(caption.piece is None or caption.piece.edited is None for caption in captions)
            if (unedited and not label) or not any(caption.shown.strip() for caption in captions):
                kept.append(cue)
                continue
            written, label = _rewritten(lines, "" if self._rolls else label)
            if any(caption.shown.strip() and not caption.is_emptied for caption in captions):
                kept.append(cue)
                cuts += _line_cuts(cue, written)
            else:
                cuts.append(self._dropping(cue, first=not kept))
        if len(kept) < len(self._cues) and not self.webvtt:
            cuts += self._renumbering(kept)
        return sorted(cuts)

    def _dropping(self, cue: Cue, first: bool) -> Cut:
        """A cue goes with the empty lines before it, or with those after it if no cue stays before it."""
        end = cue.payload[-1].end
        while end < len(self.text) and self.text[end].isspace():
            end += 1
        # What follows the last line break belongs to the next line.
        after = cue.payload[-1].end + len(self.text[cue.payload[-1].end : end].rstrip(" \t"))
        if first:
            return Cut((cue.identifier or cue.timing).start, after)
        return Cut(cue.before, cue.payload[-1].end)

    def _renumbering(self, kept: list[Cue]) -> Iterator[Cut]:
        numbers = [cue.identifier for cue, _ in self._cues if cue.identifier and is_number(cue.identifier)]
        # Where few cues have a number, it counts something else, such as slides.
        if 2 * len(numbers) > len(self._cues):
            first = numbers[0].text.strip()
            for number, cue in enumerate(kept, int(first)):
                if (line := cue.identifier) and is_number(line):
                    yield Cut(line.start, line.end, line.text.replace(line.text.strip(), f"{number:0{_width(first)}}"))


class WebVtt(Srt):
    webvtt = True


def _width(number: str) -> int:
    return len(number) if number.startswith("0") else 1


def _rewritten(lines: _Lines, label: str) -> tuple[list[str | None], str]:
    """Each line's new text or None, and the label of emptied speech that a later line of its speaker is to take."""
    written: list[str | None] = []
    styling = ""
    for _, captions in lines:
        parts = []
        for caption in captions:
            label = "" if caption.speaker is not None else label
            if caption.is_emptied:
                label, styling = label + caption.label, styling + caption.styling
                label = "" if "</v>" in caption.source else label
            elif caption.shown.strip():
                parts.append(label + styling + caption.written())
                label = styling = ""
            else:
                parts.append(caption.source)
        line = "".join(parts)
        written.append(None if not parts else line.rstrip(" ") if captions[-1].is_emptied else line)
    last = next((n for n in reversed(range(len(written))) if (written[n] or "").strip()), None)
    if last is not None and "</" in styling:
        written[last] = f"{written[last]}{styling}"
    return written, label


def _line_cuts(cue: Cue, written: list[str | None]) -> Iterator[Cut]:
    for (before, line), new in zip(pairwise([cue.timing, *cue.payload]), written, strict=True):
        if new is None:
            yield Cut(before.end, line.end)
        elif new != line.text:
            yield Cut(line.start, line.end, new)
