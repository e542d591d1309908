"""The yardstick of the benchmark: a python-crfsuite tagger with its features in Python.

python -m recipes.experiments.plain_crf MODEL < verbatim > clean
"""

import sys
from collections.abc import Iterable, Sequence

import pycrfsuite

_REACH = 10


def features(words: Sequence[str]) -> list[list[str]]:
    """Words, bigrams, punctuation, and the distances to the next copy."""
    plain = [word.lower().strip(",.?!") for word in words]
    padded = ["<s>", "<s>", *plain, "</s>", "</s>"]
    distances = [0, 0]
    for i, word in enumerate(plain):
        ahead = plain[i + 1 : i + 1 + _REACH]
        distances.append(ahead.index(word) + 1 if word in ahead else 0)
    distances += [0, 0]
    return [
        [
            *(f"word{k}={padded[i + k]}" for k in range(5)),
            *(f"pair{k}={padded[i + k]} {padded[i + k + 1]}" for k in range(4)),
            *(f"distance{k}={distances[i + k]}" for k in range(5)),
            f"distances={distances[i + 1]} {distances[i + 2]} {distances[i + 3]}",
            f"mark={'' if word[-1].isalnum() else word[-1]}",
        ]
        for i, word in enumerate(words)
    ]


def train(units: Iterable[tuple[Sequence[str], str]], path: str) -> None:
    trainer = pycrfsuite.Trainer(params={"max_iterations": 30, "c1": 0.1}, verbose=False)
    for words, labels in units:
        trainer.append(features(words), list(labels))
    trainer.train(path)


def main() -> None:
    tagger = pycrfsuite.Tagger()
    tagger.open(sys.argv[1])
    for line in sys.stdin:
        words = line.split()
        print(*(word for word, label in zip(words, tagger.tag(features(words)), strict=True) if label in "O?"))


if __name__ == "__main__":
    main()
