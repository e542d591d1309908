"""Carries an edit over to words that are spelled otherwise: without punctuation, split at hyphens, or with gaps."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

# In words, and in letters: how far a word is looked for with the next one, and with the next three.
_NEAR, _FAR = 8, 4000


def by_letters(entries: Sequence[str], text: str, characters: list[str]) -> list[list[str]]:
    """What becomes of each character of each entry, given what became of each of the text's."""
    places = [i for i, character in enumerate(text) if character.isalnum()]
    borders = [n for n, i in enumerate(places) if not n or places[n - 1] != i - 1] + [len(places)]
    spoken = [(n, key) for n, entry in enumerate(entries) if (key := _letters(entry))]
    has_no_capitals = "".join(entries).islower() and not text.islower()
    found = [list(entry) for entry in entries]
    for (n, key), at in zip(spoken, _aligned([key for _, key in spoken], _letters(text), borders), strict=True):
        if at is not None:
            new = _edited(entries[n], places[at : at + len(key)], text, characters)
            found[n] = [character.lower() for character in new] if has_no_capitals else new
    return found


def _letters(text: str) -> str:
    return "".join(character.lower()[0] for character in text if character.isalnum())


def _aligned(keys: list[str], letters: str, borders: list[int]) -> Iterator[int | None]:
    """Where each key stands among the letters, if it does. Words begin and end at the borders."""
    is_border, at = set(borders), 0
    for n, key in enumerate(keys):
        following = keys[n + 1 : n + 4]
        pair = key + "".join(following[:1])
        if letters.startswith(pair, at) or (letters.startswith(key, at) and at + len(key) in is_border):
            place: int | None = at
        elif following and letters.startswith("".join(following[:2]), at):
            place = None
        else:
            near = borders[(first := bisect_left(borders, at)) : first + _NEAR]
            found = [i for i in near if letters.startswith(pair, i) and i + len(pair) in is_border]
            found += [i for i in near[:3] if letters.startswith(key, i) and i + len(key) in is_border]
            far = -1 if found else letters.find(key + "".join(following), at, at + _FAR)
            place = found[0] if found else far if far in is_border and len(following) == 3 else None
        yield place
        at = at if place is None else place + len(key)


def _edited(entry: str, places: list[int], text: str, characters: list[str]) -> list[str]:
    left = ["".join(filter(str.isalnum, characters[place])) for place in places]
    if not any(left):
        return [""] * len(entry)
    new, n, at = list(entry), -1, -1
    for i, character in enumerate(entry.rstrip()):
        if character.isalnum():
            n += 1
            at = places[n]
            new[i] = left[n] if character == text[at] or not left[n] else character
        elif n >= 0 and text[at + 1 : at + 2] == character:
            at += 1
            new[i] = characters[at] if character.isspace() else characters[at].strip()
        elif n >= 0 and not left[n]:
            new[i] = ""
    return new
