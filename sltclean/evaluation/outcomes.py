"""Which of a labelled unit's words a cleaned text still holds, and which belong to abandoned starts."""

import re

from sltclean.text.units import Unit, core

# Of equal words, the one with the highest worth is the one that stayed.
_WORTH = {"O": 3, "?": 2, "P": 1}
_JOINERS = re.compile(r"[-–—,.]")
_REPARANDUM = re.compile(r"E(?:F*E)*")
_STEM = 4  # letters


def stayed(unit: Unit, clean: str) -> list[bool]:
    """A stutter such as "b-basic" has stayed if one of its parts has."""
    target = [key for word in clean.split() if (key := core(word))]
    # For each number of clean words that are accounted for, the best worth and the words that give it.
    paths: dict[int, tuple[int, tuple[int, ...]]] = {0: (0, ())}
    for i, (word, label) in enumerate(zip(unit.words, unit.labels, strict=True)):
        readings = {core(word), *map(core, _JOINERS.split(word))}
        longer = {
            found + 1: (worth + _WORTH.get(label, 0), (*path, i))
            for found, (worth, path) in paths.items()
            if found < len(target) and target[found] in readings
        }
        paths |= {found: max(path, paths.get(found, path)) for found, path in longer.items()}
    kept = set(paths[max(paths)][1])
    return [i in kept or not core(word) for i, word in enumerate(unit.words)]


def abandoned(unit: Unit) -> list[int]:
    """The words of the reparanda of which less than half is said again."""
    found = []
    for match in _REPARANDUM.finditer(unit.labels):
        own = [i for i in range(match.start(), match.end()) if unit.labels[i] == "E"]
        later = [i for i in range(match.end(), len(unit.words)) if unit.labels[i] not in "FD"][: len(own) + 2]
        stems = {core(unit.words[i])[:_STEM] for i in later}
        again = [i for i in own if unit.words[i].strip(",.").endswith("-") or core(unit.words[i])[:_STEM] in stems]
        if 2 * len(again) < len(own):
            found += own
    return found
