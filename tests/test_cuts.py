"""The editor alone: the words to remove are given, so no model decides them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sltclean.text.cuts import Run, apply_cuts, careful_cuts
from sltclean.text.editor import plan_cuts


def edit(cleaner, text, start, end, abandoned=False, comma=0.0):
    def chance(run):
        return comma if run.start < run.end else 1  # beyond the cut, every comma is the sentence's own

    words = cleaner.model.splitter.split(text)
    return apply_cuts(text, plan_cuts(text, words, [Run(start, end, abandoned)], chance))


@pytest.mark.parametrize(
    "text, start, end, expected",
    [
        ("a X b", 1, 2, "a b"),
        ("X -4 b", 0, 1, "-4 b"),
        ("a, x, -4", 1, 2, "a -4"),
        ("a x .5 b", 1, 2, "a .5 b"),
        ("a x --help", 1, 2, "a --help"),
        ("  X, b", 0, 1, "  B"),
        ("a x  ", 1, 2, "a  "),
        ("a x\r", 1, 2, "a\r"),
        ("X.\r", 0, 1, "\r"),
        ("a,x,b", 1, 2, "a b"),
        ("a, x.", 1, 2, "a."),
        ("a, uh. Uh, b", 1, 3, "a. B"),
        ("a, x. X?", 1, 3, "a?"),
        ("go. X. X! then", 1, 3, "go. Then"),
        ("go. X.", 1, 2, "go."),
        ("go, x", 1, 2, "go"),
        ("go, x,", 1, 2, "go,"),
        ("go x...", 1, 2, "go..."),
        ("go x: one", 1, 2, "go: one"),
        ("go; x, one", 1, 2, "go; one"),
        ("go — x — on", 1, 2, "go on"),
        ("go—x, on", 1, 2, "go—on"),
        ("go (x) on", 1, 2, "go on"),
        ("go (on, x), then", 2, 3, "go (on), then"),
        ("go (x, on) then", 1, 2, "go (on) then"),
        ('say "Um, go."', 1, 2, 'say "Go."'),
        ('"Go, x," he said', 1, 2, '"Go," he said'),
        ('"Go," x, he said', 1, 2, '"Go," he said'),
        ('"Go." X, then', 1, 2, '"Go." Then'),
        ("»Äh, geh«", 0, 1, "»Geh«"),
        ("'cause 'cause we go", 0, 1, "'cause we go"),
        ("say 'x go' now", 1, 2, "say 'go' now"),
        ("in the U.S., x.", 3, 4, "in the U.S."),
        ("<i>X, go</i> on", 0, 1, "<i>Go</i> on"),
        ("<i>go x</i> on", 1, 2, "<i>go</i> on"),
        ("- X, go", 0, 1, "- Go"),
        ("[music] Um, go", 1, 2, "[music] Go"),
        ("X, eBay sells", 0, 1, "eBay sells"),
        ("X, www.a.example is up", 0, 1, "www.a.example is up"),
        ("X, µm is a unit", 0, 1, "µm is a unit"),
        ("so I we go", 1, 2, "so we go"),
        ("\xad x.", 1, 2, "\xad."),
        ("a x\u2028b", 1, 2, "a\u2028b"),
        ("we , x .", 1, 2, "we ."),
    ],
)
def test_no_scar(en, text, start, end, expected):
    assert edit(en, text, start, end) == expected


@pytest.mark.parametrize(
    "text, comma, expected",
    [
        ("so, x, go", 0.9, "so, go"),
        ("so, x, go", 0.1, "so go"),
        ("so, x go", 0.1, "so, go"),
        ("so x, go", 0.9, "so, go"),
        ("so x, go", 0.4, "so go"),
        ("so x go", 1.0, "so go"),
    ],
)
def test_a_comma_stays_where_the_sentence_needs_it(en, text, comma, expected):
    assert edit(en, text, 1, 2, comma=comma) == expected


def test_a_reparandum_takes_its_own_comma_and_leaves_the_one_before(en):
    assert edit(en, "then, we, we go", 1, 2, abandoned=True) == "then, we go"
    assert edit(en, "then we, we go", 1, 2, abandoned=True, comma=1.0) == "then we go"


@given(st.lists(st.sampled_from(["go ", "on, ", "[x] ", "uh, "]), min_size=2, max_size=6), st.data(), st.floats(0, 1))
def test_the_quick_way_gives_what_the_careful_one_does(en, pieces, data, comma):
    text = "".join(pieces) + "end"
    start = data.draw(st.integers(0, len(pieces) - 1))
    run = Run(start, data.draw(st.integers(start + 1, len(pieces))), data.draw(st.booleans()))
    careful = careful_cuts(text, en.model.splitter.split(text), run, lambda run: comma)
    assert edit(en, text, *run, comma=comma) == apply_cuts(text, careful)
