"""Boosted decision trees, read from arrays."""

cimport cython
from libc.math cimport expf

import numpy as np

cdef enum:
    LEAF = -1


@cython.final
cdef class Forest:
    """`names` are those of the features. `branches` has each one's feature, and its lower and its higher branch."""

    def __cinit__(self, names, roots, const int[:, ::1] branches not None, const float[::1] values not None):
        cdef int k, feature, lower, higher, count = branches.shape[0]
        self.names, self.roots = tuple(names), list(roots)
        if branches.shape[1] != 3 or values.shape[0] != count or not np.isfinite(values).all():
            raise ValueError("the values do not fit the branches")
        if not all([0 <= root < count for root in roots]):
            raise ValueError("a root is out of range")
        for k in range(count):
            feature, lower, higher = branches[k, 0], branches[k, 1], branches[k, 2]
            # Branches only lead onwards, so every walk ends.
            if feature != LEAF and not (0 <= feature < len(self.names) and k < lower < count and k < higher < count):
                raise ValueError("a branch is out of range")
            self.branches.push_back(Branch(feature, values[k], lower, higher))

    cdef float chance(self, const float *features) noexcept:
        cdef const Branch *branch
        cdef float odds = 0
        for root in self.roots:
            branch = &self.branches[root]
            while branch.feature != LEAF:
                branch = &self.branches[branch.lower if features[branch.feature] <= branch.value else branch.higher]
            odds += branch.value
        return 1 / (1 + expf(-odds))

    def chances(self, const float[:, ::1] rows not None):
        if rows.shape[1] != len(self.names):
            raise ValueError("the rows do not fit the features")
        return [self.chance(&rows[k, 0]) for k in range(rows.shape[0])]
