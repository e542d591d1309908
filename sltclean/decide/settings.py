"""Every threshold, with its meaning. A model's manifest holds its values, and `threshold.pyx` chooses among them."""

from typing import NamedTuple

# Every word has some small probability, so a threshold of 0 would otherwise empty the text.
LEAST_SCORE = 0.1
SHORT_SENTENCE = 14  # words


class Thresholds(NamedTuple):
    """The least scores that removals need."""

    usual: float = 0.5
    bare: float = 0.5  # instead, in a sentence without punctuation
    hesitant: float = 0.5  # instead, in any other sentence with a hesitation, a fragment or a sure disfluency
    non_copy: float = 0  # besides, for abandoned starts, which do the most harm when they are wrong
    short: float = 1  # at most, in a short punctuated sentence: the parallel phrases of prose need room
    stumble: float = 1  # at most, for a plain repeat like "of the of the", which no orator makes for effect

    @classmethod
    def all_at(cls, threshold: float) -> "Thresholds":
        """What `--threshold` asks for."""
        return cls(threshold, threshold, threshold)
