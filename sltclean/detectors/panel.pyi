from collections.abc import Sequence
from typing import Self

from sltclean.detectors.base import Probabilities
from sltclean.detectors.crf import CrfDetector
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.lstm import Lstm
from sltclean.detectors.screen import Screen
from sltclean.text.words import Word

class Panel:
    def __new__(
        cls,
        extractor: Extractor,
        lstm: Lstm,
        lstm_labels: Sequence[str],
        screen: Screen | None = None,
        crf: CrfDetector | None = None,
        crf_labels: Sequence[str] = (),
    ) -> Self: ...
    def probabilities(self, words: list[Word]) -> Probabilities: ...
    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]: ...
    def evidence(self, words: list[Word], thorough: bool) -> Probabilities: ...
    def evidence_of(self, lines: Sequence[list[Word]], thorough: bool) -> list[Probabilities]: ...
