"""Weights in the form that models store."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from sltclean.models.parts import Part


def weights_part(keys: NDArray[Any], weights: NDArray[Any], step: float, most: int) -> Part:
    """The `most` strongest rows, rounded to multiples of `step`. Small whole numbers compress well.

    The strongest come first: they are the most used, and then share cache lines.
    """
    whole = np.clip(np.rint(weights / step), -32767, 32767).astype(np.int16)
    strength = np.abs(whole.astype(np.int32)).sum(axis=1)
    rows = np.argsort(-strength, kind="stable")[: min(most, np.count_nonzero(strength))]
    return {"keys": keys[rows].astype(np.uint32), "weights": smallest(whole[rows]), "scale": np.array(step)}


def smallest(whole: NDArray[np.int16]) -> NDArray[Any]:
    """As bytes if they fit, which are unpacked twice as quickly."""
    return whole.astype(np.int8) if whole.min(initial=0) >= -128 and whole.max(initial=0) <= 127 else whole


def no_weights() -> Part:
    return weights_part(np.zeros(0), np.zeros((0, 1)), 1, 0)
