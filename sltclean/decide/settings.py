"""Every threshold, with its meaning. A model's manifest holds its values, and `threshold.pyx` chooses among them."""

from typing import NamedTuple

LIGHT, STANDARD, FULL = LEVELS = ("light", "standard", "full")
# Every word has some small probability, so a threshold of 0 would otherwise empty the text.
LEAST_SCORE = 0.1
LEAST_DOUBT = 0.08  # of some word, for the judge to read its sentence
SUSPICION = 0.25  # from this score on, a reparandum that stays keeps its commas and its editing term
SHORT_SENTENCE = 14  # words


class Thresholds(NamedTuple):
    """The least scores that removals need."""

    usual: float = 0.5
    bare: float = 0.5  # instead, in a sentence without punctuation
    # These four make up for the lack of a judge, and a model that has one needs hardly any.
    hesitant: float = 1  # at most, in a punctuated sentence with a hesitation, a fragment or a sure disfluency
    non_copy: float = 0  # besides, for abandoned starts, which do the most harm when they are wrong
    short: float = 1  # at most, in a short punctuated sentence: the parallel phrases of prose need room
    stumble: float = 1  # at most, for a plain repeat like "of the of the" or "on, uh, on", which no orator makes
    word: float = 0  # besides, for a marker of one word, which is meant more often than a phrase is
    sure: float = 0.9  # besides, for a repeat at the level "light"
    likely: float = 0.4  # at most, at the level "full"
    padding: float = 0.5

    @classmethod
    def all_at(cls, threshold: float) -> "Thresholds":
        """What `--threshold` asks for."""
        return cls(threshold, threshold, threshold, sure=threshold, likely=1, padding=threshold)

    def at_level(self, level: str) -> "Thresholds":
        if level == FULL:
            return self._replace(usual=min(self.usual, self.likely), bare=min(self.bare, self.likely), word=0)
        return self
