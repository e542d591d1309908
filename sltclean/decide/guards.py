"""The guards: what stays, whatever a model says.

A guard is a function of a sentence's words and a span of them, and true if the span must stay. The first line of its
docstring says why. In its example, the span is in braces. Earlier spans are decided by the time that it is asked:
their words are flagged REMOVED or SUSPECTED. To save time, a guard may name flags without which it cannot hold: it is
asked only if a word `within` the span has one, or one of the `NEAR` words `before` or `after` it.
"""

from collections.abc import Callable
from itertools import combinations, islice, pairwise
from typing import NamedTuple

from sltclean.text import flags
from sltclean.text.words import Splitter, Word

HESITATIONS, MARKERS, REPARANDA, PADDING = SORTS = ("hesitations", "markers", "reparanda", "padding")
_SYMBOL = flags.NUMBER | flags.LETTER
ANY_FILLER = flags.HESITATION | flags.MARKER | flags.EDITING
_LONGEST_INTERREGNUM = 8
_NEGATIONS_REACH, _LONGEST_ITEM = 8, 7  # words
NEAR = max(_LONGEST_INTERREGNUM, _NEGATIONS_REACH)

Test = Callable[[list[Word], int, int], object]


class Guard(NamedTuple):
    name: str
    why: str
    example: str
    sorts: tuple[str, ...]
    holds: Test
    signs: tuple[int, int, int]  # the flags before, within and after; all 0 if it is always asked

    def keeps(self, text: str, splitter: Splitter) -> bool:
        """Whether it holds for the words in braces. Words between tildes are a reparandum that stays."""
        plain = text.translate(str.maketrans("", "", "{}~"))
        words = splitter.split(plain)

        def count_before(place: int) -> int:
            length = place - sum(map(text[:place].count, "{}~"))
            return sum(word.start < length for word in words)

        if "~" in text:
            for word in words[count_before(text.index("~")) : count_before(text.rindex("~"))]:
                word.flags |= flags.SUSPECTED
        return bool(self.holds(words, count_before(text.index("{")), count_before(text.index("}"))))


GUARDS: dict[str, Guard] = {}


def _guard(example: str, *sorts: str, before: int = 0, within: int = 0, after: int = 0) -> Callable[[Test], Test]:
    def register(test: Test) -> Test:
        name = test.__name__.replace("_", "-")
        GUARDS[name] = Guard(
            name, (test.__doc__ or "").partition("\n")[0], example, sorts, test, (before, within, after)
        )
        return test

    return register


def _repair_after(words: list[Word], end: int) -> Word | None:
    """The word after a reparandum, unless a fragment shows beyond doubt that the speaker broke off."""
    return None if end == len(words) or words[end - 1].flags & flags.FRAGMENT else words[end]


def _spoken_from(words: list[Word], start: int, count: int) -> list[str]:
    later = words[start : start + count + _LONGEST_INTERREGNUM]
    return [word.norm for word in later if not word.flags & flags.HESITATION][:count]


@_guard("The screw is 3 {mm} long.", HESITATIONS, REPARANDA, within=flags.LOOKALIKE)
def look_alike(words: list[Word], start: int, end: int) -> object:
    """A unit, a name, an acronym or a quoted word is only spelled like a hesitation.

    The detectors never see a hesitation, so this is settled before them, in text/lookalikes.pyx.
    """
    return any(word.flags & flags.LOOKALIKE for word in words[start:end])


@_guard("It was {a [laughter]} a mistake.", REPARANDA, within=flags.NOT_SPEECH)
def not_speech(words: list[Word], start: int, end: int) -> object:
    """Notes, addresses and symbols were not spoken."""
    return any(word.flags & flags.NOT_SPEECH for word in words[start:end])


@_guard("We compare {pre-} and post-war prices.", REPARANDA, within=flags.SUSPENDED)
def half_a_compound(words: list[Word], start: int, end: int) -> object:
    """A hyphen that links to a later word, or is a minus, marks no fragment."""
    return words[end - 1].flags & flags.SUSPENDED


@_guard("It holds {for (nearly) all} for all graphs.", REPARANDA, within=flags.OPENS)
def bracketed_note(words: list[Word], start: int, end: int) -> object:
    """A note in round brackets is no part of a reparandum."""
    whole = words[start].flags & flags.OPENS and words[end - 1].pause == flags.BRACKET
    return whole or any(word.flags & flags.OPENS for word in words[start + 1 : end])


