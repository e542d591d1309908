"""A finished parse as features of the CRF."""

from sltclean.features.hashing cimport add, band
from sltclean.features.sentence cimport Sentence
from sltclean.parser.state cimport NOWHERE, Node


cdef void add_cascade_features(Keys &out, State parse, int i) noexcept:
    cdef Sentence s = parse.sentence
    cdef const Node *node = &parse.nodes[i]
    cdef int margin = band(node.suspicion, 6, 10), side = (node.head > i) - (node.head == NOWHERE)
    add(out, "cascade", node.removal, node.suspected, node.place)
    add(out, "cascade next", node.removal, parse.nodes[i + 1].removal, parse.nodes[i + 1].suspected)
    add(out, "cascade head", s.at(i).tag, s.at(node.head).tag, side, node.valency[1] > 0)
    if node.suspected:
        add(out, "cascade margin", margin)
        add(out, "cascade margin place", margin // 2, node.place)
        add(out, "cascade margin setting", margin // 3, s.setting)
        add(out, "cascade margin word", margin // 4, s.at(i).category)
