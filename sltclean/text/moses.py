"""Moses-tokenised lines, read as the running text that they stand for."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise

from sltclean.text import flags
from sltclean.text.cuts import Cut
from sltclean.text.words import Word

_ESCAPES = {
    "&amp;": "&",
    "&#124;": "|",
    "&bar;": "|",
    "&lt;": "<",
    "&gt;": ">",
    "&apos;": "'",
    "&quot;": '"',
    "&#91;": "[",
    "&bra;": "[",
    "&#93;": "]",
    "&ket;": "]",
}
_PENN = {"-lrb-": "(", "-rrb-": ")", "-lsb-": "[", "-rsb-": "]", "-lcb-": "{", "-rcb-": "}", "``": '"', "''": '"'}
_WORD_START = "▁"  # SentencePiece's stand-in for a space
_ESCAPE = re.compile("|".join(_ESCAPES))
_TAG = re.compile(r"<(/?)([A-Za-z][\w:.-]{0,40}+)(?:\s[^<>]{0,2000}+|/)?>")
# A "▁" that stands alone belongs to the piece after it.
_TOKEN = re.compile(r"(?:▁ ++(?=[^\s▁]))?\S+")
_CLITIC = re.compile(r"(?i:n['’]t|['’](?:s|t|m|d|re|ve|ll|all|am|clock|er|know|mon))")
_ELEMENT = "[element]"

_CLING_LEFT = frozenset(".,;:!?)]}>%”»…/@_=&")
_CLING_RIGHT = frozenset("([{<„«$€£¥#¿¡/@_=&")


class MosesLine:
    """`reading` is the line unescaped and joined up. Each token knows its place in both."""

    def __init__(self, line: str) -> None:
        self._line = line
        self._places = list(_token_places(line))
        texts = [_ELEMENT if whole else _plain(line[start:end]) for start, end, whole in self._places]
        self._in_pieces = any(text.startswith(_WORD_START) for text in texts)
        self._starts: list[int] = []
        self._ends: list[int] = []
        pieces, length = [], 0
        for text, spaced in _joined_pieces(texts, line, self._places) if self._in_pieces else _joined(texts):
            pieces.append(" " + text if spaced else text)
            length += spaced + len(text)
            self._starts.append(length - len(text))
            self._ends.append(length)
        self.reading = "".join(pieces)

    def _tokens_of(self, start: int, end: int) -> range:
        """The tokens that overlap a span of the reading."""
        return range(bisect_right(self._ends, start), bisect_left(self._starts, end))

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        tokens = self._tokens_of(start, end)
        return self._places[tokens[0]][0], self._places[tokens[-1]][1]

    def protect_shared_tokens(self, words: list[Word]) -> None:
        """Only whole tokens go, so words that share one stay."""
        for word, following in pairwise(words):
            if self._ends[bisect_left(self._ends, word.end)] > following.start:
                word.flags |= flags.PROTECTED
                following.flags |= flags.PROTECTED
            elif self._in_pieces and " " not in self.reading[word.end : following.start]:
                # Without the first one's "▁", the second would join the word before them.
                word.flags |= flags.PROTECTED
                following.flags |= flags.PROTECTED * (word.end == following.start)

    def cuts(self, removed: Iterable[Word], reading_cuts: Iterable[Cut]) -> Iterator[Cut]:
        """Drop the tokens of removed words and those that the editor cut, each run with one of its spaces."""
        gone = {token for word in removed for token in self._tokens_of(word.start, word.end)}
        marks: set[int] = set()
        for start, end, replacement in reading_cuts:
            if not replacement.strip():
                tokens = self._tokens_of(start, end)
                marks.update(i for i in tokens if start <= self._starts[i] and self._ends[i] <= end)
        gone |= marks - self._word_starts(marks - gone, gone) if self._in_pieces else marks
        for first in sorted(token for token in gone if token - 1 not in gone):
            after = first + 1
            while after in gone:
                after += 1
            if after < len(self._places):
                yield Cut(self._places[first][0], self._places[after][0])
            else:
                yield Cut(self._places[first - 1][1] if first else self._places[0][0], self._places[-1][1])

    def _word_starts(self, marks: set[int], gone: set[int]) -> set[int]:
        """Those of the marks that hold the "▁" of a word that stays, as in `▁... well`."""
        needed, in_word = set(), False
        for token in reversed(range(len(self._places))):
            start = self._starts[token]
            in_word |= token not in marks and token not in gone and self.reading[start : start + 1].isalnum()
            if self.reading[start - 1 : start] == " ":
                needed |= {token} if in_word else set()
                in_word = False
        return needed


def _token_places(line: str) -> Iterator[tuple[int, int, bool]]:
    """Each token's start and end, and whether it is an XML element, which counts as one token with its content."""
    done = 0
    for start, end in _elements(line) if "<" in line else ():
        yield from ((*match.span(), False) for match in _TOKEN.finditer(line, done, start))
        yield start, end, True
        done = end
    yield from ((*match.span(), False) for match in _TOKEN.finditer(line, done))