@_guard("{The rule:} the rule must be short.", REPARANDA)
def lead_up(words: list[Word], start: int, end: int) -> object:
    """What leads into a colon, a quote, a bracket or a symbol is not repaired by what follows."""
    repair, opening = _repair_after(words, end), flags.OPENS | flags.NOT_SPEECH
    return repair and (words[end - 1].pause == flags.COLON or repair.flags & ~words[start].flags & opening)


def is_negated(words: list[Word], start: int) -> bool:
    """Whether a negation that stays stands before word `start`, with no punctuation but a filler's between."""
    for i in reversed(range(max(start - _NEGATIONS_REACH, 0), start)):
        own = words[i].flags
        if own & (flags.REMOVED | flags.HESITATION):
            continue
        if words[i].pause and not words[i + 1].flags & flags.HESITATION:
            return False
        if own & flags.NEGATION:
            return True
    return False


def _not_said_again(words: list[Word], start: int, end: int) -> list[Word]:
    later = _spoken_from(words, end, end - start + _LONGEST_INTERREGNUM)
    said = (word for word in words[start:end] if not word.flags & (flags.HESITATION | flags.FRAGMENT | flags.MARKER))
    return [word for word in said if not any(own.startswith(word.norm) for own in later)]


def _is_announced(words: list[Word], end: int) -> bool:
    """Whether an editing term follows, be it after hesitations."""
    later = (word for word in words[end : end + _LONGEST_INTERREGNUM] if not word.flags & flags.HESITATION)
    return any(word.flags & flags.EDITING and not word.flags & flags.PADDING for word in islice(later, 1))


@_guard("It is not {red,} I mean blue.", REPARANDA, before=flags.NEGATION)
def shifted_negation(words: list[Word], start: int, end: int) -> object:
    """Without the words that a negation denies, it would deny those after them."""
    if not is_negated(words, start):
        return False
    lost = _not_said_again(words, start, end)
    return lost and (
        _is_announced(words, end) or any(word.flags & _SYMBOL or not word.flags & flags.FUNCTION for word in lost)
    )


@_guard("We meet at {noon,} no, not noon, at six.", REPARANDA, after=flags.NEGATION)
def taken_back(words: list[Word], start: int, end: int) -> object:
    """Where the speaker denies what they have just said, the denial is no repair that could take its place."""
    later = [word for word in words[end : end + _LONGEST_INTERREGNUM] if not word.flags & ANY_FILLER]
    if not (_is_announced(words, end) and later and later[0].flags & flags.NEGATION):
        return False
    denied = {word.norm for word in later[1 : end - start + 2]}
    return words[end - 1].norm in denied and not any(word.flags & flags.NEGATION for word in words[start:end])


@_guard("{It is not cheap,} it is free.", REPARANDA, within=flags.NEGATION)
def lost_denial(words: list[Word], start: int, end: int) -> object:
    """A denial of something is a statement, unless the speaker goes on to deny again."""
    negation = next((i for i in range(start, end - 1) if words[i].flags & flags.NEGATION and not words[i].pause), None)
    if negation is None or any(word.flags & flags.NEGATION for word in words[end : 2 * end - start + _NEGATIONS_REACH]):
        return False
    denied = (
        word for word in words[negation + 1 : end] if not word.flags & (ANY_FILLER | flags.FRAGMENT | flags.PADDING)
    )
    return not words[end - 1].flags & flags.FUNCTION and any(not word.flags & flags.FUNCTION for word in denied)


@_guard("The effect is {very,} very small.", REPARANDA, after=flags.EMPHATIC)
def emphasis(words: list[Word], start: int, end: int) -> object:
    """Some words are doubled on purpose."""
    repair = _repair_after(words, end)
    return repair and repair.flags & flags.EMPHATIC and all(word.norm == repair.norm for word in words[start:end])


@_guard("{That means} that nothing moves.", REPARANDA, within=flags.LEAD_IN)
def lead_in(words: list[Word], start: int, end: int) -> object:
    """A phrase that introduces a clause may well begin with the same word. It goes only if it is said twice."""
    if end - start < 2 or not words[start].flags & words[end - 1].flags & flags.LEAD_IN:
        return False
    said = [word.norm for word in words[start:end]]
    return _repair_after(words, end) and _spoken_from(words, end, end - start) != said


@_guard("We mark {this,} this and this corner.", REPARANDA, after=flags.CONJUNCTION)
def things_pointed_at(words: list[Word], start: int, end: int) -> object:
    """A word that is said again with a comma and once more after a conjunction points at several things."""
    run = words[start : end + 3]
    if len(run) < end - start + 3 or words[end - 1].pause != flags.COMMA or not run[-2].flags & flags.CONJUNCTION:
        return False
    return not run[-2].pause and all(word.norm == run[0].norm for word in run[:-2] + run[-1:])


