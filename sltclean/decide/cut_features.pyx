"""What the judge knows of a cut: what the detectors say, what would be lost, and how well the rest would join.

Stored judges rely on this order. Add features at the end.
"""

from libc.stdint cimport uint16_t

from sltclean.detectors.evidence cimport (
    BEGINS, BY_CRF, BY_LSTM, BY_NETWORK, BY_PARSER, ENDS, IS_FILLER, IS_NON_COPY, IS_PADDING, PARSER_MARGIN, PARSER_PLACE,
    STAYS,
)
from sltclean.features.language_model cimport Fluency
from sltclean.features.sentence cimport (
    BREAKS_OFF, HESITATES, PAUSE, TRANSLATIONS, Sentence, Token, likeness, repeats, resembles, shared_letters,
)
from sltclean.parser.state cimport FIRST_WORD, LAST_WORD
from sltclean.text.flags cimport (
    CAPITAL, CONJUNCTION, DOUBLE, EDITING, EMPHATIC, FUNCTION, LETTER, MARKER, NEGATION, NUMBER, PADDING,
)

NAMES = (
    *(f"{who} {what}" for who in ("all", "lstm", "crf", "network") for what in ("mean", "least", "before", "after")),
    "begins", "ends", "begins inside", "ends inside", "non-copy", "filler", "padding",
    "parser", "parser margin", "parser borders",
    "marker", "editing term", "length", "words before", "words after", "punctuated",
    "pause before", "pause after", "pauses inside", "hesitation", "fragment", "interregnum", "pause at repair",
    "first is function", "last is function", "last frequency", "double", "symbols", "repair's capital",
    "leading", "first likeness", "last likeness", "letters completed", "same", "alike", "tags", "clusters", "translations",
    "content lost", "numbers lost", "negation lost", "negation before", "content gained",
    "listed before", "listed after", "repair is conjunction", "leaves a repeat",
    *(f"{model} {what}" for model in ("words", "tags") for what in ("gain", "join", "break", "entry", "ending")),
    "other doubts", "padding nearby", "hesitant", "sentence length", "repair's frequency", "last is a name",
    "commas nearby", "listed nearby",
)

cdef enum:
    SLACK = 3  # words by which a repair may be longer than its reparandum
    CLAUSE = 8
    FAR = 20


cdef void describe(Hearing hearing, Proposal cut, vector[float] &out) noexcept:
    cdef int column
    for column in (STAYS, BY_LSTM, BY_CRF, BY_NETWORK):
        add_opinion(hearing, cut, column, out)
    add_borders(hearing, cut, out)
    add_shape(hearing.sentence, cut, out)
    add_likeness(hearing.sentence, cut, out)
    add_losses(hearing.sentence, cut, out)
    add_surroundings(hearing.sentence, cut, out)
    add_fluency(hearing.analysis.words, cut, out)
    add_fluency(hearing.analysis.tags, cut, out)
    add_setting(hearing, cut, out)


cdef inline float going(Hearing hearing, int i, int column) noexcept:
    return 1 - hearing.value(i, column) if column == STAYS else hearing.value(i, column)


cdef inline float mean(Hearing hearing, Proposal cut, int column) noexcept:
    cdef float total = 0
    for i in range(cut.first, cut.last + 1):
        total += going(hearing, i, column)
    return total / (cut.last + 1 - cut.first)


cdef void add_opinion(Hearing hearing, Proposal cut, int column, vector[float] &out) noexcept:
    cdef float least = 1
    for i in range(cut.first, cut.last + 1):
        least = min(least, going(hearing, i, column))
    out.push_back(mean(hearing, cut, column))
    out.push_back(least)
    out.push_back(going(hearing, cut.first - 1, column))
    out.push_back(going(hearing, cut.resume, column))


