from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.base import Calibration, Probabilities
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.lstm import Lstm
from sltclean.features.tables import Weights
from sltclean.text.words import Word

class CrfDetector:
    def __new__(
        cls,
        extractor: Extractor,
        weights: Weights,
        transitions: NDArray[np.float32],
        kinds: Sequence[int],
        calibration: Calibration,
        lstm: Lstm | None = None,
    ) -> Self: ...
    def probabilities(self, words: list[Word]) -> Probabilities: ...
    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]: ...