@_guard("In Rome, {in Oslo,} in Lima it rains.", REPARANDA)
def three_in_a_row(words: list[Word], start: int, end: int) -> object:
    """Three phrases that begin alike and end in different content words are a list."""
    first, last = words[start], words[end - 1]
    if last.flags & (flags.FUNCTION | flags.FRAGMENT) or first is last:
        return False
    near = [
        word
        for word in words[max(start - _LONGEST_ITEM, 0) : end + 2 * _LONGEST_ITEM]
        if not word.flags & flags.HESITATION
    ]
    items, item = list[list[Word]](), list[Word]()
    for word in near:
        item.append(word)
        if items and len(item) == 1 and word.pause and word.norm != first.norm:
            items[-1].append(item.pop())
        elif word.pause or word is near[-1]:
            items.append(item[1:] if item[0].flags & flags.CONJUNCTION and item[0] is not first and item[1:] else item)
            item = []
    for three in zip(items, items[1:], items[2:], strict=False):
        within = (three[0][0] is first or three[1][0] is first) and last in three[0] + three[1]
        if within and all(own[0].norm == first.norm for own in three):
            contents = [{word.norm for word in own if not word.flags & (flags.FUNCTION | ANY_FILLER)} for own in three]
            return not any(a <= b for a, b in combinations(contents, 2))
    return False


@_guard("We {mix the flour,} mix the eggs, and bake.", REPARANDA, after=flags.CONJUNCTION)
def start_of_a_list(words: list[Word], start: int, end: int) -> object:
    """Two whole phrases with different content words, and then a comma and a conjunction, begin a list."""
    last, second = words[end - 1], words[end : 2 * end - start + 1]
    if not 2 < end - start < len(second) <= NEAR or last.flags & (flags.FUNCTION | flags.FRAGMENT):
        return False
    *phrase, link = second
    parallel = phrase[0].norm == words[start].norm and last.pause == phrase[-1].pause == flags.COMMA
    different = not phrase[-1].flags & flags.FUNCTION and not any(word.norm[:4] == last.norm[:4] for word in phrase)
    return (
        parallel
        and different
        and link.flags & flags.CONJUNCTION
        and not any(word.flags & flags.HESITATION for word in phrase)
    )


@_guard("We wait {for one,} wait for all.", REPARANDA, after=flags.EDITING)
def echoed_term(words: list[Word], start: int, end: int) -> object:
    """A word that leads into both phrases is no editing term."""
    repair = _repair_after(words, end)
    echoed = start and repair and repair.flags & flags.EDITING and words[start - 1].norm == repair.norm
    return echoed and not words[start - 1].flags & flags.REMOVED and _not_said_again(words, start, end)


@_guard("The wheel turns {faster and} faster.", REPARANDA, within=flags.CONJUNCTION)
def joined_pair(words: list[Word], start: int, end: int) -> object:
    """A content word that is joined to itself is meant twice."""
    first, last, repair = words[start], words[end - 1], _repair_after(words, end)
    joined = end - start == 2 and last.flags & flags.CONJUNCTION and not last.pause
    return joined and repair and repair.norm == first.norm and not first.flags & flags.FUNCTION


@_guard("{Then you} and I meet.", REPARANDA, after=flags.OWN_CAPITAL)
def joined_subjects(words: list[Word], start: int, end: int) -> object:
    """A pronoun that is joined to "I" with no break is half of a subject."""
    if end + 2 > len(words) or words[end - 1].flags & (flags.FUNCTION | flags.FRAGMENT) != flags.FUNCTION:
        return False
    last, link, other = words[end - 1 : end + 2]
    capital = other.flags & flags.OWN_CAPITAL and other.flags & flags.CAPITAL  # without capitals, no break shows either
    joined = link.flags & flags.CONJUNCTION and capital and not (last.pause or link.pause)
    return joined and not any(word.norm in (link.norm, other.norm) for word in words[start:end])


@_guard("The area is {x times} x.", REPARANDA, within=flags.LETTER)
def formula(words: list[Word], start: int, end: int) -> object:
    """Spoken mathematics comes back to its letters."""
    repair = _repair_after(words, end)
    return repair and not words[end - 1].pause and words[start].flags & repair.flags & flags.LETTER


@_guard("It takes an {A} A battery.", REPARANDA, within=flags.CAPITAL)
def spelled_letters(words: list[Word], start: int, end: int) -> object:
    """Capitals in mid-sentence show that two words are letters, not articles."""
    if end < 2 or not _repair_after(words, end) or words[end - 2].pause or words[end - 1].pause:
        return False
    capitals = flags.CAPITAL | flags.OWN_CAPITAL
    if not all(len(word.norm) == 1 and word.flags & capitals == flags.CAPITAL for word in words[end - 1 : end + 1]):
        return False
    # Captions in all capitals show nothing.
    return not all(word.flags & flags.CAPITAL for word in words[max(end - 4, 0) : end + 3])