cdef void add_borders(Hearing hearing, Proposal cut, vector[float] &out) noexcept:
    cdef float begins = 0, ends = 0
    cdef int borders = <int>hearing.value(cut.first, PARSER_PLACE) & FIRST_WORD
    for i in range(cut.first, cut.last):
        begins, ends = max(begins, hearing.value(i + 1, BEGINS)), max(ends, hearing.value(i, ENDS))
    out.push_back(hearing.value(cut.first, BEGINS))
    out.push_back(hearing.value(cut.last, ENDS))
    out.push_back(begins)
    out.push_back(ends)
    out.push_back(mean(hearing, cut, IS_NON_COPY))
    out.push_back(mean(hearing, cut, IS_FILLER))
    out.push_back(hearing.sentence.at(cut.first).flags & PADDING != 0)
    out.push_back(mean(hearing, cut, BY_PARSER))
    out.push_back(hearing.value(cut.last, PARSER_MARGIN))
    out.push_back(borders | <int>hearing.value(cut.last, PARSER_PLACE) & LAST_WORD)


cdef void add_shape(Sentence s, Proposal cut, vector[float] &out) noexcept:
    cdef const Token *first = s.at(cut.first)
    cdef const Token *last = s.at(cut.last)
    cdef int pauses = 0, symbols = 0
    for i in range(cut.first, cut.last + 1):
        pauses += i < cut.last and s.at(i).gap & PAUSE != 0
        symbols += s.at(i).flags & (NUMBER | LETTER) != 0
    out.push_back(cut.is_marker)
    out.push_back(first.flags & EDITING != 0 if cut.is_marker else s.at(cut.last + 1).flags & EDITING != 0)
    out.push_back(cut.last + 1 - cut.first)
    out.push_back(min(cut.first, <int>FAR))
    out.push_back(min(s.size - cut.resume, <int>FAR))
    out.push_back(s.punctuated)
    out.push_back(s.at(cut.first - 1).gap & PAUSE)
    out.push_back(last.gap & PAUSE)
    out.push_back(pauses)
    out.push_back(last.gap & HESITATES != 0)
    out.push_back(last.gap & BREAKS_OFF != 0)
    out.push_back(cut.resume - cut.last - 1)
    out.push_back(s.at(cut.resume + cut.last - cut.first).gap & PAUSE)
    out.push_back(first.flags & FUNCTION != 0)
    out.push_back(last.flags & FUNCTION != 0)
    out.push_back(last.lexeme.frequency)
    out.push_back((last.flags & DOUBLE != 0) + 2 * (last.flags & EMPHATIC != 0))
    out.push_back(symbols)
    out.push_back(s.at(cut.resume).flags & (CAPITAL | FUNCTION) == CAPITAL | FUNCTION)


cdef bint translates_alike(const Token *a, const Token *b) noexcept:
    cdef uint16_t own
    for j in range(TRANSLATIONS):
        own = a.translations[0][j]
        for k in range(TRANSLATIONS):
            if own and own == b.translations[0][k]:
                return True
    return False


cdef void add_likeness(Sentence s, Proposal cut, vector[float] &out) noexcept:
    """Of the reparandum to the words after it: by place, then as shares of its words that come again in some way."""
    cdef int length = cut.last + 1 - cut.first, leading = 0, way, i, k
    cdef int found[5]
    cdef int counts[5]
    cdef const Token *a
    cdef const Token *b
    while leading < length and repeats(s.at(cut.first + leading), s.at(cut.resume + leading)):
        leading += 1
    out.push_back(leading)
    out.push_back(likeness(s.at(cut.first), s.at(cut.resume)))
    a, b = s.at(cut.last), s.at(cut.resume + length - 1)
    out.push_back(likeness(a, b))
    out.push_back((a.lexeme.length < b.lexeme.length) & (shared_letters(a, b) == min(a.lexeme.length, 8)))
    counts[:] = [0, 0, 0, 0, 0]
    for i in range(cut.first, cut.last + 1):
        a = s.at(i)
        found[:] = [0, 0, 0, 0, 0]
        for k in range(cut.resume, min(cut.resume + length + SLACK, s.size)):
            b = s.at(k)
            found[0] |= repeats(a, b)
            found[1] |= repeats(a, b) or resembles(a, b)
            if -1 <= k - cut.resume - (i - cut.first) <= 1:
                found[2] |= a.tag == b.tag
                found[3] |= a.lexeme.cluster != 0 and a.lexeme.cluster == b.lexeme.cluster
                found[4] |= translates_alike(a, b)
        for way in range(5):
            counts[way] += found[way]
    for way in range(5):
        out.push_back(<float>counts[way] / length)


