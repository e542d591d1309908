"""Where the transformer can change the LSTM's answer."""

from itertools import pairwise

from sltclean.detectors.base import Probabilities
from sltclean.detectors.evidence import BY_LSTM
from sltclean.text import flags
from sltclean.text.words import Word, sentence_ends

_SURE = 0.95
# The LSTM misses long corrections. They come before an editing term that it hardly doubts, and above all in questions.
_TERMS_SHARE = 0.15
_QUESTIONS = range(8, 40)  # words


def open_words(words: list[Word], rows: Probabilities, least_doubt: float) -> set[int]:
    """The indices of the words around which it should read."""
    doubts = rows[:, BY_LSTM].tolist()
    found = {i for i, doubt in enumerate(doubts) if least_doubt <= doubt < _SURE}
    for start, end in pairwise([0, *sentence_ends(words)]):
        if words[end - 1].pause == flags.QUESTION and end - start in _QUESTIONS:
            found.update(range(start, end))
        for i in range(start + 2, end - 1):
            if doubts[i] >= _TERMS_SHARE * least_doubt and words[i].flags & flags.EDITING:
                found.add(i)
    return found