@_guard("The code is {seven} seven three.", REPARANDA, within=_SYMBOL)
def row_of_symbols(words: list[Word], start: int, end: int) -> object:
    """In a row of numbers or letters, a repeat is data."""
    if any(a.flags & flags.DIGITS and a.norm == b.norm for a, b in pairwise(words[start:end])):
        return True
    last, repair = words[end - 1], _repair_after(words, end)
    if not (repair and last.flags & _SYMBOL and all(word.flags & _SYMBOL for word in words[start:end])):
        return False
    if repair.flags & flags.HESITATION:
        return last.flags & flags.DIGITS and _spoken_from(words, end, 1) == [last.norm]
    if not repair.flags & _SYMBOL:
        return False
    # "Two, two reasons" and "one one of them" are ordinary repeats: the same word, and no other number beside it.
    if any(word.flags & _SYMBOL for word in words[max(start - 1, 0) : start] + words[end + 1 : end + 2]):
        return True
    spoken = not last.flags & (flags.DIGITS | flags.LETTER) and (last.pause or last.flags & flags.FUNCTION)
    return not (spoken and end - start == 1 and last.norm == repair.norm)


@_guard("We met ~on Monday,~ {I mean,} on Friday.", MARKERS, PADDING, before=flags.SUSPECTED)
def kept_correction(words: list[Word], start: int, end: int) -> object:
    """Without its editing term, a correction that stays would read as a list."""
    if words[start].flags & flags.EDITING:
        for word in reversed(words[max(start - _LONGEST_INTERREGNUM, 0) : start]):
            if word.flags & flags.SUSPECTED or not word.flags & ANY_FILLER:
                return word.flags & flags.SUSPECTED
    return False


@_guard("Not the first, {sorry,} the last.", MARKERS, within=flags.EDITING)
def after_a_denial(words: list[Word], start: int, end: int) -> object:
    """An editing term parts what is denied from what is meant."""
    if not words[start].flags & flags.EDITING:
        return False
    while start and words[start - 1].flags & flags.HESITATION:
        start -= 1
    return start and not words[start - 1].flags & (flags.REMOVED | flags.NEGATION) and is_negated(words, start - 1)


@_guard("Turn left, {I mean,} right.", MARKERS, within=flags.EDITING)
def missed_correction(words: list[Word], start: int, end: int) -> object:
    """Between two content words, an editing term of several words may announce a correction that no detector saw."""
    if end - start < 2 or not words[start].flags & flags.EDITING:
        return False
    while start and words[start - 1].flags & flags.HESITATION:
        start -= 1
    while end < len(words) and words[end].flags & flags.HESITATION:
        end += 1
    no_content = flags.FUNCTION | flags.EDITING | flags.MARKER | flags.REMOVED
    return start and end < len(words) and not (words[start - 1].flags | words[end].flags) & no_content


@_guard("{Ich meine,} das stimmt.", MARKERS, within=flags.LEAD_IN)
def opening_clause(words: list[Word], start: int, end: int) -> object:
    """At the start of a sentence, a marker that is also a lead-in may say whose opinion follows."""
    return start == 0 and words[start].flags & words[end - 1].flags & flags.LEAD_IN


@_guard("It floats, {like} all ice.", MARKERS)
def comparison(words: list[Word], start: int, end: int) -> object:
    """A marker of one word that has a comma before it and none after may begin a phrase."""
    if end - start > 1 or words[start].flags & (flags.MARKER | flags.EDITING) != flags.MARKER or words[start].pause:
        return False
    if start and words[start - 1].flags & flags.CONJUNCTION and not words[start - 1].pause:
        start -= 1
    if not start:
        return words[0].flags & flags.CAPITAL
    return words[start - 1].pause and not words[start - 1].flags & (flags.REMOVED | flags.HESITATION)


@_guard("It works, {you know}?", MARKERS)
def question_tag(words: list[Word], start: int, end: int) -> object:
    """Without its tag, a statement would turn into a question."""
    return start and words[end - 1].pause == flags.QUESTION


@_guard("It is, {you} know, hard.", MARKERS)
def half_a_marker(words: list[Word], start: int, end: int) -> object:
    """A marker of several words goes whole or not at all."""
    return words[end - 1].flags & flags.UNFINISHED or (start and words[start - 1].flags & flags.UNFINISHED)
