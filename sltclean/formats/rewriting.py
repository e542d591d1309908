"""A cue's lines once their speech is cut. What an emptied line holds for others, a name or a tag, passes on."""

from collections.abc import Iterator

from sltclean.formats.captions import Caption
from sltclean.formats.cues import Cue
from sltclean.formats.document import Piece
from sltclean.formats.source import Line
from sltclean.text.cuts import Cut

Lines = list[tuple[Line, list[Caption]]]


class Labels:
    """Hands the label of emptied speech to its speaker's next, if that follows at once."""

    def __init__(self, longest_pause: float) -> None:
        self._longest_pause = longest_pause
        self._label, self._speaker, self._since = "", "", 0.0
        self._heirs: dict[Piece, str] = {}  # each showing of a line gets the same

    def forget(self) -> None:
        self._label = ""
        self._heirs.clear()

    def meet(self, caption: Caption, cue: Cue) -> str:
        """The label that the caption takes over."""
        piece = caption.piece
        if caption.speaker is not None or cue.start - self._since > self._longest_pause:
            self._label = ""
        if piece is None:
            return ""
        label, self._label = self._label if piece.speaker == self._speaker else "", ""
        if caption.is_emptied:
            self._label = "" if "</v>" in caption.source else label + caption.label
            self._speaker, self._since = piece.speaker, cue.end
            return ""
        if label:
            self._heirs[piece] = label
        return self._heirs.get(piece, "")


def rewritten(cue: Cue, lines: Lines, labels: Labels) -> list[str | None]:
    """Each line's new text, or None."""
    written: list[str | None] = []
    styling = ""
    for _, captions in lines:
        parts = []
        for caption in captions:
            label = labels.meet(caption, cue)
            if caption.is_emptied:
                styling += caption.styling
            elif caption.shown.strip():
                parts.append(label + styling + caption.written())
                styling = ""
            else:
                parts.append(caption.source)
        line = "".join(parts)
        written.append(None if not parts else line.rstrip(" ") if captions[-1].is_emptied else line)
    last = next((n for n in reversed(range(len(written))) if (written[n] or "").strip()), None)
    if last is not None and ("</" in styling or "{" in styling):
        written[last] = f"{written[last]}{styling}"
    return written


def line_cuts(cue: Cue, written: list[str | None]) -> Iterator[Cut]:
    """A line goes with the break before it, or with the one after it if no line stays before it."""
    first = True
    for n, (line, new) in enumerate(zip(cue.payload, written, strict=True)):
        if new is None:
            yield Cut(line.start, line.after) if first else Cut(cue.payload[n - 1].end, line.end)
        elif new != line.text:
            yield Cut(line.start, line.end, new)
        first &= new is None
