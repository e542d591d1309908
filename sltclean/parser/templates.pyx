"""The parser's features: those of a state, and those of one span that an action would remove."""

from libc.stdint cimport uint64_t

from sltclean.features.hashing cimport add, band, mix
from sltclean.features.rough_copies cimport Copy, compare
from sltclean.features.sentence cimport PAUSE_OR_HESITATION, Token, likeness
from sltclean.parser.state cimport DM, NOWHERE, RP

cdef enum:
    LONGEST_WORD_GRAM = 4  # where the paper allows longer ones, they are for tags
    MOST_COMPARED = 13


cdef inline const Token *token(State state, int i) noexcept:
    return state.sentence.at(i)


cdef inline const Token *back(State state, int n) noexcept:
    return state.sentence.at(state.behind(n))


cdef void add_state_features(Keys &out, State state, const Templates *use) noexcept:
    cdef int n, m
    cdef uint64_t words = 0, tags = 0, kept, inside, fine, coarse = 0
    if use.GBPF:
        add_parse_features(out, state, use.extras)
    for n in range(1, use.GS + 1):
        words, tags = mix(words, back(state, n).lexeme.form), mix(tags, back(state, n).tag)
        add(out, "GS tags", tags)
        if n <= LONGEST_WORD_GRAM:
            add(out, "GS words", words)
    words = tags = 0
    for n in range(use.GB):
        words, tags = mix(words, state.ahead(n).lexeme.form), mix(tags, state.ahead(n).tag)
        add(out, "GB words", words)
        add(out, "GB tags", tags)
    for n in range(1, min(use.GL, <int>state.kept.size()) + 1):
        add(out, "GL", n, n <= LONGEST_WORD_GRAM and equal_start(state, n, n, False), equal_start(state, n, n, True))
    for n in range(1, use.GT + 1):
        fine = state.history & ((<uint64_t>1 << 4 * n) - 1)
        coarse = coarse << 4 | max(<int>(fine >> 4 * (n - 1)), DM - 1)
        add(out, "GT", n, fine)
        add(out, "GTP", n, coarse)
        add(out, "GGT", n, fine, state.ahead(0).tag)
        add(out, "GGTP", n, coarse, state.ahead(0).tag)
    tags = kept = 0
    for n in range(1, use.GN + 1):
        tags, kept, inside = mix(tags, state.ahead(-n).tag), mix(kept, back(state, n).tag), 0
        for m in range(use.GN + 1 - n):
            inside = mix(inside, state.ahead(m).tag)
            add(out, "GN", tags, inside)
            add(out, "GNR", kept, inside)
    if use.GIC:
        add_common_words(out, state, use.GIC)
    if use.extras and (use.GS or use.GB):
        add_break_features(out, state)


cdef inline bint equal_start(State state, int length, int n, bint of_tags) noexcept:
    """Whether the first `n` of the last `length` kept words are the buffer's first."""
    cdef int k
    for k in range(n):
        if of_tags and back(state, length - k).tag != state.ahead(k).tag:
            return False
        if not of_tags and back(state, length - k).lexeme.word != state.ahead(k).lexeme.word:
            return False
    return True


cdef inline int place_in_buffer(State state, const Token *word, int reach) noexcept:
    cdef int k
    for k in range(min(reach, state.sentence.size - state.front)):
        if state.ahead(k).lexeme.word == word.lexeme.word:
            return k
    return reach


cdef void add_common_words(Keys &out, State state, int reach) noexcept:
    """For each n, how many of the last n kept words are among the buffer's first n."""
    cdef int starting[MOST_COMPARED + 2]
    cdef int n, common = 0
    reach = min(reach, MOST_COMPARED)
    for n in range(reach + 2):
        starting[n] = 0
    for n in range(1, min(reach, <int>state.kept.size()) + 1):
        starting[max(n, place_in_buffer(state, back(state, n), reach) + 1)] += 1
        common += starting[n]
        add(out, "GIC", n, common)


