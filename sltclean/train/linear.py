"""Logistic regression over hashed features."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression


class Design:
    """A matrix with a row for each list of feature keys, and a column for each of `keys`."""

    def __init__(self, rows: Sequence[Sequence[int] | NDArray[np.uint32]]) -> None:
        every_key = np.concatenate([np.asarray(row, dtype=np.uint32) for row in rows])
        self.keys, columns = np.unique(every_key, return_inverse=True)
        ends = np.cumsum([0, *map(len, rows)])
        self.matrix = csr_matrix((np.ones(len(columns)), columns.astype(np.int32), ends.astype(np.int32)))
        self.bias = int(columns[0])  # every row begins with it


def logistic_weights(matrix: Any, answers: Sequence[bool] | NDArray[np.bool_], freedom: float) -> NDArray[np.float64]:
    """A column of weights. The less `freedom`, the smaller they are."""
    model = LogisticRegression(C=freedom, solver="liblinear", dual=True, fit_intercept=False, tol=0.1, random_state=0)
    return np.asarray(model.fit(matrix, answers).coef_.T)
