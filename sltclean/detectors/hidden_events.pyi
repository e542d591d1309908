import numpy as np
from numpy.typing import NDArray

from sltclean.features.language_model import LanguageModel

def event_chances(
    model: LanguageModel, symbols: NDArray[np.uint64], events: NDArray[np.uint64]
) -> NDArray[np.float64]: ...
