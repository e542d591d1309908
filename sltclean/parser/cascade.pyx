"""Runs any arrangement of classifiers greedily. Each stage picks an action, or the stage that picks it."""

cimport cython

from sltclean.features.tables cimport MOST_CLASSES
from sltclean.parser.gate cimport next_question
from sltclean.parser.state cimport DM, FIRST_WORD, LAST_WORD, RIGHT_ARC, RP, SHIFT, Node
from sltclean.parser.templates cimport add_span_features, add_state_features
from sltclean.parser.transitions cimport apply, is_likely_span, longest, pass_over

from sltclean.parser.arrangements import TEMPLATES, Classifier

cdef enum:
    SPAN_COLUMNS = 8
    PARSED_BEFORE = 6  # tokens before one that is in question
    PARSED_AFTER = 2
    LIKELY_SPANS_ONLY = 1  # among the bits of the allowed kinds, which begin at 1 << SHIFT

# A repair that loses by less than this is still worth the CRF's notice.
cdef float NEAR_MISS = 200


def columns_of(classifier):
    """A state's features tell the options apart, or the lengths of the span where there is only one option."""
    return len(classifier.options) if len(classifier.options) > 1 else SPAN_COLUMNS


cdef int valid_kinds(State state, bint removing) noexcept:
    cdef int kind, kinds = 0
    for kind in range(SHIFT, (RP if removing else RIGHT_ARC) + 1):
        if longest(state, kind):
            kinds |= 1 << kind
    return kinds


@cython.final
cdef class Stage:
    """A `Classifier` and those below it, with `weights[name + ".state"]` and `weights[name + ".span"]` for each."""

    def __cinit__(self, classifier, weights):
        cdef Stage stage
        cdef int kinds, some
        self.templates = {name: classifier.templates.get(name, 0) for name in TEMPLATES}
        self.of_state, self.of_span = weights[f"{classifier.name}.state"], weights[f"{classifier.name}.span"]
        if None in (self.of_state, self.of_span) or (self.of_state.classes, self.of_span.classes) != (
            columns_of(classifier), 1
        ):
            raise ValueError("the weights do not fit the classifier")
        self.below = [Stage(option, weights) if isinstance(option, Classifier) else None for option in classifier.options]
        for option, stage in zip(classifier.options, self.below):
            kinds = 1 << <int>option if stage is None else 0
            if stage is not None:
                for some in stage.kinds:
                    kinds |= some
            self.kinds.push_back(kinds)
        self.guards_repair = len(self.below) == 2 and None not in self.below and self.kinds[1] == 1 << RP

    cdef void weigh(self, State state, int allowed, Candidates *candidates, Keys &features, Keys &scratch) noexcept:
        """List and score the candidates. `features` is left holding the state's, unless there was no choice."""
        cdef int option, kind, length, i
        cdef float scores[MOST_CLASSES]
        cdef float own
        cdef Candidate *candidate
        candidates.count = candidates.best = 0
        for option in range(<int>self.kinds.size()):
            if self.kinds[option] & allowed:
                kind = 0 if self.below[option] is not None else lowest_bit(self.kinds[option])
                for length in range(1, (longest(state, kind) if kind >= DM else 1) + 1):
                    if allowed & LIKELY_SPANS_ONLY and not is_likely_span(state, length):
                        continue
                    i = option if self.kinds.size() > 1 else min(length, SPAN_COLUMNS) - 1
                    candidates.each[candidates.count] = Candidate(option, i, Action(kind, length), 0)
                    candidates.count += 1
        if candidates.count == 1:
            return
        features.clear()
        add_state_features(features, state, &self.templates)
        self.of_state.score(features, scores)
        for i in range(candidates.count):
            candidate = &candidates.each[i]
            candidate.score = scores[candidate.column]
            if candidate.action.kind >= DM:
                scratch.clear()
                add_span_features(scratch, state, candidate.action, &self.templates)
                self.of_span.score(scratch, &own)
                candidate.score += own
            if candidate.score > candidates.each[candidates.best].score:
                candidates.best = i

    cdef Action decide(self, State state, int allowed, Keys &features, Keys &scratch) noexcept:
        cdef Candidates candidates
        self.weigh(state, allowed, &candidates, features, scratch)
        cdef Candidate best = candidates.each[candidates.best]
        if self.guards_repair and candidates.count == 2:
            return self.decide_repair(state, allowed, &candidates, features, scratch)
        if best.action.kind:
            return best.action
        return (<Stage>self.below[best.option]).decide(state, allowed, features, scratch)

    cdef Action decide_repair(
        self, State state, int allowed, const Candidates *candidates, Keys &features, Keys &scratch
    ) noexcept:
        """C4's choice between parsing on and a repair. The span of a near miss is marked too, for the CRF."""
        cdef float margin = candidates.each[1].score - candidates.each[0].score
        cdef Action repair
        cdef Node *node
        cdef int k, spans
        if margin > -NEAR_MISS:
            spans = allowed if margin > 0 else allowed | LIKELY_SPANS_ONLY
            repair = (<Stage>self.below[1]).decide(state, spans, features, scratch)
            for k in range(1, repair.length + 1):
                node = &state.nodes[state.behind(k)]
                if not node.suspected or margin > node.suspicion:
                    node.suspected, node.suspicion = True, margin
                    node.place = FIRST_WORD * (k == repair.length) + LAST_WORD * (k == 1)
            if margin > 0:
                return repair
        return (<Stage>self.below[0]).decide(state, allowed, features, scratch)

    cpdef State parse(self, Analysis analysis, bint removing=True, int until=1 << 30):
        """Without `removing`, it is a plain arc-eager parser. It stops once the buffer has passed token `until`."""
        cdef State state = State(analysis)
        cdef Keys features, scratch
        features.reserve(256)
        while not state.finished and state.front <= until:
            apply(state, self.decide(state, valid_kinds(state, removing), features, scratch))
        return state

    cdef State skim(self, Analysis analysis):
        """Parse a gated sentence only around the tokens that are in question."""
        cdef State state = State(analysis)
        cdef Keys features, scratch
        cdef int question = next_question(analysis, 0), until
        features.reserve(256)
        while question < analysis.sentence.size and not state.finished:
            if state.front < question - PARSED_BEFORE:
                pass_over(state, question - PARSED_BEFORE)
            until = analysis.sentence.at(question).resume + PARSED_AFTER
            while not state.finished and state.front < until:
                apply(state, self.decide(state, valid_kinds(state, True), features, scratch))
            question = next_question(analysis, question + 1)
        return state


cdef inline int lowest_bit(int bits) noexcept:
    cdef int number = 0
    while not bits >> number & 1:
        number += 1
    return number
