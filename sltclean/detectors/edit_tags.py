"""The five tags, and which may follow which."""

from collections.abc import Sequence

# Outside; the beginning of an edit; inside it; an interruption point; both at once.
TAGS = ("O", "BE", "IE", "IP", "BE-IP")
OUTSIDE, BE, IE, IP, BE_IP = range(5)
MAY_END = (OUTSIDE, IP, BE_IP)
MAY_BEGIN = (OUTSIDE, BE, BE_IP)
# An edit may go on after an interruption point, as in "do/BE-IP do/IP do".
MAY_PRECEDE = tuple(MAY_END if tag in MAY_BEGIN else (BE, IE, IP, BE_IP) for tag in range(5))

Scores = list[list[float]]  # a row for each word, a column for each tag


def is_valid(tags: Sequence[int]) -> bool:
    edged = (OUTSIDE, *tags, OUTSIDE)
    return all(edged[i] in MAY_PRECEDE[edged[i + 1]] for i in range(len(tags) + 1))


def best_each(scores: Scores) -> list[int]:
    return [row.index(max(row)) for row in scores]


def tags_of(edited: Sequence[bool], breaks: Sequence[bool]) -> list[int]:
    """From whether each word is in a reparandum, and whether one ends with it."""
    tags = []
    for i, inside in enumerate(edited):
        ends = breaks[i] or i + 1 == len(edited) or not edited[i + 1]
        tags.append(OUTSIDE if not inside else (IP if ends else IE) if i and edited[i - 1] else BE_IP if ends else BE)
    return tags


def scores_from_chances(chances: Sequence[float]) -> Scores:
    """From each word's chance of being in a reparandum. Where that rises, an edit begins; where it falls, one ends."""
    scores = []
    for before, own, after in zip([0.0, *chances], chances, [*chances[1:], 0.0], strict=False):
        begins, ends = own - before if own > before else 0, own - after if own > after else 0
        both = min(begins, ends)
        scores.append([1 - own, begins - both, own - begins - ends + both, ends - both, both])
    return scores
