"""Reads JSON values by their layouts. The speech is cleaned once, and each copy of it gets the same edit."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from heapq import merge

from sltclean.formats.document import Document
from sltclean.formats.entries import unspaced
from sltclean.formats.json_copies import part_of, repeated, text_of, write
from sltclean.formats.json_entries import Entry, channel_of, entries_of, speaker_of, times_of
from sltclean.formats.json_layouts import LANGUAGES, LAYOUTS, SEGMENT_LISTS, Layout, Texts
from sltclean.formats.json_places import JsonText, Node, value_at
from sltclean.formats.json_references import mend_count, mend_file, mend_ranges, mend_turns
from sltclean.formats.json_speech import Speech, Unit
from sltclean.text.cuts import Cut


@dataclass(eq=False)
class _Transcript:
    speech: Speech
    texts: Texts
    copies: list[tuple[list[Entry], Texts, list[Unit]]] = field(default_factory=list)  # with what each repeats
    ranges: list[tuple[Node, str]] = field(default_factory=list)
    counts: list[Node] = field(default_factory=list)

    def write(self) -> None:
        if all(piece.edited is None for pieces in self.speech.channels for piece in pieces):
            return
        edit, units = self.speech.edit(), self.speech.by_channel
        write([unit.entry for unit in units], self.texts, edit)
        for entries, texts, own in self.copies:
            write(entries, texts, edit if own is units else part_of(edit, own))
        mend_turns(self.speech)
        mend_ranges(self.speech, self.ranges)
        for count in self.counts:
            mend_count(self.speech, count)


def layout_of(root: Node) -> Layout | None:
    def has(sign: str) -> bool:
        return any(map(root.find, sign.split("|")))

    return next((layout for layout in LAYOUTS if all(map(has, layout.signs))), None)


def is_emptied(node: Node) -> bool:
    return any(value_at(node.value, key) == [] for key in SEGMENT_LISTS)


def language_of(root: Node) -> str:
    if value_at(root.value, "params.translate") is True or value_at(root.value, "task") == "translate":
        return "en"  # Whisper translates into nothing else, and names the language that it heard
    return next((own for path in LANGUAGES if isinstance(own := value_at(root.value, path), str)), "")


class JsonDocument(Document):
    def __init__(self, file: JsonText) -> None:
        super().__init__(file.text, file.name)
        self._file = file
        self._transcripts: list[_Transcript] = []
        self._layouts: list[tuple[Node, Layout]] = []

    def read(self, root: Node, layout: Layout, stream: object = None) -> None:
        self._layouts.append((root, layout))
        named = (node for path in layout.turns for node in root.find(path))
        turns = {times[0]: speaker_of(node) for node in named if (times := times_of(node, layout.second))}
        channels: dict[Node | None, _Transcript] = {}
        owners, stream, known = root.find(layout.transcripts), stream or object(), len(self._transcripts)
        for owner in owners:
            entries = self._checked(owner, layout.speech)
            whole = value_at(owner.value, "text") if layout.speech.path else None
            channel = str(len(channels)) if owners[0].parent is not owners[-1].parent else ""
            own = None if owner.parent in channels else stream  # a further alternative is no further speaker
            speech = Speech(entries, layout.second, turns, whole if isinstance(whole, str) else "", own, channel)
            transcript = self._add(speech, layout.speech)
            channels.setdefault(owner.parent, transcript)
            transcript.ranges += [(node, "") for path in layout.ranges for node in owner.find(path)]
            transcript.counts += [node for path in layout.counts for node in owner.find(path)]
            for texts in layout.copies:
                for copy in _copies(owner, texts) if texts != layout.speech else ():
                    self._link(transcript, copy, texts, layout)
        by_index = {str(n): transcript for n, transcript in enumerate(channels.values())}
        for texts in layout.shared:
            for copy in _copies(root, texts):
                self._link(by_index.get(channel_of(copy[0].node), by_index.get("0")), copy, texts, layout)
        first = set(channels.values())
        together = [pieces for own in channels.values() for pieces in own.speech.channels]
        self.pieces += merge(*together, key=lambda piece: piece.start or 0)
        apart = (own for own in self._transcripts[known:] if own not in first)
        self.pieces += [piece for own in apart for pieces in own.speech.channels for piece in pieces]

    def _checked(self, owner: Node, texts: Texts) -> list[Entry]:
        entries, nodes = entries_of(owner, texts), owner.find(texts.path)
        if len(entries) < len(nodes):
            read = {entry.node for entry in entries}
            start, kind = next(node.start for node in nodes if node not in read), "word" if texts.words else "segment"
            raise self._file.malformed(start, f'a {kind} has no "{texts.keys[-1]}" that is a string; give it one')
        return entries

    def _add(self, speech: Speech, texts: Texts) -> _Transcript:
        self._transcripts.append(_Transcript(speech, texts))
        return self._transcripts[-1]

    def _link(self, transcript: _Transcript | None, entries: list[Entry], texts: Texts, layout: Layout) -> None:
        """A copy that says something else than the speech is cleaned by itself."""
        if transcript and transcript.speech.units:
            speech, said = transcript.speech, unspaced("".join(entry.text for entry in entries))
            if texts.excerpts:
                transcript.ranges.append((entries[0].node, entries[0].text))
                orders = [speech.units_within(entries[0].node, 2 * len(said) + 20)]
            else:
                orders = [speech.by_channel, speech.units, speech.by_time]
            for units in orders:
                if unspaced(text_of(units)) == said if texts.words else repeated(entries, text_of(units)):
                    return transcript.copies.append((entries, texts, units))
            if texts.words:
                is_one_channel = speech.by_channel[0].channel == speech.by_channel[-1].channel
                return transcript.copies.append((entries, texts, orders[0] if is_one_channel else orders[-1]))
        self._add(Speech(entries, layout.second), texts)
        return None

    def cuts(self) -> list[Cut]:
        for transcript in self._transcripts:
            transcript.write()
        for root, layout in self._layouts:
            mend_file(root, layout)
        return sorted(cut for root in self._file.roots for cut in root.cuts())


def _copies(owner: Node, texts: Texts) -> Iterator[list[Entry]]:
    if entries := entries_of(owner, texts):
        yield from ([entry] for entry in entries) if texts.excerpts else [entries]
