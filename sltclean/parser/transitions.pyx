"""When each action is valid, and what it does. What it costs is in oracle.pyx."""

from libcpp.algorithm cimport sort

from sltclean.features.rough_copies cimport Copy
from sltclean.features.sentence cimport REACH, SAME_TAG, SIMILAR, Token, likeness
from sltclean.parser.state cimport DM, IJ, LEFT_ARC, NOWHERE, REDUCE, RIGHT_ARC, RP, SHIFT, Node
from sltclean.text.flags cimport COMMA, EDITING, END, FUNCTION, MARKER, QUESTION

cdef enum:
    LEFT, RIGHT

cdef enum:
    LONGEST_FILLER = 4
    LONG_SENTENCE = 18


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
    """A repair leaves some trace. Asking only where there is one saves most of the time that repairs cost."""
    cdef int last = state.behind(1)
    if last == NOWHERE:
        return False
    return last + 1 != state.front or state.front == state.sentence.size or has_trace(state.analysis, last)


cdef inline bint has_trace(Analysis analysis, int i) noexcept:
    cdef const Token *token = analysis.sentence.at(i)
    cdef const Copy *copy = &analysis.copies.ending[i]
    if not analysis.sentence.well_marked or analysis.sentence.size <= LONG_SENTENCE:
        return token.gap or copy.merit or likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG
    # Long punctuated sentences are full of commas, compounds and recurring articles, so it takes two signs there.
    if token.gap == COMMA:
        return copy.merit or token.flags & FUNCTION or likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG
    if token.gap or (copy.merit and copy.missing <= 1):
        return True
    return token.flags & FUNCTION and likeness(token, analysis.sentence.at(i + 1)) >= SAME_TAG


cdef int last_trace(Analysis analysis) noexcept:
    """The last token after which a repair or a filler may stand, or -1. A plain full stop is no trace."""
    cdef int i = analysis.sentence.size - 1
    if i >= 0 and END <= analysis.sentence.at(i).gap <= QUESTION:
        i -= 1
    while i >= 0 and not has_trace(analysis, i):
        i -= 1
    return i + LONGEST_FILLER if analysis.sentence.at(i + 1).flags & (MARKER | EDITING) else i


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
