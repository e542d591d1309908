"""Plans a line's cuts. Nine in ten have only blanks and commas around them, and the rest go to `careful_cuts`."""

from sltclean.text.flags cimport (
    ALL_CAPITALS, CAPITAL, COLON, COMMA, DASH, EDITING, END, FALSE_STOP, FRAGMENT, FUNCTION, HESITATION, MARKER,
    NOT_SPEECH, OPENS, OWN_CAPITAL, REMOVED, SUSPECTED,
)
from sltclean.text.words cimport Word, at

from sltclean.text.cuts import Cut, Run, careful_cuts, is_note, needs_comma

cdef object new_tuple = tuple.__new__
cdef double CLOSING_COMMA = 0.2  # the least chance for it to stay

cdef enum:
    NOT_PLAIN, BLANK, COMMA_AND_BLANK


def runs_of(list words not None, spans, int filler):
    """Join the spans that touch. `filler` is the kind that abandons nothing."""
    cdef list runs = []
    cdef Py_ssize_t start, end, run_start = 0, run_end = -1
    cdef int kind
    cdef bint abandoned = False
    for start, end, kind, _ in spans:
        if start == run_end:
            runs.pop()
            # In "that, you- you know, the", the first comma only frames the marker.
            abandoned &= not (at(words, run_start).flags & FRAGMENT and at(words, start).flags & MARKER)
        else:
            run_start, abandoned = start, kind != filler
        run_end = end
        runs.append(new_tuple(Run, (run_start, end, abandoned)))
    return runs


def plan_cuts(str text not None, list words not None, runs, comma_chance):
    """The cuts, in order. `comma_chance` is the probability that the clean text has a comma in place of a run."""
    cdef list cuts = []
    for run in runs:
        cut = plain_cut(text, words, run, comma_chance)
        if cut is None:
            cuts.extend(careful_cuts(text, words, run, comma_chance))
        else:
            cuts.append(cut)
        if run[1] < len(words):
            pass_capital(text, words, run[0], run[1], cuts)
            drop_closing_comma(text, words, run, comma_chance, cuts)
    return cuts


cdef inline int gap_before(str text, list words, Py_ssize_t i) except -1:
    cdef Py_ssize_t start = at(words, i - 1).end, end = at(words, i).start
    if not 0 <= start < end <= len(text) or text[end - 1] != " ":
        return NOT_PLAIN
    return BLANK if end - start == 1 else COMMA_AND_BLANK if end - start == 2 and text[start] == "," else NOT_PLAIN


cdef object plain_cut(str text, list words, run, comma_chance):
    cdef Py_ssize_t i, start, end
    cdef bint abandoned, stays = False
    start, end, abandoned = run
    if end == len(words):
        return None
    cdef int gap, after = BLANK, before = gap_before(text, words, start) if start else not at(words, 0).start
    for i in range(start + 1, end + 1):
        gap = gap_before(text, words, i)
        if not gap:
            return None
        after = max(after, gap)
    if not before or (start and at(words, start - 1).flags & NOT_SPEECH):
        return None
    if not start or abandoned:
        return new_tuple(Cut, (at(words, start).start, at(words, end).start, ""))
    if max(before, after) == COMMA_AND_BLANK:
        stays = needs_comma(before == COMMA_AND_BLANK, after == COMMA_AND_BLANK, comma_chance(run))
    if stays and before == BLANK:
        return None
    return new_tuple(Cut, (at(words, start - 1).end + stays, at(words, end).start, " "))


cdef int pass_capital(str text, list words, Py_ssize_t start, Py_ssize_t end, list cuts) except -1:
    cdef Py_ssize_t i
    for i in range(start, end):
        if at(words, i).flags & CAPITAL and begins_sentence(words, i):
            break
    else:
        return drop_capital(text, words, start, end, cuts)
    cdef Word heir = at(words, end)
    spelling = text[heir.start : heir.end]
    initial = spelling[:1]
    capital = initial.upper()
    # "ß" and "µ" have no capital that is the same letter.
    if spelling.islower() and not heir.flags & NOT_SPEECH and capital != initial == capital.lower():
        cuts.append(new_tuple(Cut, (heir.start, heir.start + 1, capital)))
    return 0


cdef int drop_capital(str text, list words, Py_ssize_t start, Py_ssize_t end, list cuts) except -1:
    """A recogniser begins a sentence at a stumble: "on the, uh, The left". A word that may be a name keeps its capital."""
    cdef Word word, heir = at(words, end)
    cdef bint stumble = False, said_small = False
    if not start or heir.flags & (CAPITAL | OWN_CAPITAL | ALL_CAPITALS | OPENS) != CAPITAL or at(words, start - 1).pause > DASH:
        return 0
    for i in range(start, end):
        word = at(words, i)
        if word.pause > DASH:
            return 0
        stumble |= word.flags & FALSE_STOP != 0
        said_small |= word.norm == heir.norm and not word.flags & CAPITAL
    initial, rest = text[heir.start], text[heir.start + 1 : heir.end]
    signs = stumble + said_small + (heir.flags & FUNCTION != 0)
    if signs >= 2 and rest == rest.lower() and initial.lower().upper() == initial:
        cuts.append(new_tuple(Cut, (heir.start, heir.start + 1, initial.lower())))
    return 0


cdef int drop_closing_comma(str text, list words, run, comma_chance, list cuts) except -1:
    """In "take two, sorry, ten, steps", the last comma only closes the correction."""
    cdef Py_ssize_t i, start, end, length = 0, after
    cdef bint abandoned
    start, end, abandoned = run
    if not abandoned:
        return 0
    while start + length < end and not at(words, start + length).flags & (HESITATION | EDITING):
        length += 1
    after = end + length
    if not 0 < length < end - start or after >= len(words) or at(words, start + length - 1).pause != COMMA:
        return 0
    if at(words, after).flags & FUNCTION:  # it may begin a clause
        return 0
    for i in range(end, after + 1):
        if at(words, i).flags & (REMOVED | SUSPECTED) or (i + 1 < after and at(words, i).pause):
            return 0
    if gap_before(text, words, after) == COMMA_AND_BLANK and comma_chance(Run(after, after, False)) < CLOSING_COMMA:
        cuts.append(new_tuple(Cut, (at(words, after - 1).end, at(words, after - 1).end + 1, "")))
    return 0


cdef bint begins_sentence(list words, Py_ssize_t i) except -1:
    if i == 0 or at(words, i - 1).pause >= END:
        return True
    cdef Word word = at(words, i), before = at(words, i - 1)
    # Elsewhere a capital may be a name's, a German noun's or that of "I".
    if not word.flags & (FUNCTION | HESITATION) or word.flags & OWN_CAPITAL:
        return False
    return word.flags & OPENS or before.pause == COLON or before.pause == DASH or is_note(before)
