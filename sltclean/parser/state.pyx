"""The parser's state: stack, buffer, arcs and removals."""

cimport cython


@cython.final
cdef class State:
    def __cinit__(self, Analysis analysis not None):
        cdef Node blank = Node(NOWHERE, [NOWHERE, NOWHERE], [0, 0], NOWHERE, 0, 0, False, 0)
        self.analysis, self.sentence = analysis, analysis.sentence
        # One node more stands for the empty buffer.
        self.nodes.assign(self.sentence.size + 1, blank)
        self.stack.reserve(self.sentence.size)
        self.kept.reserve(self.sentence.size)
        self.fresh = True

    cpdef list heads(self):
        """Each token's head, or -1 for the root and for removed words.

        Of the words that are left without a head, the one that governs the most words is the root, and heads the rest.
        """
        cdef vector[int] weight = vector[int](self.sentence.size)
        cdef int i, top, root = NOWHERE
        for i in self.kept:
            top = i
            while self.nodes[top].head != NOWHERE:
                top = self.nodes[top].head
            weight[top] += 1
            if root == NOWHERE or weight[top] > weight[root]:
                root = top
        return [
            root if weight[i] and i != root else self.nodes[i].head for i in range(self.sentence.size)
        ]

    def fragments(self):
        """The number of words left without a head: 1 where the parse covers the whole sentence."""
        return sum([self.nodes[i].head == NOWHERE for i in self.kept])

    def removals(self):
        """For each token DM, IJ, RP or 0."""
        return [self.nodes[i].removal for i in range(self.sentence.size)]