cdef bint comes_again(Sentence s, const Token *token, int start, int end) noexcept:
    for k in range(start, min(end, s.size)):
        if repeats(token, s.at(k)) or resembles(token, s.at(k)):
            return True
    return False


cdef void add_losses(Sentence s, Proposal cut, vector[float] &out) noexcept:
    cdef int length = cut.last + 1 - cut.first, content = 0, numbers = 0, negation = 0, before = 0, gained = 0, flags
    for i in range(cut.first, cut.last + 1):
        if not comes_again(s, s.at(i), cut.resume, cut.resume + length + 2 * SLACK):
            flags = s.at(i).flags
            content += not flags & (FUNCTION | MARKER | PADDING)
            numbers += flags & (NUMBER | LETTER) != 0
            negation |= flags & NEGATION != 0
    for i in range(max(cut.first - CLAUSE, 0), cut.first):
        before = (before or s.at(i).flags & NEGATION) and not s.at(i).gap & PAUSE
    for i in range(cut.resume, min(cut.resume + length, s.size)):
        gained += not s.at(i).flags & FUNCTION and not comes_again(s, s.at(i), cut.first, cut.last + 1)
    out.push_back(content)
    out.push_back(numbers)
    out.push_back(negation)
    out.push_back(before)
    out.push_back(gained)


cdef void add_surroundings(Sentence s, Proposal cut, vector[float] &out) noexcept:
    """A third phrase that begins alike shows a list, and so does a conjunction after the second."""
    cdef const Token *first = s.at(cut.first)
    cdef int length = cut.last + 1 - cut.first, before = 0, after = 0
    for i in range(max(cut.first - length - SLACK, 0), cut.first):
        before |= repeats(first, s.at(i))
    for i in range(cut.resume + 1, min(cut.resume + length + SLACK, s.size)):
        if s.at(i).flags & CONJUNCTION:
            after = max(after, 1)
        elif repeats(first, s.at(i)):
            after = max(after, 3 if s.at(i - 1).gap & PAUSE or s.at(i - 1).flags & CONJUNCTION else 2)
    out.push_back(before)
    out.push_back(after)
    out.push_back(s.at(cut.resume).flags & CONJUNCTION != 0)
    out.push_back(repeats(s.at(cut.first - 1), s.at(cut.resume)) | repeats(s.at(cut.first - 2), s.at(cut.resume)))


cdef void add_fluency(Fluency model, Proposal cut, vector[float] &out) noexcept:
    out.push_back(model.gain(cut.first, cut.resume))
    out.push_back(model.splice(cut.first, cut.resume, 1))
    out.push_back(model.surprise(cut.last + 1))
    out.push_back(model.surprise(cut.first))
    out.push_back(model.splice(cut.last + 1, model.size, 1))


cdef void add_setting(Hearing hearing, Proposal cut, vector[float] &out) noexcept:
    """Repairs come in loose speech more often than in careful speech."""
    cdef Sentence s = hearing.sentence
    cdef float doubts = 0, padding = 0
    cdef int commas = 0, listed = 0
    for i in range(max(cut.first - FAR, 0), min(cut.last + FAR, s.size)):
        commas += s.at(i).gap & PAUSE != 0
        listed += s.at(i).flags & (MARKER | PADDING) != 0
        padding += hearing.value(i, IS_PADDING)
        if not cut.first - SLACK <= i <= cut.last + SLACK:
            doubts += 1 - hearing.value(i, STAYS)
    out.push_back(doubts)
    out.push_back(padding)
    out.push_back(s.hesitant)
    out.push_back(min(s.size, 2 * FAR))
    out.push_back(s.at(cut.resume).lexeme.frequency)
    out.push_back((cut.last > 0) & (s.at(cut.last).flags & CAPITAL != 0))
    out.push_back(commas)
    out.push_back(listed)
