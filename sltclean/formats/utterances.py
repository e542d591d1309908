"""A document as utterances. One may run across turns, be built by two speakers, and be corrected by the other."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from sltclean.decide.decider import Decider
from sltclean.decide.decision import Decision
from sltclean.detectors.base import COPY, FILLER, Span
from sltclean.formats.conllu import sentence_borders
from sltclean.formats.document import Document, Piece
from sltclean.formats.passages import Passage, decided, passages_of, starts_of
from sltclean.formats.turns import joining_gain
from sltclean.models.model import parser_of
from sltclean.text import flags
from sltclean.text.words import Word, sentence_ends

_LONGEST_CORRECTED = 6  # words
_LEAST_GAIN = 0.5
_LONGEST_SHARED = 200  # words, so that joining takes linear time


@dataclass
class Utterance:
    decision: Decision  # of this utterance's text alone
    pieces: list[Piece]  # each word's
    corrections: list[Span] = field(default_factory=list)  # what another speaker corrected, which the filter keeps

    def then(self, other: "Utterance") -> "Utterance":
        """The two as one sentence."""
        first, second, count = self.decision, other.decision, len(self.pieces)
        text, words = f"{first.reading} {second.reading}", _moved(first.words, 0)
        words[-1].pause = min(words[-1].pause, flags.COMMA)
        words += _moved(second.words, len(first.reading) + 1)
        decision = Decision(
            text, text, words, first.spans + [span.moved(count) for span in second.spans], None, None, []
        )
        return Utterance(decision, self.pieces + other.pieces, list(self.corrections))

    def fluent(self) -> list[int]:
        gone = {i for span in self.decision.spans + self.corrections for i in range(span.start, span.end)}
        return [i for i, word in enumerate(self.decision.words) if i not in gone and not word.flags & flags.HESITATION]

    def fluent_words(self) -> list[Word]:
        return [self.decision.words[i] for i in self.fluent()]


def _moved(words: list[Word], by: int) -> list[Word]:
    return [Word(word.norm, word.start + by, word.end + by, word.flags, word.pause) for word in words]


def own_utterances(document: Document, decider: Decider) -> list[Utterance]:
    """Each speaker's sentences, in the order that they begin."""
    order = {piece: n for n, piece in enumerate(document.pieces)}
    found = [own for both in decided(passages_of(document, decider), decider) for own in _sentences(*both)]
    return sorted(found, key=lambda utterance: order[utterance.pieces[0]])


def _sentences(passage: Passage, decision: Decision) -> Iterator[Utterance]:
    words, starts, ends = decision.words, starts_of(passage), sentence_ends(decision.words)
    borders, span_starts = sentence_borders(decision), [span.start for span in decision.spans]
    for (start, end), (left, right) in zip(pairwise([0, *ends]), pairwise(borders), strict=False):
        text = decision.reading[left:right].rstrip()
        spans = decision.spans[bisect_left(span_starts, start) : bisect_left(span_starts, end)]
        own = Decision(
            text, text, _moved(words[start:end], -left), [span.moved(-start) for span in spans], None, None, []
        )
        yield Utterance(
            own, [passage[bisect_right(starts, decision.place(i, i + 1)[0]) - 1] for i in range(start, end)]
        )


def utterances_of(document: Document, decider: Decider) -> list[Utterance]:
    order = {piece: n for n, piece in enumerate(document.pieces)}
    utterances: list[Utterance] = []
    last_in: dict[int, int] = {}  # for each piece, the last utterance that ends in it
    latest: dict[int, int] = {}  # for each piece, the last utterance that has a word of it
    for utterance in own_utterances(document, decider):
        first = order[utterance.pieces[0]]
        at = last_in.get(first - 1) if first not in latest and last_in.get(first - 1) == latest.get(first - 1) else None
        shared = None if at is None else _shared(utterances[at], utterance, decider)
        if at is not None and shared:
            utterances[at] = shared
        else:
            at = len(utterances)
            utterances.append(utterance)
        last_in[order[utterance.pieces[-1]]] = at
        latest |= {order[piece]: at for piece in utterance.pieces}
    return utterances


def _shared(first: Utterance, second: Utterance, decider: Decider) -> Utterance | None:
    """The two as one utterance, if the second is another speaker's who corrects or continues the first."""
    a, b = first.pieces[-1], second.pieces[0]
    left, right = first.fluent_words(), second.fluent_words()
    if a.speaker == b.speaker or a.stream != b.stream or not (left and right) or len(first.pieces) > _LONGEST_SHARED:
        return None
    joined = first.then(second)
    if corrections := _corrections(first, joined, decider):
        joined.corrections += corrections
        return joined
    if first.decision.words[-1].pause >= flags.END or right[0].norm in (word.norm for word in left[-3:]):
        return None
    model = decider.model

    def fragments(words: list[Word]) -> int:
        return parser_of(model).parse(model.extractor.analyse(words, 0, len(words)), removing=False).fragments()

    fits = joining_gain(left, right, model) > _LEAST_GAIN and fragments(left + right) < fragments(left) + fragments(
        right
    )
    return joined if fits else None


def _corrections(first: Utterance, joined: Utterance, decider: Decider) -> list[Span]:
    """The first speaker's last words and the other's editing term, if the other says them again but not alike."""
    words, count = joined.decision.words, len(first.pieces)
    resume = count
    while resume < len(words) and words[resume].flags & (flags.EDITING | flags.MARKER | flags.HESITATION):
        resume += 1
    repair = [words[i].norm for i in joined.fluent() if i >= resume]
    said = first.fluent()[-_LONGEST_CORRECTED:]
    announced = any(word.flags & flags.EDITING for word in words[count:resume])
    if not repair or (not announced and first.decision.words[-1].pause >= flags.END):
        return []
    rows = decider.model.detector.probabilities(words)
    suspected = [i for i in said if rows[i : said[-1] + 1, COPY:].sum(axis=1).min() >= 0.5]
    echoed = [i for i in said if words[i].norm == repair[0]][-1:] if announced else []
    if not (suspected or echoed):
        return []
    start = (suspected or echoed)[0]
    reparandum = [words[i].norm for i in said if i >= start]
    # To say the same again, or less of it, or to answer a question with "no", corrects nothing.
    if repair[: len(reparandum)] == reparandum[: len(repair)] or first.decision.words[-1].pause == flags.QUESTION:
        return []
    score = float(rows[start:count, COPY:].sum(axis=1).mean())
    return [Span(start, count, COPY, score)] + [Span(count, resume, FILLER, score)] * (resume > count)
