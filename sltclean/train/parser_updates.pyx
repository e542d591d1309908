"""The weighted perceptron's updates over one parse."""

from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.parser.cascade cimport Candidate, Candidates, Stage, valid_kinds
from sltclean.parser.oracle cimport Oracle
from sltclean.parser.state cimport DM, RIGHT_ARC, RP, SHIFT, Action, State
from sltclean.parser.templates cimport add_span_features
from sltclean.parser.transitions cimport apply
from sltclean.train.perceptron cimport Perceptron

cdef float REPAIR_WEIGHT = 2  # of a missed repair, against any other mistake


def learn_parse(Stage first not None, Analysis analysis not None, Oracle oracle not None, bint removing, bint explore):
    """With `explore`, a wrong parse action is taken all the same, so that the parser learns to recover."""
    cdef State state = State(analysis)
    cdef Keys features, scratch
    cdef Action due
    cdef int allowed, right
    if oracle.heads.size() != <size_t>state.sentence.size:
        raise ValueError("the gold analysis is another sentence's")
    while not state.finished:
        allowed = valid_kinds(state, removing)
        due = oracle.due_removal(state) if removing else Action(0, 0)
        right = 1 << due.kind if due.kind else cheapest_kinds(state, oracle, allowed)
        apply(state, learn(first, state, allowed, right, due, explore, features, scratch))


cdef int cheapest_kinds(State state, Oracle oracle, int allowed) noexcept:
    cdef int kind, cost, least = 1 << 30, kinds = 0
    for kind in range(SHIFT, RIGHT_ARC + 1):
        if allowed & 1 << kind:
            cost = oracle.cost(state, kind)
            if cost < least:
                least, kinds = cost, 0
            if cost == least:
                kinds |= 1 << kind
    return kinds


cdef Action learn(
    Stage stage, State state, int allowed, int right, Action due, bint explore, Keys &features, Keys &scratch
) except *:
    """Update each stage on the way down to the right action."""
    cdef Candidates candidates
    cdef Candidate *candidate
    cdef Candidate *gold = NULL
    cdef int i
    stage.weigh(state, allowed, &candidates, features, scratch)
    for i in range(candidates.count):
        candidate = &candidates.each[i]
        if stage.kinds[candidate.option] & right and (candidate.action.kind < DM or candidate.action.length == due.length):
            if gold == NULL or candidate.score > gold.score:
                gold = candidate
    if gold == NULL:
        raise ValueError("the arrangement lacks an action")
    cdef Candidate *guess = &candidates.each[candidates.best]
    cdef float weight = REPAIR_WEIGHT if due.kind == RP else 1
    if guess != gold:
        update(stage, state, gold, weight, features, scratch)
        update(stage, state, guess, -weight, features, scratch)
    (<Perceptron?>stage.of_state).step += 1
    (<Perceptron?>stage.of_span).step += 1
    if not gold.action.kind:
        return learn(<Stage>stage.below[gold.option], state, allowed, right, due, explore, features, scratch)
    return guess.action if explore and not due.kind and 0 < guess.action.kind < DM else gold.action


cdef int update(Stage stage, State state, Candidate *candidate, float amount, Keys &features, Keys &scratch) except -1:
    (<Perceptron?>stage.of_state).update(features, candidate.column, amount)
    if candidate.action.kind >= DM:
        scratch.clear()
        add_span_features(scratch, state, candidate.action, &stage.templates)
        (<Perceptron?>stage.of_span).update(scratch, 0, amount)
    return 0