cdef void add_break_features(Keys &out, State state) noexcept:
    cdef int last = state.behind(1)
    cdef const Token *before = token(state, last)
    cdef const Token *after = state.ahead(0)
    cdef int punctuated = state.sentence.punctuated, alike = likeness(before, after)
    add(out, "gap", before.gap, state.ahead(-1).gap, state.sentence.setting, alike)
    add(out, "gap word", before.gap, before.lexeme.form)
    add(out, "gap front", before.gap, after.lexeme.form, after.gap, punctuated)
    add(out, "gap term", before.gap, after.lexeme.form, state.ahead(1).lexeme.form, state.ahead(1).gap, punctuated)
    add(out, "gap tags", before.gap, before.tag, after.tag)
    add(out, "gap joint", before.gap != 0, before.category, after.category)
    add(out, "gap open", before.gap, before.tag, state.head(last) != NOWHERE, token(state, state.head(last)).tag)
    add(out, "gap clusters", before.lexeme.cluster, after.lexeme.cluster)
    add(out, "gap place", before.gap, min(<int>state.kept.size(), 5), min(state.sentence.size - state.front, 4))
    if last == NOWHERE:
        return
    state.analysis.words.add_features(out, state.sentence, last)
    state.analysis.tags.add_features(out, state.sentence, last)
    cdef Copy copy = state.analysis.copies.ending[last]
    add(out, "best copy", copy.merit != 0, copy.merit == state.analysis.copies.covering[last].merit,
        band(state.analysis.copies.covering[last].merit - copy.merit, 3, 4) if copy.merit else 0)
    if copy.merit:
        state.analysis.copies.add_copy_features(out, state.sentence, copy, 0)


cdef void add_span_features(Keys &out, State state, Action action, const Templates *use) noexcept:
    cdef int n, m, kind = action.kind, length = action.length, common = 0
    cdef bint repairs = kind == RP
    # After the action: how many kept words are gone, and how many of the buffer's.
    cdef int before = length if repairs else 0, after = 0 if repairs else length
    cdef uint64_t words = 0, tags = 0, later_words, later_tags
    cdef const Token *word
    add(out, "length", kind, length)
    for n in range(min(use.LN, length)):
        word = back(state, length - n) if repairs else state.ahead(n)
        words, tags = mix(words, word.lexeme.form), mix(tags, word.tag)
        add(out, "LN words", kind, words, n + 1 == length)
        add(out, "LN tags", kind, tags, n + 1 == length)
    if use.LD:
        add(out, "LD", kind, max(min((state.behind(length) if repairs else state.front) - state.top(), 8), -8))
    for n in range(1, min(use.LL, before) + 1):
        add(out, "LL", n, n == length, equal_start(state, length, n, False), equal_start(state, length, n, True))
    for n in range(min(use.LIC, before)):
        common += place_in_buffer(state, back(state, length - n), length + 1) <= length
        add(out, "LIC", n, common, n + 1 == length)
    words = tags = 0
    for n in range(1, use.GPNG + 1):
        words, tags = mix(words, back(state, before + n).lexeme.form), mix(tags, back(state, before + n).tag)
        later_words = later_tags = 0
        for m in range(use.GPNG + 1 - n):
            later_words = mix(later_words, state.ahead(after + m).lexeme.form)
            later_tags = mix(later_tags, state.ahead(after + m).tag)
            add(out, "GPNG tags", kind, tags, later_tags)
            if n + m < LONGEST_WORD_GRAM:
                add(out, "GPNG words", kind, words, later_words)
    if use.extras and repairs:
        add_reparandum_features(out, state, length)


cdef void add_reparandum_features(Keys &out, State state, int length) noexcept:
    cdef int k, first = state.behind(length), last = state.behind(1), loose = 0
    cdef const Token *start = token(state, first)
    cdef const Token *before = back(state, length + 1)
    cdef const Token *repair = state.ahead(0)
    cdef Copy copy = compare(state.sentence, first, last)
    for k in range(1, length + 1):
        loose += state.head(state.behind(k)) < first
    add(out, "span start", start.category, repair.category)
    add(out, "span edge", before.gap, likeness(start, repair), length == <int>state.kept.size())
    add(out, "span splice", before.category, start.tag, repair.tag)
    add(out, "span tree", min(loose, 3), start.tag, state.head(first) == NOWHERE, state.head(first) < first)
    add(out, "span best", copy.first == state.analysis.copies.ending[last].first, copy.leading > 0)
    state.analysis.copies.add_copy_features(out, state.sentence, copy, 0)


