"""Features of whole would-be reparanda.

Whether a word goes is decided where the speaker breaks off, up to a dozen words later. Each word is therefore told
of the best rough copy that it lies in, and of the next break.
"""

cimport cython

from sltclean.features.hashing cimport add, band
from sltclean.features.sentence cimport (
    BEFORE_EDITING_TERM, BREAKS_OFF, HESITATES, PAUSE, PAUSE_OR_HESITATION, REACH, SAME, SAME_TAG, SIMILAR, Token,
    likeness, repeats,
)
from sltclean.text.flags cimport CAPITAL, CONJUNCTION, DASH, FUNCTION

cdef enum:
    LONGEST_RESTART = 8
    SLACK = 2  # how many words a repair may insert


cdef inline bint is_audible(int gap) noexcept:
    return gap & (HESITATES | BREAKS_OFF | BEFORE_EDITING_TERM) or gap & PAUSE == DASH


cdef Copy compare(Sentence s, int first, int last) noexcept:
    """Align the words from `first` to `last` with those that follow."""
    cdef Copy copy = Copy(first, last, 0, 0, 0, 0, False)
    cdef int k, skip, alike, resume = s.at(last).resume, length = last - first + 1, place = resume, merit = 0
    while copy.leading < length and repeats(s.at(first + copy.leading), s.at(resume + copy.leading)):
        copy.leading += 1
    for k in range(first, last + 1):
        for skip in range(SLACK + 1):
            alike = likeness(s.at(k), s.at(place + skip))
            if alike >= SIMILAR:
                merit += 2 * alike - 2 * skip
                place += skip + 1
                break
        else:
            copy.missing += 1
            if likeness(s.at(k), s.at(place)) == SAME_TAG:
                place += 1
                merit -= 1
            else:
                merit -= 2
    for k in range(min(length, 3)):
        copy.pattern = copy.pattern << 2 | likeness(s.at(first + k), s.at(resume + k))
    copy.pattern = copy.pattern << 2 | likeness(s.at(last), s.at(resume + length - 1))
    for k in range(resume + 1, min(resume + REACH + 1, s.size) if copy.leading else 0):
        if repeats(s.at(resume), s.at(k)):
            copy.again = s.at(k - 1).gap != 0
            break
    copy.merit = 100 + merit + 4 * (copy.leading > 0) + 3 * is_audible(s.at(last).gap) + (s.at(last).gap != 0)
    return copy


cdef Copies find_copies(Sentence s, Fluency words, Fluency tags):
    cdef Copies copies = Copies.__new__(Copies)
    cdef int first, last, k, resume
    cdef Copy copy
    cdef const Token *start
    copies.words, copies.tags = words, tags
    copies.covering.resize(s.size)
    copies.ending.resize(s.size)
    for last in range(s.size):
        resume = s.at(last).resume
        if resume >= s.size:
            continue
        for first in range(max(last - REACH + 1, 0), last + 1):
            start = s.at(first)
            if not (
                likeness(start, s.at(resume)) >= SIMILAR
                or (last - first < 4 and repeats(start, s.at(resume + 1)))
                or (first < last and repeats(s.at(first + 1), s.at(resume + 1)) and start.tag == s.at(resume).tag)
            ):
                continue
            copy = compare(s, first, last)
            if copy.merit > copies.ending[last].merit:
                copies.ending[last] = copy
            for k in range(first, last + 1):
                if copy.merit > copies.covering[k].merit:
                    copies.covering[k] = copy
    return copies


