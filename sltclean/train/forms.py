"""The forms that users bring the same speech in, so that no corpus's habits become the cue."""

from collections.abc import Sequence
from random import Random

from sltclean.text.units import Unit

_MARKS = ',.?!";:„“”«»…()–—'
# Shares of the training units.
BARE, _UNPUNCTUATED = 0.38, 0.07
_NO_FRAGMENTS, _NO_HESITATIONS, _NO_INTERRUPTION_COMMAS, _CUT_OFF = 0.7, 0.08, 0.3, 0.08
_RUN_ON, _UNHEARD = 0.15, 0.04
# DUEL has a hesitation after one reparandum in ten, and in one other gap in a hundred. About half the lines get any.
_HESITANT_REPAIRS, _HESITANT_GAPS = 0.2, 0.02


def varied(units: list[Unit], rng: Random, bare_share: float = BARE) -> list[Unit]:
    """Each unit in a form drawn at random. Some unpunctuated ones run on into the next, as recogniser output does."""
    forms: list[Unit] = []
    runs_on = False
    for unit in units:
        draw = rng.random()
        if rng.random() < _NO_HESITATIONS:
            unit = unit.only([label != "F" for label in unit.labels])
        if rng.random() < _UNHEARD:
            unit = _partly_unheard(unit, rng)
        if runs_on:
            forms[-1] += bare(unit, rng)
        elif draw < bare_share:
            forms.append(bare(unit, rng))
        elif draw < bare_share + _UNPUNCTUATED:
            forms.append(_unpunctuated(unit))
        else:
            forms.append(_repunctuated(unit, rng))
        runs_on = (runs_on or draw < bare_share) and rng.random() < _RUN_ON
    return forms


def hesitant(unit: Unit, sounds: Sequence[str], rng: Random) -> Unit:
    """With the hesitations that recognisers drop: at repairs, and at least one where nothing need be repaired."""
    words, labels = list(unit.words), unit.labels
    if len(words) < 3:
        return unit
    gaps = range(1, len(words))
    repairs = {at for at in gaps if labels[at - 1] == "E" and (labels[at] != "E" or at in unit.breaks)}
    places = [at for at in gaps if rng.random() < (_HESITANT_REPAIRS if at in repairs else _HESITANT_GAPS)]
    put = {}
    for at in places or [rng.choice(gaps)]:
        before, after = rng.choice((("", ""), ("", ""), ("", ","), (",", ",")))
        words[at - 1] += before * words[at - 1][-1].isalnum()
        put[at] = rng.choice(sounds) + after
    return unit.respelled(words).with_hesitations(put)


def bare(unit: Unit, rng: Random) -> Unit:
    unit = _unpunctuated(unit.respelled([word.lower() for word in unit.words]))
    if rng.random() < _NO_FRAGMENTS:
        pairs = zip(unit.words, unit.labels, strict=True)
        return unit.only([label == "O" or not word.endswith("-") for word, label in pairs])
    return unit


def _unpunctuated(unit: Unit) -> Unit:
    words = [word.strip(_MARKS) for word in unit.words]
    return unit.respelled(words).only([bool(word.strip("-")) for word in words])


def _repunctuated(unit: Unit, rng: Random) -> Unit:
    """Transcribers mark an interruption with a comma, a hyphen, an ellipsis, or not at all."""
    draw = rng.random()
    if draw >= _NO_INTERRUPTION_COMMAS + _CUT_OFF:
        return unit
    words, labels = list(unit.words), unit.labels + "O"
    for i, word in enumerate(words[:-1]):
        if draw < _NO_INTERRUPTION_COMMAS:
            if labels[i] in "EFR" or labels[i + 1] == "F":
                words[i] = word.removesuffix(",") or word
        elif i + 1 in unit.breaks and labels[i] == "E" and word.removesuffix(",")[-1:].isalpha():
            words[i] = word.removesuffix(",") + rng.choice(("-", "-", "…", " --"))
    return unit.respelled(words)


def _partly_unheard(unit: Unit, rng: Random) -> Unit:
    """A note stands for a long fluent word, which otherwise looks to the model like the end of what was said."""
    places = [i for i, word in enumerate(unit.words) if unit.labels[i] == "O" and len(word) > 4 and word.isalpha()]
    words = list(unit.words)
    if places and words.count(words[place := rng.choice(places)]) == 1:
        words[place] = "<unk>"
    return unit.respelled(words)
