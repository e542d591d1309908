"""Features of the words themselves, the gaps between them, and where they come again."""

from sltclean.features.hashing cimport add
from sltclean.features.sentence cimport HEARD, PAUSE, PAUSE_OR_HESITATION, Token, likeness, shared_letters
from sltclean.text.flags cimport (
    CAPITAL, CONJUNCTION, DOUBLE, EDITING, EMPHATIC, FRAGMENT, FUNCTION, LETTER, MARKER, NOT_SPEECH, NUMBER, OPENS,
    SUSPENDED,
)

cdef enum:
    WORD_CLASS = DOUBLE | EDITING | EMPHATIC | FRAGMENT | FUNCTION | LETTER | MARKER | NOT_SPEECH | NUMBER | SUSPENDED


cdef void add_lexical_features(Keys &out, Sentence s, int i) noexcept:
    cdef const Token *t = s.at(i)
    cdef const Token *back = s.at(i - 1)
    cdef const Token *ahead = s.at(i + 1)
    cdef const Token *repair = s.at(t.resume)
    cdef int alike = likeness(t, repair), left = s.size - 1 - i
    add(out, "setting", s.setting, min(i, 2))
    add(out, "class", t.flags & WORD_CLASS, alike)
    add(out, "w", t.lexeme.form)
    add(out, "w-1", back.lexeme.form)
    add(out, "w+1", repair.lexeme.form)
    add(out, "w+2", s.at(t.resume + 1).lexeme.form)
    add(out, "w-1 w", back.lexeme.form, t.lexeme.form)
    add(out, "w w+1", t.lexeme.form, ahead.lexeme.form)
    add(out, "w+1 w+2", ahead.lexeme.form, s.at(i + 2).lexeme.form)
    add(out, "w gap", t.lexeme.form, t.gap)
    add(out, "gap w+1", t.gap, repair.lexeme.form)
    add(out, "gaps", back.gap, t.gap, s.punctuated)
    add(out, "gap gap+1", t.gap, ahead.gap, s.at(i + 2).gap)
    add(out, "gap alike", t.gap, alike, s.punctuated, t.flags & FUNCTION)
    add(out, "place", min(i, 5), min(left, 5), s.punctuated)
    add(out, "place w", min(i, 2), min(left, 2), t.lexeme.form)
    add(out, "case", t.flags & CAPITAL, repair.flags & (CAPITAL | OPENS), i == 0, alike, t.gap & PAUSE)
    add(out, "rarity", t.lexeme.frequency // 2, min(t.lexeme.length, 5), min(shared_letters(t, repair), 4),
        t.lexeme.length < repair.lexeme.length, t.flags & FRAGMENT)
    if t.lexeme.length < repair.lexeme.length and shared_letters(t, repair) == min(t.lexeme.length, 8):
        add(out, "begins next", min(t.lexeme.length, 4), t.flags & (FUNCTION | FRAGMENT), t.gap != 0, s.setting)
    if t.by_stem.ahead and not t.flags & FUNCTION:
        add(out, "stem dist", min(t.by_stem.ahead, 6), t.by_stem.ahead == t.by_word.ahead, s.setting, min(i, 2))
        add(out, "stem tags", min(t.by_stem.ahead, 4), t.tag, s.at(i + t.by_stem.ahead).tag, t.gap != 0)
    if t.flags & (MARKER | EDITING):
        add_term_features(out, s, i)
    add_distance_features(out, s, i)


cdef void add_term_features(Keys &out, Sentence s, int i) noexcept:
    """Whether "you know" or "like" means something shows in what frames the whole phrase."""
    cdef int first = i, last = i
    while i - first < 3 and s.at(first - 1).flags & (MARKER | EDITING) and not s.at(first - 1).gap & PAUSE_OR_HESITATION:
        first -= 1
    while last - i < 3 and s.at(last + 1).flags & (MARKER | EDITING) and not s.at(last).gap & PAUSE_OR_HESITATION:
        last += 1
    cdef const Token *before = s.at(first - 1)
    cdef const Token *after = s.at(last + 1)
    word = s.at(i).lexeme.form
    add(out, "term frame", word, before.gap & HEARD, s.at(last).gap & PAUSE_OR_HESITATION, s.punctuated, first == 0)
    add(out, "term setting", word, before.gap & PAUSE_OR_HESITATION, i - first, s.setting)
    add(out, "term after", word, before.lexeme.form, before.gap & PAUSE)
    add(out, "term before", word, s.at(last).gap & PAUSE, after.lexeme.form)
    add(out, "term between", word, before.category, after.category)
    add(out, "term tags", word, before.tag, after.tag, before.gap & PAUSE, s.at(last).gap & PAUSE)
    add(out, "term repair", word, after.by_word.behind, after.by_tag.behind - (last - first))


cdef void add_distance_features(Keys &out, Sentence s, int i) noexcept:
    cdef const Token *t = s.at(i)
    cdef int distance = t.by_word.ahead, run = min(t.by_word.run, 4)
    add(out, "w dists", s.at(i - 1).by_word.ahead, distance, s.at(i + 1).by_word.ahead)
    add(out, "w behind", t.by_word.behind, t.by_word.ahead > 0, s.at(i + 1).by_word.behind)
    add(out, "w+1 behind", s.at(t.resume).by_word.behind, t.resume - i, t.gap)
    add(out, "w+2 dist", s.at(i + 1).by_word.ahead, s.at(i + 2).by_word.ahead, distance > 0)
    if not distance:
        return
    cdef const Token *last = s.at(i + distance - 1)  # before the copy
    add(out, "w patt", distance, run, t.by_word.continued, s.setting)
    add(out, "w dist", min(distance, 6), t.lexeme.form)
    add(out, "w dist gap", distance, last.gap, last.flags & CONJUNCTION, run > 1)
    add(out, "w dist last", min(distance, 4), last.lexeme.form)
    add(out, "w dist tags", min(distance, 4), t.tag, last.tag)
    add(out, "w dist next", min(distance, 4), t.category, s.at(i + 1).tag, s.at(i + distance + 1).tag)
    if distance == 1:
        add_double_features(out, s, i)


cdef void add_double_features(Keys &out, Sentence s, int i) noexcept:
    """ "That that" and "die die" are right or wrong by what stands on both sides."""
    cdef const Token *t = s.at(i)
    cdef const Token *back = s.at(i - 1)
    cdef const Token *after = s.at(i + 2)
    word = t.lexeme.form
    add(out, "double gaps", word, back.gap, t.gap, s.punctuated)
    add(out, "double bare", t.flags & DOUBLE, back.gap != 0, t.gap != 0, s.setting)
    add(out, "double after", word, back.lexeme.form, t.gap != 0)
    add(out, "double after tag", word, back.tag, back.gap & PAUSE, t.gap != 0)
    add(out, "double before", word, after.category, t.gap != 0)
    add(out, "double between", word, back.tag, after.tag)
    add(out, "double case", word, t.flags & CAPITAL, s.at(i + 1).flags & CAPITAL, i == 0)
    add(out, "double listed", t.flags & DOUBLE, t.gap, s.punctuated, s.hesitant, i == 0)
