"""Boosted decision trees, read from arrays."""

cimport cython
from libc.math cimport expf

import numpy as np

cdef enum:
    LEAF = -1
    AT_ONCE = 12  # trees


@cython.final
cdef class Forest:
    """`names` are those of the features. `branches` has each one's feature, and its lower and its higher branch."""

    def __cinit__(self, names, roots, const int[:, ::1] branches not None, const float[::1] values not None):
        cdef int k, feature, lower, higher, count = branches.shape[0]
        self.names, self.roots = tuple(names), list(roots)
        cdef vector[int] depths = vector[int](count)
        if not names or branches.shape[1] != 3 or values.shape[0] != count or not np.isfinite(values).all():
            raise ValueError("the values do not fit the branches")
        if not all([0 <= root < count for root in roots]):
            raise ValueError("a root is out of range")
        for k in range(count):
            feature, lower, higher = branches[k, 0], branches[k, 1], branches[k, 2]
            # Branches only lead onwards, so every walk ends.
            if feature != LEAF and not (0 <= feature < len(self.names) and k < lower < count and k < higher < count):
                raise ValueError("a branch is out of range")
            if feature == LEAF:
                self.branches.push_back(Branch(0, values[k], [k, k]))
                continue
            self.branches.push_back(Branch(feature, values[k], [higher, lower]))
            depths[lower], depths[higher] = max(depths[lower], depths[k] + 1), max(depths[higher], depths[k] + 1)
            self.depth = max(self.depth, depths[k] + 1)

    cdef float chance(self, const float *features) noexcept:
        """Several trees are walked in step, all equally far, so that no jump depends on a feature."""
        cdef const Branch *branches = self.branches.data()
        cdef const Branch *branch
        cdef unsigned int places[AT_ONCE]
        cdef int k, first = 0, count = self.roots.size()
        cdef float odds = 0
        while first < count:
            for k in range(AT_ONCE):
                places[k] = self.roots[min(first + k, count - 1)]
            for _ in range(self.depth):
                for k in range(AT_ONCE):
                    branch = &branches[places[k]]
                    places[k] = branch.onwards[features[branch.feature] <= branch.value]
            for k in range(min(<int>AT_ONCE, count - first)):
                odds += branches[places[k]].value
            first += AT_ONCE
        return 1 / (1 + expf(-odds))

    def chances(self, const float[:, ::1] rows not None):
        if rows.shape[1] != len(self.names):
            raise ValueError("the rows do not fit the features")
        return [self.chance(&rows[k, 0]) for k in range(rows.shape[0])]
