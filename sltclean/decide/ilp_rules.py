"""Pattern rules, which raise the scores of the tags that a pattern of words suggests. docs/ilp.md gives the syntax."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from sltclean.detectors.edit_tags import tags_of
from sltclean.errors import InputError
from sltclean.text import flags
from sltclean.text.lexicon import normalise
from sltclean.text.reading import read_lines
from sltclean.text.words import Word

FORMAT_VERSION = 1
CONTEXTS = ("short", "long")
_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN SCONJ VERB"
_CLASSES = {*_UPOS.split(), "FUNCTION", "FRAGMENT"}
_BREAKS = ("+", "++")
_TERM = flags.MARKER | flags.EDITING
_LONGEST_TERM, _LONGEST_RULE = 5, 30


class Item(NamedTuple):
    """One word of a pattern."""

    variable: str = ""
    rough: bool = False  # it is not the variable's word, but begins like it
    classes: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()
    after: str = ""  # the break that follows it


class Rule(NamedTuple):
    name: str
    context: str
    boost: float
    items: tuple[Item, ...]
    tags: tuple[int, ...]  # of the items before the last break


class Tokens:
    """A sentence's words but the hesitations. `tags` gives their universal tags, when a rule first asks."""

    def __init__(self, words: list[Word], sources: list[int], tags: Callable[[], list[str]]) -> None:
        self.words = [words[i] for i in sources]
        self.norms = [word.norm for word in self.words]
        self.hesitates = [after != i + 1 for i, after in zip(sources, [*sources[1:], len(words)], strict=True)]
        self._find_tags, self._tags = tags, list[str]()

    def is_of(self, i: int, classes: frozenset[str]) -> bool:
        own = self.words[i].flags
        if ("FUNCTION" in classes and own & flags.FUNCTION) or ("FRAGMENT" in classes and own & flags.FRAGMENT):
            return True
        self._tags = self._tags or self._find_tags()
        return self._tags[i] in classes


def match(rule: Rule, tokens: Tokens, start: int) -> list[int] | None:
    """The places of the rule's items, if it matches from `start` on."""
    return _match(rule.items, tokens, [], start, {})


def _match(
    items: Sequence[Item], tokens: Tokens, places: list[int], at: int, bound: dict[str, str]
) -> list[int] | None:
    words, norms = tokens.words, tokens.norms
    for variable, rough, _, spellings, after in items[len(places) :]:
        if at >= len(norms) or (spellings and norms[at] not in spellings):
            return None
        if rough:
            if not _begin_alike(bound[variable], norms[at]):
                return None
        elif variable and bound.setdefault(variable, norms[at]) != norms[at]:
            return None
        places.append(at)
        if after:
            return _after_break(items, tokens, places, bound)
        if words[at].pause and len(places) < len(items) and not tokens.hesitates[at]:
            return None
        at += 1
    # Classes come last, since they may need the tagger.
    fits = all(tokens.is_of(i, item.classes) for i, item in zip(places, items, strict=True) if item.classes)
    return places if fits else None


def _after_break(items: Sequence[Item], tokens: Tokens, places: list[int], bound: dict[str, str]) -> list[int] | None:
    """The repair may begin after some editing terms."""
    words, last = tokens.words, places[-1]
    audible = tokens.hesitates[last] or words[last].flags & flags.FRAGMENT or words[last].pause == flags.DASH
    for at in range(last + 1, min(last + 2 + _LONGEST_TERM, len(words))):
        # Grammar allows "do do", and not "do do do".
        allowed = words[last].flags & words[at].flags & flags.DOUBLE and not audible and _breaks_once(items)
        heard = audible or (at > last + 1 and not words[at - 1].flags & (flags.UNFINISHED | flags.CONJUNCTION))
        breaks = not allowed and (heard or (at == last + 1 and items[len(places) - 1].after == "+"))
        if breaks and (found := _match(items, tokens, list(places), at, dict(bound))):
            return found
        if not words[at].flags & _TERM:
            break
    return None


def _breaks_once(items: Sequence[Item]) -> bool:
    return sum(bool(item.after) for item in items) == 1


def _begin_alike(a: str, b: str) -> bool:
    stems = a.partition("'")[0], b.partition("'")[0]
    return a != b and (stems[0] == stems[1] or b.startswith(a) or (min(map(len, stems)) >= 4 and a[:4] == b[:4]))


def read_rules(path: Path) -> list[Rule]:
    rules = []
    for number, line in enumerate(read_lines(path), 1):
        fields = unicodedata.normalize("NFC", line).partition("#")[0].split()
        try:
            if fields[:1] == ["version"]:
                _check_version(fields[1:])
            elif fields:
                rules.append(_rule(fields))
        except ValueError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    return rules


def _check_version(fields: list[str]) -> None:
    if fields != [str(FORMAT_VERSION)]:
        raise ValueError(f"this reads rules of version {FORMAT_VERSION}; correct the line, or upgrade sltclean")


def _rule(fields: list[str]) -> Rule:
    if len(fields) < 4 or fields[1] not in CONTEXTS:
        raise ValueError("not a rule; give a name, short or long, a boost and a pattern, as in: double short 0.7 A + A")
    name, context, boost, *pattern = fields
    if not re.fullmatch(r"0?\.\d{1,9}|1(\.0*)?", boost, re.ASCII) or not float(boost):
        raise ValueError(f"the boost is {boost!r}; give a number above 0, and at most 1")
    items: list[Item] = []
    for token in pattern:
        if token not in _BREAKS:
            items.append(_item(token, {item.variable for item in items}))
        elif items and not items[-1].after:
            items[-1] = items[-1]._replace(after=token)
        else:
            raise ValueError("a + has no word before it; write the reparandum, a +, and the repair")
    edited = max((n for n, item in enumerate(items, 1) if item.after), default=0)
    if not 0 < edited < len(items) <= _LONGEST_RULE or sum(bool(item.after) for item in items) > 4:
        raise ValueError(f"write a reparandum, a + and a repair, in at most {_LONGEST_RULE} words with four breaks")
    tags = tags_of([True] * edited, [bool(item.after) for item in items])
    return Rule(name, context, float(boost), tuple(items), tuple(tags))


def _item(token: str, known: set[str]) -> Item:
    if token == "_":
        return Item()
    if found := re.fullmatch(r"(~?)([A-Z])(?::(.+))?", token):
        if found[1] and found[2] not in known:
            raise ValueError(f"{token} comes before any {found[2]}; put the plain letter first")
        return (_choices(found[3]) if found[3] else Item())._replace(variable=found[2], rough=bool(found[1]))
    return _choices(token)


def _choices(token: str) -> Item:
    choices = token.split("|")
    if _CLASSES.issuperset(choices):
        return Item(classes=frozenset(choices))
    if all(re.fullmatch(r"[^\W_][\w'’-]*", choice) and choice == choice.lower() for choice in choices):
        return Item(words=frozenset(map(normalise, choices)))
    raise ValueError(f"{token!r} is no word in lower case, capital letter or class; see docs/ilp.md")