cdef void add_parse_features(Keys &out, State state, bint extras) noexcept:
    """Zhang and Nivre's features, without those of arc labels. s is the stack's top; n, n1 and n2 are the buffer's."""
    cdef int top = state.top(), front = state.front
    cdef int left = state.outermost(top, 0), right = state.outermost(top, 1), front_left = state.outermost(front, 0)
    cdef const Token *s = token(state, top)
    cdef const Token *n = state.ahead(0)
    cdef const Token *n1 = state.ahead(1)
    cdef const Token *n2 = state.ahead(2)
    cdef const Token *head = token(state, state.head(top))
    cdef int sl = token(state, left).tag, sr = token(state, right).tag, nl = token(state, front_left).tag
    cdef int distance = min(front - top, 6) if top != NOWHERE else 0
    cdef uint64_t sw = s.lexeme.form, nw = n.lexeme.form
    add(out, "sw sp", sw, s.tag)
    add(out, "sp", s.tag, head.tag < 0)
    add(out, "nw np", nw, n.tag)
    add(out, "n1w", n1.lexeme.form)
    add(out, "n2w", n2.lexeme.form)
    add(out, "sw nw", sw, nw)
    add(out, "sw sp np", sw, s.tag, n.tag)
    add(out, "sp nw np", s.tag, nw, n.tag)
    add(out, "sp np", s.tag, n.tag)
    add(out, "np n1p", n.tag, n1.tag)
    add(out, "np n1p n2p", n.tag, n1.tag, n2.tag)
    add(out, "sp np n1p", s.tag, n.tag, n1.tag)
    add(out, "shp sp np", head.tag, s.tag, n.tag)
    add(out, "sp slp np", s.tag, sl, n.tag)
    add(out, "sp srp np", s.tag, sr, n.tag)
    add(out, "sp np nlp", s.tag, n.tag, nl)
    add(out, "sw d", sw, distance)
    add(out, "nw d", nw, distance)
    add(out, "sp np d", s.tag, n.tag, distance)
    add(out, "sw vr", sw, state.valency(top, 1))
    add(out, "sp vr vl", s.tag, state.valency(top, 1), state.valency(top, 0))
    add(out, "sw vl", sw, state.valency(top, 0))
    add(out, "nw vl", nw, state.valency(front, 0))
    add(out, "np vl", n.tag, state.valency(front, 0))
    add(out, "shw", head.lexeme.form, n.tag)
    add(out, "slw", token(state, left).lexeme.form)
    add(out, "srw", token(state, right).lexeme.form)
    add(out, "nlw", token(state, front_left).lexeme.form)
    add(out, "sp slp sl2p", s.tag, sl, token(state, state.sibling(left)).tag)
    add(out, "sp srp sr2p", s.tag, sr, token(state, state.sibling(right)).tag)
    add(out, "sp shp sh2p", s.tag, head.tag, token(state, state.head(state.head(top))).tag)
    add(out, "np nlp nl2p", n.tag, nl, token(state, state.sibling(front_left)).tag)
    if extras:
        under = state.stack[state.stack.size() - 2] if state.stack.size() > 1 else NOWHERE
        add(out, "s1c sp np", token(state, under).category, s.tag, n.tag, head.tag < 0)
        add(out, "sc nc n1p", s.category, n.category, n1.tag)
        add(out, "sp nc n1p n2p", s.tag, n.category, n1.tag, n2.tag)
        add(out, "sk nc", s.lexeme.cluster, n.category)
        add(out, "sc nk", s.category, n.lexeme.cluster)
        add(out, "sp np gap", s.tag, n.tag, state.ahead(-1).gap & PAUSE_OR_HESITATION)
