"""When each action is valid, and what it does. What it costs is in oracle.pyx."""

from libcpp.algorithm cimport sort

from sltclean.features.sentence cimport REACH, SIMILAR, likeness
from sltclean.parser.gate cimport LONGEST_FILLER, has_trace
from sltclean.parser.state cimport DM, IJ, LEFT_ARC, NOWHERE, REDUCE, RIGHT_ARC, RP, SHIFT, Node
from sltclean.text.flags cimport EDITING, MARKER

cdef enum:
    LEFT, RIGHT


cdef int longest(State state, int kind) noexcept:
    """0 if the action is not valid; else 1, or for a removal the longest span that it may take."""
    cdef bint buffered = state.front < state.sentence.size
    cdef int length = 0, top = state.top()
    if kind == SHIFT:
        return 1
    if kind == REDUCE:
        return buffered and state.head(top) != NOWHERE
    if kind == LEFT_ARC:
        return buffered and top != NOWHERE and state.head(top) == NOWHERE
    if kind == RIGHT_ARC:
        return buffered and top != NOWHERE
    if not state.fresh:
        return 0
    if kind == RP:
        return min(<int>state.kept.size(), <int>REACH) if may_break_off(state) else 0
    while length < LONGEST_FILLER and state.ahead(length).flags & (MARKER if kind == DM else EDITING):
        length += 1
    return length


cdef inline bint may_break_off(State state) noexcept:
    cdef int last = state.behind(1)
    if last == NOWHERE:
        return False
    return last + 1 != state.front or state.front == state.sentence.size or has_trace(state.analysis, last)


cdef bint is_likely_span(State state, int length) noexcept:
    """Whether a reparandum of this length is short, opens a phrase, or begins like what follows."""
    cdef int first = state.behind(length)
    return (
        length <= 2
        or state.behind(length + 1) == NOWHERE
        or state.sentence.at(first - 1).gap != 0
        or first == state.analysis.copies.ending[state.behind(1)].first
        or likeness(state.sentence.at(first), state.ahead(0)) >= SIMILAR
    )


cdef void apply(State state, Action action) noexcept:
    cdef int k
    state.history = state.history << 4 | action.kind
    state.fresh = action.kind != REDUCE and action.kind != LEFT_ARC
    if action.kind == RP:
        remove_reparandum(state, action.length)
    elif action.kind == DM or action.kind == IJ:
        for k in range(action.length):
            state.nodes[state.front].removal = action.kind
            state.front += 1
    elif action.kind == LEFT_ARC:
        attach(state, state.top(), state.front, LEFT)
        state.stack.pop_back()
    elif action.kind == REDUCE:
        state.stack.pop_back()
    elif state.front == state.sentence.size:
        state.finished = True
    else:
        if action.kind == RIGHT_ARC:
            attach(state, state.front, state.top(), RIGHT)
        state.stack.push_back(state.front)
        state.kept.push_back(state.front)
        state.front += 1


cdef void pass_over(State state, int end) noexcept:
    """Keep the words up to `end` without parsing them."""
    state.stack.clear()
    while state.front < end:
        state.kept.push_back(state.front)
        state.front += 1


cdef inline void attach(State state, int dependent, int head, int side) noexcept:
    state.nodes[dependent].head = head
    state.nodes[dependent].sibling = state.nodes[head].outermost[side]
    state.nodes[head].outermost[side] = dependent
    state.nodes[head].valency[side] += 1


cdef void remove_reparandum(State state, int length) noexcept:
    """Undo every arc of the last kept words. The earlier words that hung on them go back on the stack."""
    cdef int k, word, dependent, first = state.behind(length)
    cdef Node *node
    while state.top() >= first:
        state.stack.pop_back()
    cdef size_t untouched = state.stack.size()
    # From the last word back, so that each is its head's rightmost dependent when its turn comes.
    for k in range(length):
        word = state.kept.back()
        state.kept.pop_back()
        node = &state.nodes[word]
        if NOWHERE < node.head < first:
            state.nodes[node.head].outermost[RIGHT] = node.sibling
            state.nodes[node.head].valency[RIGHT] -= 1
        dependent = node.outermost[LEFT]
        while NOWHERE < dependent < first:
            state.nodes[dependent].head = NOWHERE
            state.stack.push_back(dependent)
            dependent = state.nodes[dependent].sibling
        node.head, node.removal = NOWHERE, RP
    sort(state.stack.begin() + untouched, state.stack.end())
