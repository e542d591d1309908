"""Rounds an exported LSTM's weights to one byte, which makes it twice as quick."""

import numpy as np
from numpy.typing import NDArray

from sltclean.detectors.lstm import LARGEST_LOAD, load_of
from sltclean.features.tables import Table
from sltclean.models.parts import Part

_UNCLIPPED = 99.95  # the percentile of the embedded values that becomes 1
_SAMPLE = 20_000  # words


def narrowed(part: Part, cues: NDArray[np.uint32]) -> Part:
    """`cues` are those of some words that it may read. The last layer stays wide, since its inputs have no bound."""
    rows = Table(part["keys"], np.arange(len(part["keys"]), dtype=np.uint32))
    sample = cues[:: 1 + len(cues) // _SAMPLE]
    found = rows.look_up(sample.ravel()).reshape(sample.shape)
    embedded = (part["weights"][found.clip(0)] * (found >= 0)[..., None]).sum(axis=1) * part["scale"]
    reach = np.percentile(np.abs(embedded), _UNCLIPPED)
    narrow = part | {"scale": part["scale"] / reach}
    for name in (name.removesuffix(".scales") for name in part if name.endswith(".scales") and name != "labels.scales"):
        weights = part[f"{name}.weights"] * part[f"{name}.scales"][:, None].astype(np.float64)
        if name.endswith(".0"):
            weights[:, : embedded.shape[1]] *= reach
        narrow[f"{name}.weights"], narrow[f"{name}.scales"] = _rounded(weights)
    return narrow


def _rounded(weights: NDArray[np.float64]) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """Each row gets the finest step with which no sum can overflow."""
    scales = np.max([load_of(weights) / LARGEST_LOAD, np.abs(weights).max(axis=1) / 127], axis=0).clip(1e-8)
    while (heavy := load_of(whole := np.rint(weights / scales[:, None])) > LARGEST_LOAD).any():
        scales[heavy] *= 1.005
    return whole.astype(np.int8), scales.astype(np.float32)