def _elements(line: str) -> list[tuple[int, int]]:
    """The outermost elements and lone tags, widened to the spaces around them."""
    spans: list[tuple[int, int]] = []
    opened: dict[str, list[int]] = {}
    for tag in _TAG.finditer(line):
        start, end = tag.span()
        starts = opened.setdefault(tag[2], [])
        if tag[1] and starts:
            start = starts.pop()
        elif not tag[1] and not tag[0].endswith("/>"):
            starts.append(start)
        while spans and spans[-1][1] > start:
            start = min(start, spans.pop()[0])
        floor = spans[-1][1] if spans else 0
        while start > floor and not line[start - 1].isspace():
            start -= 1
        while end < len(line) and not line[end].isspace() and line[end] != "<":
            end += 1
        if spans and spans[-1][1] == start:
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def _plain(token: str) -> str:
    """A token without its factors and escapes."""
    if "|" in token and token.lstrip("▁ ")[0] != "|":
        token = token.partition("|")[0] + ("@@" if token.endswith("@@") else "")
    if "&" in token:
        token = _ESCAPE.sub(lambda match: _ESCAPES[match[0]], token)
    return _PENN.get(token.lower(), token) if token[0] in "-`'" else token


def _joined_pieces(texts: list[str], line: str, places: list[tuple[int, int, bool]]) -> Iterator[tuple[str, bool]]:
    """As `_joined`, for SentencePiece, where a piece without "▁" goes on with the word before it."""
    apart = False
    for n, (text, (start, end, whole)) in enumerate(zip(texts, places, strict=True)):
        is_markup = whole and line[start:end] != "<unk>"
        spaced = n > 0 and (apart or is_markup or text.startswith(_WORD_START))
        yield text.replace(_WORD_START, " ").strip() or "\u200b", spaced  # each token needs a place
        apart = is_markup or text.endswith(_WORD_START)


def _joined(texts: list[str]) -> Iterator[tuple[str, bool]]:
    """Each token as it reads, and whether a space stands before it."""
    glued, quoting, previous = True, False, ""
    for text, following in pairwise([*texts, ""]):
        clings_left, clings_right = text in _CLING_LEFT, text in _CLING_RIGHT
        if text in ("@-@", "@,@", "@.@", "@/@"):
            text, clings_left, clings_right = text[1], True, True
        elif len(text) > 2 and text.endswith("@@"):
            text, clings_right = text.rstrip("@") or text, True
        elif len(text) > 2 and text.startswith("##") and text[2].isalnum():
            text, clings_left = text[2:], True
        elif text == '"':
            clings_left, clings_right, quoting = quoting, not quoting, not quoting
        elif text in ("'", "’"):
            # German "gibt's" comes as three tokens.
            clings_left = clings_right = previous[-1:].isalpha() and following.lower() in ("s", "n", "m", "t")
        elif text == ":":
            clings_right = previous[-1:].isdigit() and following[:1].isdigit()
        elif text.startswith("..") or _CLITIC.fullmatch(text):
            clings_left = True
        yield text, not (glued or clings_left)
        glued, previous = clings_right, text
