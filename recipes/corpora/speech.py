"""One speaker's labelled words, which the corpora with bracket markup are read into."""

from dataclasses import dataclass, field

from recipes.corpora.corpus import Row
from sltclean.text.units import core

_MARKS = ",.?!"
_BRACES = {"{F": "F", "{D": "D", "{E": "D", "{": "D", "{X": "?"}


@dataclass
class Speech:
    words: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    repairs: list[tuple[int, int, int]] = field(default_factory=list)
    braces: list[str] = field(default_factory=list)  # the labels of the open ones
    brackets: list[list[int]] = field(default_factory=list)  # each open one's start, and its + once that has come

    def hear(self, token: str) -> None:
        """A word, a mark, or a part of `[ reparandum + {F uh} repair ]`."""
        match token:
            case "[":
                self.brackets.append([len(self.words)])
            case "+":
                if self.brackets and len(self.brackets[-1]) == 1:
                    self.brackets[-1].append(len(self.words))
            case "]":
                if self.brackets:
                    self._close(self.brackets.pop())
            case "}":
                del self.braces[-1:]
            case _ if token.startswith("{"):
                self.braces.append(_BRACES.get(token, "O"))
            case _ if core(token):
                self.words.append(token)
                self.labels.append(self.braces[-1] if self.braces else "O")
            case _ if token in _MARKS and self.words and self.words[-1][-1] not in _MARKS:
                self.words[-1] += token

    def _close(self, bracket: list[int]) -> None:
        start, point = bracket[0], bracket[-1]
        if point > start:
            self.repairs.append((start, point, len(self.words)))
            self.labels[start:point] = ["F" if label == "F" else "E" for label in self.labels[start:point]]

    def close_all(self) -> None:
        """The transcribers sometimes forgot to."""
        for bracket in self.brackets:
            self._close(bracket)
        self.brackets.clear()
        self.braces.clear()

    def labels_of(self, start: int, end: int) -> str:
        """A fragment that the corpus leaves unmarked is undecided."""
        pairs = zip(self.words[start:end], self.labels[start:end], strict=True)
        return "".join("?" if label == "O" and word.rstrip(_MARKS).endswith("-") else label for word, label in pairs)

    def row(self, start: int, end: int) -> Row:
        inside = ((first, point, last) for first, point, last in self.repairs if start < point <= end)
        repairs = sorted(
            [max(first - start, 0), point - start, min(last, end) - start] for first, point, last in inside
        )
        return {"words": self.words[start:end], "labels": self.labels_of(start, end), "repairs": repairs}


def labelled_file(corpus: str, split: str) -> str:
    return f"labelled/{corpus}.{split}.jsonl.xz"
