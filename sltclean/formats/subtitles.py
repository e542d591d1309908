"""SRT and WebVTT, and what all subtitles share."""

import re
from collections.abc import Iterable, Iterator

from sltclean.formats.captions import Caption, captions_in
from sltclean.formats.cues import Cue, cues_in, is_number
from sltclean.formats.document import Document, Piece
from sltclean.formats.foreign import MarkedPiece
from sltclean.formats.markup import HTML
from sltclean.formats.repeats import Rolling, showings
from sltclean.formats.rewriting import Labels, Lines, line_cuts, rewritten
from sltclean.formats.speakers import Speakers
from sltclean.text.cuts import Cut
from sltclean.text.labels import names_in

_DECLARED = re.compile(r"[\r\n]Language: *([\w-]{2,35})")


class Subtitles(Document):
    """A subclass finds the cues."""

    markup = HTML

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, name)
        cues = self._found()
        if declared := _DECLARED.search(text, 0, min((cue.timing.start for cue in cues), default=0)):
            self.language = declared[1]
        self._cues: list[tuple[Cue, Lines]] = []
        self._names = names_in(self.markup.text_of(cue.payload[0].text).strip() for cue in cues if cue.payload)
        self._rolling, self._speakers = Rolling(), Speakers(cues, self.longest_pause)
        groups = list(showings(cues, self.markup, self.longest_pause))
        for group in groups:
            # Where a highlight moves, colours tell no speakers.
            self._read(group, coloured=len(group) == 1 and 3 * len(groups) > 2 * len(cues))

    def _found(self) -> list[Cue]:
        """In the order that they are shown."""
        raise NotImplementedError

    def _read(self, group: list[Cue], coloured: bool) -> None:
        cue, end = group[0], max(own.end for own in group)
        spoken = self._shown_in(cue, coloured)
        originals = self._rolling.originals(spoken, cue)
        for caption, original in zip(spoken, originals, strict=False):
            caption.piece = original.piece
        copies = {id(caption) for caption in spoken[: len(originals)]}
        self._speakers.enter(cue)
        for line, captions in self._cues[-1][1]:
            for caption in (own for own in captions if id(own) not in copies):
                speaker = self._speakers.of(caption, line.number, coloured)
                if caption.speech:
                    caption.piece = _piece_of(caption, line.number, speaker, cue.start, end)
                    self.pieces.append(caption.piece)
        for again in group[1:]:
            for caption, original in zip(self._shown_in(again, coloured), spoken, strict=False):
                caption.piece = original.piece if caption.speech == original.speech else None

    def _shown_in(self, cue: Cue, coloured: bool) -> list[Caption]:
        """Adds the cue, and gives those of its captions that show something."""
        looks = self.markup.looks([line.text for line in cue.payload])
        lines = [
            (line, captions_in(line.text, own, self.markup, self._names, coloured))
            for line, own in zip(cue.payload, looks, strict=True)
        ]
        self._cues.append((cue, lines))
        return [caption for _, captions in lines for caption in captions if caption.shown.strip()]

    def cuts(self) -> list[Cut]:
        cuts: list[Cut] = []
        kept: list[Cue] = []
        labels = Labels(self.longest_pause)
        for cue, lines in self._cues:
            captions = [caption for _, own in lines for caption in own]
            if self._rolling.seen:
                labels.forget()
            written = rewritten(cue, lines, labels)
            shown = [caption for caption in captions if caption.shown.strip()]
            if shown and all(caption.is_emptied for caption in shown):
                cuts.append(self._dropping(cue, first=not kept))
            else:
                kept.append(cue)
                cuts += line_cuts(cue, written)
        if len(kept) < len(self._cues):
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

    def _renumbering(self, kept: list[Cue]) -> Iterable[Cut]:
        return ()


class Srt(Subtitles):
    def _found(self) -> list[Cue]:
        return cues_in(self.text, False, self.malformed)

    def _renumbering(self, kept: list[Cue]) -> Iterator[Cut]:
        numbers = [cue.identifier for cue, _ in self._cues if cue.identifier and is_number(cue.identifier)]
        # Where few cues have a number, it counts something else, such as slides.
        if 2 * len(numbers) > len(self._cues):
            first = numbers[0].text.strip()
            for number, cue in enumerate(kept, int(first)):
                if (line := cue.identifier) and is_number(line):
                    yield Cut(line.start, line.end, line.text.replace(line.text.strip(), f"{number:0{_width(first)}}"))


class WebVtt(Subtitles):
    def _found(self) -> list[Cue]:
        return cues_in(self.text, True, self.malformed)


def _piece_of(caption: Caption, line: int, speaker: str, start: float, end: float) -> Piece:
    languages = [look.language for look in caption.looks]
    if any(languages):
        return MarkedPiece(caption.speech, line, speaker, None, start, end, languages=languages)
    return Piece(caption.speech, line, speaker, None, start, end)


def _width(number: str) -> int:
    return len(number) if number.startswith("0") else 1
