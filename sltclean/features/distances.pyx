"""The distance from each word, tag and cluster to its next occurrence, and the runs of equal distances."""

from sltclean.features.sentence cimport REACH, Distances, Token, repeats, resembles


cdef void measure_distances(Sentence sentence) noexcept:
    cdef int i, distance
    cdef Token *token
    cdef Token *later
    if sentence.measured:
        return
    sentence.measured = True
    for i in reversed(range(sentence.size)):
        token = &sentence.tokens[i]
        for distance in range(1, min(REACH + 1, sentence.size - i)):
            later = &sentence.tokens[i + distance]
            if not token.by_word.ahead and repeats(token, later):
                link(&token.by_word, &later.by_word, distance)
            if not token.by_stem.ahead and resembles(token, later):
                link(&token.by_stem, &later.by_stem, distance)
            if not token.by_tag.ahead and token.tag == later.tag:
                link(&token.by_tag, &later.by_tag, distance)
            if not token.by_cluster.ahead and token.lexeme.cluster and token.lexeme.cluster == later.lexeme.cluster:
                link(&token.by_cluster, &later.by_cluster, distance)
        if i + 1 < sentence.size:
            later = &sentence.tokens[i + 1]
            extend_run(&token.by_word, &later.by_word)
            extend_run(&token.by_tag, &later.by_tag)
            extend_run(&token.by_cluster, &later.by_cluster)


cdef inline void link(Distances *first, Distances *second, int distance) noexcept:
    first.ahead, first.run = distance, 1
    if not second.behind:
        second.behind = distance


cdef inline void extend_run(Distances *first, Distances *second) noexcept:
    if first.ahead and first.ahead == second.ahead:
        first.run, second.continued = second.run + 1, True
