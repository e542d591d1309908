"""Cuts that would change what was said, the levels, and disfluencies in other spellings."""

import re

import pytest
from conftest import FIXTURES, assert_fails, run, srt

from sltclean import Cleaner, OptionError
from sltclean.decide.policy import Policy
from sltclean.decide.settings import Thresholds
from sltclean.decide.threshold import Bar
from sltclean.detectors.base import COPY, FILLER, Span
from sltclean.text import flags
from sltclean.text.cuts import apply_cuts


def decided(cleaner, marked, score=1.0):
    """The text, had a detector given this score to the reparanda in braces, and 1 to the fillers in angle brackets."""
    decision, spans = cleaner.decider.read(re.sub("[{}<>]", "", marked)), []
    words = decision.words
    for match in re.finditer(r"\{.*?\}|<.*?>", marked):
        start, end = (len(re.sub("[{}<>]", "", marked[:at])) for at in match.span())
        inside = [i for i, word in enumerate(words) if start <= word.start < end]
        spans.append(Span(inside[0], inside[-1] + 1, *((COPY, score) if match[0][0] == "{" else (FILLER, 1.0))))
    spans += [Span(i, i + 1, FILLER, 1.0) for i, word in enumerate(words) if word.flags & flags.HESITATION]
    decision.spans.extend(Policy([], [], Thresholds()).choose(words, sorted(spans), Bar(Thresholds(), words))[0])
    return apply_cuts(decision.text, decision.cuts(cleaner.model))


@pytest.mark.parametrize(
    "language, marked, clean",
    [
        ("en", "We never use {steel,} <sorry,> copper.", "We never use steel, sorry, copper."),
        ("en", "It doesn't run {on Linux,} uh, on Windows.", "It doesn't run on Linux, on Windows."),
        ("en", "It is not {before} <I mean> after", "It is not before I mean after"),
        ("en", "not the height <I mean> the width", "not the height I mean the width"),
        ("en", "{It is not a bug,} it is a feature.", "It is not a bug, it is a feature."),
        ("de", "Wir brauchen keine {Liste,} <nein,> Menge.", "Wir brauchen keine Liste, nein, Menge."),
        ("de", "Das liegt nicht {am Code,} äh, am Netz.", "Das liegt nicht am Code, am Netz."),
        ("en", "It ends in {May,} <no,> not May, June.", "It ends in May, no, not May, June."),
        ("en", "We do not need {the} the key.", "We do not need the key."),
        ("en", "{I don't,} I can't say.", "I can't say."),
        ("en", "It is not new, but we use {steel,} <sorry,> copper.", "It is not new, but we use copper."),
    ],
)
def test_a_negation_stays_on_its_words_whatever_the_score(language, marked, clean):
    assert decided(Cleaner(language), marked) == clean


@pytest.mark.parametrize(
    "marked, score, clean",
    [
        ("Go to the {big,} to the small room.", 1, "Go to the small room."),
        ("Let us, uh, {we} let us begin.", 1, "Let us begin."),
        ("It is very {big,} very small.", 1, "It is very very small."),
        ("We {add,} <I mean,> subtract it.", 0.3, "We add, I mean, subtract it."),
        ("We {add,} uh, subtract it.", 0.3, "We add, subtract it."),
    ],
)
def test_no_half_of_a_repair_is_left(en, marked, score, clean):
    assert decided(en, marked, score) == clean


@pytest.mark.parametrize(
    "language, text, clean",
    [
        ("en", "It holds eee for all emm graphs.", "It holds for all graphs."),
        ("en", "It holds [UH] for <um> all %HESITATION graphs.", "It holds for all graphs."),
        ("de", "Das gilt [UM] für <äh> alle.", "Das gilt für alle."),
        ("en", "We-we know, and I-I agree.", "We know, and I agree."),
        ("de", "Wir-wir wissen das.", "Wir wissen das."),
        ("en", "It lies in our uh. Own folder.", "It lies in our Own folder."),
        ("en", "Open the. The last file.", "Open the last file."),
        ("en", "It rests on, um, On trust.", "It rests on trust."),
        ("de", "Die Vor-, ähm, und Nachteile zählen.", "Die Vor- und Nachteile zählen."),
        ("en", "Draw four, I mean nine, circles.", "Draw nine circles."),
    ],
)
def test_other_spellings_and_their_scars(language, text, clean):
    assert Cleaner(language).clean(text) == clean


@pytest.mark.parametrize(
    "language, text",
    [
        ("en", "He nodded, uh huh, and sat down."),
        ("en", "Convert it to mm first."),
        ("en", "The width [mm] is given."),
        ("en", "We met Lee Ah Mei and Doctor Um there."),
        ("en", "You have to count 'em, so count all of em."),
        ("en", "The result was so-so for the A-A pair."),
        ("de", "Wir gehen von der Innen- zur Außenseite."),
        ("de", "Das kostet zwei Euro pro mm."),
    ],
)
def test_what_only_looks_disfluent_stays(language, text):
    assert Cleaner(language).clean(text) == text


@pytest.mark.parametrize("model", ["default", "accurate"])
@pytest.mark.parametrize(
    "level, clean",
    [
        ("light", "Okay, so the molecule is, you know, basically on a, on the surface."),
        ("standard", "Okay, so the molecule is basically on the surface."),
        ("full", "The molecule is on the surface."),
    ],
)
def test_levels(model, level, clean):
    text = "Okay, so the the mole- molecule is, you know, basically on a, uh, on the surface."
    assert Cleaner("en", model=model, level=level).clean(text) == clean


def test_padding_is_a_discourse_filler_and_is_told_from_meant_words():
    full = Cleaner("de", level="full")
    tagged = full.tag("Das ist halt so groß, dass es sozusagen platzt.")
    assert tagged.clean == "Das ist so groß, dass es platzt."
    assert {(own.kind, own.discourse, own.reason) for own in tagged.removals} == {("filler", True, "padding")}
    assert Cleaner("de", level="full", keep=["discourse"]).clean(tagged.text) == tagged.text
    assert Cleaner("de", level="full", protect=["halt"]).clean("Das ist halt teuer.") == "Das ist halt teuer."


def test_an_older_model_removes_the_padding_that_commas_set_off():
    cleaner = Cleaner(model=FIXTURES / "model-format-1", level="full")
    assert cleaner.clean("Okay, that went well enough.") == "That went well enough."


def test_every_command_takes_a_level(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/talk.srt").write_text(srt("Okay, so we begin."))
    for level, text in (("standard", "Okay, so we begin."), ("full", "We begin.")):
        assert run("bulk", "-l", "en", "--level", level, tmp_path / "in", tmp_path / "out").returncode == 0
        assert (tmp_path / "out/talk.srt").read_text() == srt(text)
    assert b'"padding"' in run("tag", "-l", "en", "--level", "full", stdin="Okay, so we begin.\n").stdout
    assert_fails(run("-l", "en", "--level", "most"), 2, "light")
    with pytest.raises(OptionError, match="light, standard, full"):
        Cleaner("en", level="most")
