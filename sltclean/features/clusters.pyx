"""Features of the embedding clusters: the cluster, its distance to the next occurrence, and its pattern."""

from sltclean.features.hashing cimport add
from sltclean.features.sentence cimport Token


cdef void add_cluster_features(Keys &out, Sentence s, int i) noexcept:
    cdef const Token *t = s.at(i)
    cdef int distance = t.by_cluster.ahead
    add(out, "k", t.lexeme.cluster, t.gap != 0)
    add(out, "k-1 k", s.at(i - 1).lexeme.cluster, t.lexeme.cluster)
    add(out, "k k+1", t.lexeme.cluster, s.at(t.resume).lexeme.cluster)
    if distance:
        add(out, "k patt", distance, min(t.by_cluster.run, 4), t.by_cluster.continued, distance == t.by_word.ahead)
        add(out, "k dist gap", distance, s.at(i + distance - 1).gap, distance == t.by_tag.ahead)
