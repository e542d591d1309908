"""Cleans a document's pieces as running speech, and puts each edit back into the piece that it came from."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from sltclean.decide.decider import Decider
from sltclean.decide.decision import Decision
from sltclean.formats.document import Document, Piece
from sltclean.formats.foreign import spare_foreign_words
from sltclean.formats.tally import Tally
from sltclean.formats.turns import resumes
from sltclean.results import Removal
from sltclean.text.cuts import Cut

# In characters. A passage is held as words, so a long one ends at the next sentence's end, or at last anywhere.
_LONG_PASSAGE, _LONGEST_PASSAGE = 20_000, 200_000
_CHARACTERS_AT_ONCE = 60_000

Passage = list[Piece]


def passages_of(document: Document, decider: Decider) -> list[Passage]:
    """Each speaker's pieces, joined where one runs on into the next, be it across another speaker's."""
    passages: list[Passage] = []
    latest: dict[tuple[object, str], tuple[Passage, int, int]] = {}  # with its length, and its stream's words by then
    words: dict[object, int] = {}
    for piece in document.pieces:
        passage, length, heard = latest.get((piece.stream, piece.speaker), ([], 0, 0))
        between = words.get(piece.stream, 0) - heard
        if not (passage and _runs_on(passage[-1], piece, length, between, document, decider)):
            passage, length = [], 0
            passages.append(passage)
        passage.append(piece)
        words[piece.stream] = words.get(piece.stream, 0) + piece.text.count(" ") + 1
        latest[piece.stream, piece.speaker] = passage, length + len(piece.text), words[piece.stream]
    return passages


def _runs_on(last: Piece, piece: Piece, length: int, between: int, document: Document, decider: Decider) -> bool:
    if length > (_LONG_PASSAGE if last.text[-1] in ".?!" else _LONGEST_PASSAGE):
        return False
    if last.end is not None and piece.start is not None:
        silence = piece.start - last.end
        if silence > document.longest_pause * (2 if between else 1):
            return False
    return not (between or piece.announced) or resumes(last.text, between, piece.text, decider.model)


def decided(passages: list[Passage], decider: Decider) -> Iterator[tuple[Passage, Decision]]:
    start = size = 0
    for end, passage in enumerate(passages, 1):
        size += sum(len(piece.text) for piece in passage)
        if size >= _CHARACTERS_AT_ONCE or end == len(passages):
            texts = [" ".join([piece.text for piece in own]) for own in passages[start:end]]
            for own, decision in zip(passages[start:end], decider.decide(texts), strict=True):
                spare_foreign_words(own, decision, decider.model.language)
                yield own, decision
            start, size = end, 0


def starts_of(passage: Passage) -> list[int]:
    """Where each piece begins in the passage's text, and where another would."""
    return list(accumulate((len(piece.text) + 1 for piece in passage), initial=0))


def clean_pieces(document: Document, decider: Decider) -> Tally:
    tally = Tally()
    for passage, decision in decided(passages_of(document, decider), decider):
        removals, starts = decision.removals(), starts_of(passage)
        tally.add(decision.text, removals)
        for piece, part in _by_piece(passage, starts, removals):
            piece.removals.append(part)
        for piece, part in _by_piece(passage, starts, decision.kept()):
            piece.kept.append(part)
        if removals:
            _edit(passage, starts, decision.cuts(decider.model))
    return tally


def _by_piece(passage: Passage, starts: list[int], removals: list[Removal]) -> Iterator[tuple[Piece, Removal]]:
    for removal in removals:
        for n, start, end in _shares(starts, removal.start, removal.end):
            text = passage[n].text[start:end]
            yield passage[n], replace(removal, start=start, end=start + len(text), text=text)


def _shares(starts: list[int], start: int, end: int) -> Iterator[tuple[int, int, int]]:
    """Each piece that a span of the passage touches, with the span's part in it. The blank after a piece is its own."""
    n = bisect_right(starts, start) - 1
    while starts[n] < end:
        yield n, max(start - starts[n], 0), min(end, starts[n + 1]) - starts[n]
        n += 1


def _edit(passage: Passage, starts: list[int], cuts: list[Cut]) -> None:
    edits: dict[int, list[str]] = {}

    def characters(n: int) -> list[str]:
        if n not in edits:
            edits[n] = [*passage[n].text, " "]
        return edits[n]

    for cut in cuts:
        shares = list(_shares(starts, cut.start, cut.end))
        for n, start, end in shares:
            characters(n)[start:end] = [""] * (end - start)
        if shares:
            n, start, end = shares[0]
            blank = passage[n].text.find(cut.replacement, start, end) if cut.replacement.isspace() else start
            edits[n][end - 1 if blank < 0 else blank] = cut.replacement
    before = None
    for n in range(len(passage)):
        if before is not None and (n in edits or before in edits):
            _rejoin(characters(before), characters(n))
        if n not in edits or "".join(edits[n]).strip():
            before = n
    for n, own in edits.items():
        _strip(own)
        if own[:-1] != list(passage[n].text):
            passage[n].edited = own[:-1]


def _rejoin(left: list[str], right: list[str]) -> None:
    """A cut between two pieces can leave a mark apart from the word that it clings to. It moves over to that word."""
    on_left, on_right = _unspaced(left, range(len(left) - 1, -1, -1)), _unspaced(right, range(len(right)))
    if not (on_left and on_right):
        return
    if _only_marks(right, on_right):
        left[on_left[0]] += "".join(right[i] for i in on_right)
        gone, source = on_right, right
        left[-1] = " " * any(map(str.isspace, right))
    elif _only_marks(left, on_left):
        right[on_right[0]] = "".join(left[i] for i in reversed(on_left)) + right[on_right[0]]
        gone, source = on_left, left
    else:
        return
    for i in gone:
        source[i] = ""


def _only_marks(characters: list[str], places: list[int]) -> bool:
    # A place holds several characters once a mark has moved to it.
    return not any(character.isalnum() for i in places for character in characters[i])


def _unspaced(characters: list[str], places: range) -> list[int]:
    """The places that are left, up to the first space."""
    found = []
    for i in places:
        if characters[i].isspace():
            break
        if characters[i]:
            found.append(i)
    return found


def _strip(characters: list[str]) -> None:
    for places in (range(len(characters)), range(len(characters) - 1, -1, -1)):
        for i in places:
            if characters[i].strip():
                break
            characters[i] = ""