@cython.final
cdef class Copies:
    cdef void add_features(self, Keys &out, Sentence s, int i) noexcept:
        cdef Copy copy = self.covering[i]
        if copy.merit:
            self.add_copy_features(out, s, copy, (i == copy.first) + 2 * (i == copy.last))
        self.add_break_features(out, s, i)

    cdef void add_copy_features(self, Keys &out, Sentence s, Copy copy, int place) noexcept:
        cdef const Token *first = s.at(copy.first)
        cdef const Token *last = s.at(copy.last)
        cdef const Token *before = s.at(copy.first - 1)
        cdef const Token *repair = s.at(last.resume)
        cdef int length = copy.last - copy.first + 1, size = min(length, 4), missing = min(copy.missing, 3)
        cdef int exact = copy.leading == length, gap = last.gap
        cdef int ending = band(self.words.splice(copy.last + 1, s.size, 1), 0.6, 8)
        # Where the copies part, an abandoned phrase and a parallel one differ most.
        cdef const Token *dropped = s.at(copy.first + copy.leading)
        cdef const Token *instead = s.at(last.resume + copy.leading)
        add(out, "copy size", place, length, min(copy.leading, 4), missing)
        add(out, "copy pattern", place, size, copy.pattern)
        add(out, "copy gap", place, size, missing, gap, s.punctuated)
        add(out, "copy setting", exact, missing, s.setting, is_audible(gap), copy.again)
        add(out, "copy before", missing, copy.first == 0, before.gap & PAUSE_OR_HESITATION, gap & PAUSE_OR_HESITATION,
            before.flags & CONJUNCTION)
        add(out, "copy last", place, missing > 0, last.lexeme.form)
        add(out, "copy last tag", missing, last.tag, gap, s.punctuated)
        add(out, "copy last tags", missing > 0, s.at(copy.last - 1).tag, last.tag, repair.tag)
        add(out, "copy joint", exact, last.category, repair.category)
        add(out, "copy first", place, size, missing > 0, first.category)
        add(out, "copy firsts", exact, first.category, repair.category, gap != 0)
        add(out, "copy after", exact, before.category, first.category)
        add(out, "copy words", exact, missing, band(self.words.gain(copy.first, last.resume), 0.6, 8), gap != 0)
        add(out, "copy tags", exact, missing, band(self.tags.gain(copy.first, last.resume), 0.4, 8), gap != 0)
        add(out, "copy ending", missing, ending, gap & PAUSE_OR_HESITATION, s.punctuated)
        add(out, "copy tags ending", missing > 0, band(self.tags.splice(copy.last + 1, s.size, 1), 0.5, 8),
            gap & PAUSE_OR_HESITATION)
        add(out, "copy room", exact, missing, min(copy.first, 2), max(min(s.size - last.resume - length, 3), -1),
            gap & PAUSE_OR_HESITATION)
        if not exact:
            add(out, "copy parting", min(length - copy.leading, 3), dropped.category, instead.category)
            add(out, "copy parting kind", min(length - copy.leading, 3), likeness(dropped, instead),
                gap & PAUSE_OR_HESITATION,
                dropped.flags & (FUNCTION | CAPITAL), dropped.lexeme.cluster == instead.lexeme.cluster)
        if last.resume > copy.last + 1:
            add(out, "copy term", s.at(copy.last + 1).lexeme.form, s.at(last.resume - 1).lexeme.form, exact,
                gap & PAUSE_OR_HESITATION)

    cdef void add_break_features(self, Keys &out, Sentence s, int i) noexcept:
        """Restarts and substitutions copy nothing, but the speaker breaks off audibly, or a comma marks it."""
        cdef int end = i
        while not s.at(end).gap:
            end += 1
            if end - i == LONGEST_RESTART or end >= s.size:
                return
        cdef const Token *t = s.at(i)
        cdef const Token *last = s.at(end)
        cdef const Token *repair = s.at(last.resume)
        cdef int length = end - i + 1, audible = is_audible(last.gap), opening = i == 0
        if last.resume >= s.size:
            add(out, "break final", length, last.gap, opening, last.tag)
            return
        add(out, "break", length, last.gap, likeness(t, repair), opening)
        add(out, "break setting", last.gap, s.setting, min(end, 3), t.by_stem.ahead > end - i)
        add(out, "break joint", audible, last.category, repair.category)
        add(out, "break tags", audible, s.at(end - 1).tag, last.tag, repair.tag, s.at(last.resume + 1).tag)
        add(out, "break start", audible, min(length, 3), t.category, repair.category)
        add(out, "break splice", audible, s.at(i - 1).category, repair.tag, opening, t.tag == repair.tag)
        add(out, "break words", audible, min(length, 3), band(self.words.gain(i, last.resume), 0.7, 7))
        add(out, "break categories", audible, min(length, 3), band(self.tags.gain(i, last.resume), 0.5, 7))
        add(out, "break restart", audible, min(end, 6), band(self.tags.gain(0, last.resume), 0.6, 6),
            band(self.tags.splice(end + 1, s.size, 1), 0.8, 5))
        if last.resume > end + 1:
            add(out, "break term", s.at(end + 1).lexeme.form, s.at(last.resume - 1).lexeme.form,
                last.gap & PAUSE_OR_HESITATION,
                s.at(last.resume - 1).gap & PAUSE, likeness(t, repair))
