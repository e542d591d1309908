"""The dynamic oracle: what each action costs from any state, in gold arcs that can no longer be made."""

cimport cython

from sltclean.parser.state cimport DM, IJ, LEFT_ARC, NOWHERE, RIGHT_ARC, RP, SHIFT
from sltclean.parser.transitions cimport apply, longest

cdef enum:
    ROOT = -1
    UNATTACHED = -2


@cython.final
cdef class Oracle:
    """For each token: its head or -1, its removal (DM, IJ, RP or 0), and whether a reparandum ends with it."""

    def __cinit__(self, heads, removals, breaks):
        if not len(heads) == len(removals) == len(breaks) or not all(-1 <= head < len(heads) for head in heads):
            raise ValueError("the gold analysis is inconsistent")
        self.heads = [UNATTACHED if removal else head for head, removal in zip(heads, removals)]
        self.removals = [*removals, 0]
        self.breaks = [bool(ends) for ends in breaks]

    cdef Action due_removal(self, State state) noexcept:
        """Fillers go first, so that a reparandum is judged against its repair. The kind is 0 if none is due."""
        cdef int kind = self.removals[state.front], length = 0, limit
        if kind == DM or kind == IJ:
            limit = longest(state, kind)
            while length < limit and self.removals[state.front + length] == kind:
                length += 1
            if length:
                return Action(kind, length)
        limit = longest(state, RP)
        if limit and self.breaks[state.behind(1)]:
            while length < limit and self.removals[state.behind(length + 1)] == RP:
                length += 1
        return Action(RP if length else 0, length)

    cdef int cost(self, State state, int kind) noexcept:
        """Of a valid arc-eager action. Arcs to a reparandum are free, since RP undoes them."""
        cdef int k, lost = 0, top = state.top(), front = state.front, size = state.sentence.size
        if front == size:
            return 0
        if kind == SHIFT or kind == RIGHT_ARC:
            for k in state.stack:
                lost += self.heads[k] == front and state.head(k) == NOWHERE
                lost += self.heads[front] == k and not (kind == RIGHT_ARC and k == top)
            return lost + (kind == RIGHT_ARC and (self.heads[front] == ROOT or self.heads[front] > front))
        if kind == LEFT_ARC and self.removals[front] == RP:
            return 0
        for k in range(front, size):
            lost += self.heads[k] == top
        return lost + (kind == LEFT_ARC and (self.heads[top] == ROOT or self.heads[top] > front))

    def follow(self, State state not None, choose):
        """Finish a parse with due removals and the cheapest actions, picked by `choose(their number)`."""
        cdef Action action
        if self.heads.size() != <size_t>state.sentence.size:
            raise ValueError("the gold analysis is another sentence's")
        while not state.finished:
            action = self.due_removal(state)
            if not action.kind:
                costs = {kind: self.cost(state, kind) for kind in range(SHIFT, RIGHT_ARC + 1) if longest(state, kind)}
                cheapest = [kind for kind in costs if costs[kind] == min(costs.values())]
                action = Action(cheapest[choose(len(cheapest))], 1)
            apply(state, action)
