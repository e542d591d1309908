"""A recogniser's loops, and the user's own fillers."""

import pytest
from conftest import assert_fails, cleaned, run, srt
from hypothesis import given
from hypothesis import strategies as st

from sltclean import Cleaner
from sltclean.decide.loops import loops_in
from sltclean.text.words import Word


@pytest.mark.parametrize(
    "text, clean",
    [
        ("Thanks a lot. " * 3 + "Thanks a lot.", "Thanks a lot."),
        ("We stop. " + "The sum is not zero. " * 9 + "Go on.", "We stop. The sum is not zero. Go on."),
        ("it is " + "a kind of " * 5 + "a tree", "it is a kind of a tree"),
        ("I like the end. " + "See the end. " * 4 + "Bye.", "I like the end. See the end. Bye."),
        ("It is " + "very " * 8 + "small, um, here.", "It is very small here."),
        ("We read " + "the old books. Read " * 4 + "the old maps.", "We read the old books. Read the old maps."),
    ],
)
def test_one_copy_of_a_loop_stays(en, text, clean):
    tagged = en.tag(text)
    assert tagged.clean == clean and (tagged.removals[0].kind, tagged.removals[0].reason) == ("copy", "loop")
    assert Cleaner("en", keep=["loop"]).clean(text) == text.replace(", um,", "")


@pytest.mark.parametrize(
    "text", ["It is 0 0 0 0 0 0 0 0 0 1.", "Take x plus x plus x plus x plus x.", "[Music] " * 9, "Go on. " * 3]
)
def test_what_is_no_loop(en, text):
    assert "loop" not in [removal.reason for removal in en.tag(text).removals]


def test_a_loop_across_cues(en):
    assert cleaned(en, "srt", srt(*["That is all for now."] * 5)).count("That is all for now.") == 1


@given(st.lists(st.sampled_from("abc"), max_size=6), st.integers(2, 9), st.integers(4, 6))
def test_a_loop_is_found_wherever_it_begins(before, period, copies):
    words = [Word(norm) for norm in [*before, *[f"w{n}" for n in range(period)] * copies, "end"]]
    start = len(before)
    assert loops_in(words) == [(start, start + period * (copies - 1), start + period * copies)]


def test_own_fillers():
    cleaner = Cleaner("en", fillers=["so to speak", "Right"])
    assert cleaner.clean("Right, we go to the, right, to the core, so to speak.") == "We go to the core."
    assert cleaner.clean("I meant so. To speak is hard.") == "I meant so. To speak is hard."
    assert Cleaner("en", fillers="well", protect="as well").clean("Well, me as well.") == "Me as well."
    assert run("-l", "de", "--filler", "gell", stdin="Das ist, gell, gut.\n").stdout.decode() == "Das ist gut.\n"
    assert_fails(run("-l", "de", "--filler", " ,"), 2, "no word")
