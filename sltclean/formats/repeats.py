"""Cues that show a line again although nobody says it again: a highlight moves on, or the captions roll."""

from collections.abc import Iterator

from sltclean.formats.captions import VOICE, Caption
from sltclean.formats.cues import Cue
from sltclean.formats.markup import Markup

_BLINK = 0.05  # seconds; YouTube shows each finished line alone for a hundredth


def showings(cues: list[Cue], markup: Markup, longest_pause: float) -> Iterator[list[Cue]]:
    """The cues in groups, each of which shows one saying of its text."""
    run: list[Cue] = []
    last = None
    for cue in cues:
        content = [(markup.text_of(line.text).strip(), VOICE.findall(line.text)) for line in cue.payload], cue.speaker
        if run and (content != last or cue.start - run[-1].end > longest_pause):
            yield from _sayings(run, markup)
            run = []
        run.append(cue)
        last = content
    yield from _sayings(run, markup)


def _sayings(run: list[Cue], markup: Markup) -> list[list[Cue]]:
    """Of cues with one text. It is said anew where the highlight goes back, or if there is none."""
    if len(run) < 2:
        return [run] if run else []
    places = [_highlight_in(cue, markup) for cue in run]
    sources = {tuple(line.text for line in cue.payload) for cue in run}
    single_words = all(" " not in markup.text_of(line.text).strip() for line in run[0].payload)
    highlighted = len(sources) > 1 and (any(places) or single_words)
    groups, reached = [[run[0]]], places[0]
    for cue, place in zip(run[1:], places[1:], strict=True):
        layered = groups[-1][-1].start == cue.start < cue.end == groups[-1][-1].end
        if not layered and (not highlighted or 0 < place < reached):
            groups.append([])
        groups[-1].append(cue)
        reached = place or reached
    return groups


def _highlight_in(cue: Cue, markup: Markup) -> int:
    """How many characters show before the last tag inside a line."""
    found = before = 0
    for line in cue.payload:
        _, places, text = markup.shown(line.text)
        inner = range(len(text) - len(text.lstrip()) + 1, len(text.rstrip()))
        found = max((before + i for i in inner if places[i] > places[i - 1] + 1), default=found)
        before += len(text)
    return found


class Rolling:
    def __init__(self) -> None:
        self.seen = False
        self._previous: list[Caption] = []

    def originals(self, captions: list[Caption], cue: Cue) -> list[Caption]:
        """The last cue's lines that this one begins with."""
        previous, self._previous = self._previous, captions
        for count in range(min(len(previous), len(captions), 3), 0, -1):
            pairs = list(zip(previous[-count:], captions, strict=False))
            if all((old.shown.strip(), old.speech) == (new.shown.strip(), new.speech) for old, new in pairs):
                # A cue that only repeats the last may be the speaker's own repeat.
                untimed = "><c>" in pairs[-1][0].source and "><c>" not in pairs[-1][1].source
                if count < len(captions) or untimed or self.seen or cue.end - cue.start < _BLINK:
                    self.seen |= untimed or 0 < cue.end - cue.start < _BLINK
                    return previous[-count:]
        return []
