"""A document's utterances as CoNLL-U: each as spoken, and for its repairs both readings."""

from collections.abc import Iterator

from sltclean.decide.decider import Decider
from sltclean.decide.decision import Decision
from sltclean.detectors.base import FILLER, Span
from sltclean.formats.conllu import conllu_sentences
from sltclean.formats.document import Document
from sltclean.formats.utterances import Utterance, utterances_of
from sltclean.text import flags
from sltclean.text.cuts import apply_cuts

_NO_END = str.maketrans(".?!", ",,,")
_LONGEST_BEGINNING = 60  # words; a text without punctuation is one utterance, and each repair would repeat it all


def conllu_utterances(document: Document, decider: Decider) -> Iterator[str]:
    for number, utterance in enumerate(utterances_of(document, decider), 1):
        yield from _Readings(f"u{number}", utterance, decider).blocks()


class _Readings:
    def __init__(self, name: str, utterance: Utterance, decider: Decider) -> None:
        self._name, self._utterance, self._decider = name, utterance, decider
        corrected = {i for span in utterance.corrections for i in range(span.start, span.end)}
        own = [span for span in utterance.decision.spans if corrected.isdisjoint(range(span.start, span.end))]
        self._spans = sorted(own + utterance.corrections)

    def blocks(self) -> Iterator[str]:
        utterance, name = self._utterance, self._name
        decision, everything = utterance.decision, range(len(utterance.pieces))
        notes = [[f"Speaker={_plain(piece.name)}"] if piece.name else [] for piece in utterance.pieces]
        for start, end, kind, _ in utterance.corrections:
            for i in range(start, end) if kind != FILLER else ():
                notes[i].append(f"CorrectedBy={_plain(utterance.pieces[end].name) or 'other'}")
        yield from self._block(name, "spoken", everything, decision, notes=notes)
        repairs = [span for span in self._spans if span.kind != FILLER]
        if repairs:
            yield from self._block(
                f"{name}-corrected", "corrected", everything, self._skipping(self._spans, everything)
            )
        for n, span in enumerate(repairs, 1):
            said = range(max(span.end - _LONGEST_BEGINNING, 0), span.end)
            earlier = [own for own in self._spans if said.start <= own.start < span.start]
            by = utterance.pieces[min(span.end, len(everything) - 1)].name
            reparandum = decision.reading[slice(*decision.place(span.start, span.end))]
            about = {"reparandum": " ".join(reparandum.split()), "repaired_by": by}
            yield from self._block(f"{name}-begun-{n}", "begun", said, self._skipping(earlier, said), about)
        for n, span in enumerate((span for span in self._spans if span.kind == FILLER), 1):
            if len(said := range(span.start, span.end)) < len(everything):
                yield from self._block(f"{name}-editing-{n}", "editing-term", said, self._skipping([], said))

    def _skipping(self, spans: list[Span], words: range) -> Decision:
        """The path through some words that skips the spans."""
        whole = self._utterance.decision
        start, end = whole.place(words.start, words.stop)
        text = whole.reading
        for span in self._utterance.corrections:
            # The first speaker's full stop goes with what the other corrects.
            left, right = whole.words[span.end - 1].end, whole.words[span.end].start
            text = text[:left] + text[left:right].translate(_NO_END) + text[right:]
        part = self._read(text if len(words) == len(whole.words) else text[start:end])
        part.spans.extend(span.moved(-words.start) for span in spans if span.end - words.start <= len(part.words))
        for span in part.spans:
            for word in part.words[span.start : span.end]:
                word.flags |= flags.REMOVED
        return self._read(apply_cuts(part.text, part.cuts(self._decider.model)))

    def _read(self, text: str) -> Decision:
        """As one sentence, whatever its punctuation."""
        words = self._decider.model.splitter.split(text)
        for word in words[:-1]:
            word.pause = min(word.pause, flags.BRACKET)
        return Decision(text, text, words, [], None, None, [])

    def _block(
        self,
        name: str,
        reading: str,
        words: range,
        decision: Decision,
        about: dict[str, str] | None = None,
        notes: list[list[str]] | None = None,
    ) -> Iterator[str]:
        pieces = self._utterance.pieces[words.start : words.stop]
        comments = {
            "sent_id": name,
            "utterance": self._name,
            "reading": reading,
            "speakers": ", ".join(dict.fromkeys(" ".join(piece.name.split()) for piece in pieces if piece.name)),
            "lines": " ".join(dict.fromkeys(str(piece.line) for piece in pieces)),
        }
        head = "".join(f"# {key} = {value}\n" for key, value in (comments | (about or {})).items() if value)
        return (f"{head}{block}\n" for block in conllu_sentences(decision, self._decider.model, notes))


def _plain(name: str) -> str:
    """As a value in the MISC column."""
    return "_".join(name.replace("|", " ").replace("=", " ").split())
