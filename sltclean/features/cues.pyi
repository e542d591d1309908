import numpy as np
from numpy.typing import NDArray

from sltclean.features.analysis import Analysis

def cues_of(analysis: Analysis) -> NDArray[np.uint32]: ...
