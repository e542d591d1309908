"""What a finished parse tells the CRF: where to look, and features."""

from sltclean.features.hashing cimport add, band
from sltclean.features.sentence cimport HESITATES, Sentence
from sltclean.parser.state cimport LAST_WORD, NOWHERE, Node
from sltclean.text.flags cimport EDITING, FRAGMENT, MARKER


cdef void add_cascade_features(Keys &out, State parse, int i) noexcept:
    cdef Sentence s = parse.sentence
    cdef const Node *node = &parse.nodes[i]
    cdef int margin = band(node.suspicion, 30, 12), side = (node.head > i) - (node.head == NOWHERE)
    add(out, "cascade", node.removal, node.suspected, node.place)
    add(out, "cascade next", node.removal, parse.nodes[i + 1].removal, parse.nodes[i + 1].suspected)
    add(out, "cascade head", s.at(i).tag, s.at(node.head).tag, side, node.valency[1] > 0)
    if node.suspected:
        add(out, "cascade margin", margin)
        add(out, "cascade margin place", margin // 2, node.place)
        add(out, "cascade margin setting", margin // 3, s.setting)
        add(out, "cascade margin word", margin // 4, s.at(i).category)


cdef void find_doubts(State parse, vector[char] &doubtful) noexcept:
    """Mark the tokens that may be disfluent, and their neighbours. The CRF takes the others for fluent."""
    cdef Sentence s = parse.sentence
    cdef int i, k, first
    cdef bint in_doubt = False
    doubtful.assign(s.size, False)
    for i in range(s.size):
        in_doubt = (
            parse.nodes[i].suspected
            or s.at(i).flags & (MARKER | FRAGMENT)
            or (s.at(i).flags & EDITING and (in_doubt or s.at(i - 1).gap & HESITATES))
        )
        if in_doubt:
            first = i
            # The cascade may have the right interruption point and the wrong start.
            if parse.nodes[i].place & LAST_WORD and parse.analysis.copies.ending[i].merit:
                first = parse.analysis.copies.ending[i].first
            for k in range(max(first - 1, 0), min(i + 2, s.size)):
                doubtful[k] = True
