"""The shipped models on sentences written for these tests."""

import unicodedata

import pytest

from sltclean import Cleaner
from sltclean.models.model import Model


@pytest.mark.parametrize(
    "text, expected",
    [
        ("Uh, the orbit is, um, an ellipse.", "The orbit is an ellipse."),
        ("We we take the the second root.", "We take the second root."),
        ("It depends on the, uh, on the pressure.", "It depends on the pressure."),
        ("The mole- molecule bends.", "The molecule bends."),
        ("a s-s-single cell", "a single cell"),
        ("They were, you know, quite surprised.", "They were quite surprised."),
        ("When the bell rings, um, they leave.", "When the bell rings, they leave."),
        ("If the pressure rises, um, the whole glacier slides.", "If the pressure rises, the whole glacier slides."),
        ("It grew everywhere, uh, you know?", "It grew everywhere, you know?"),
        ("It was hard, um, you know?", "It was hard, you know?"),
        ("They, uh, like it.", "They like it."),
        ("THIS IS A A TEST", "THIS IS A TEST"),
        ("We counted twenty, um, five of them new.", "We counted twenty, five of them new."),
        ("it was a it was a long winter", "it was a long winter"),
        ("So we had a- a- a good quarter.", "So we had a good quarter."),
    ],
)
def test_english(en, text, expected):
    assert en.clean(text) == expected


@pytest.mark.parametrize(
    "text, expected",
    [
        ("Äh, die Bahn ist, ähm, eine Ellipse.", "Die Bahn ist eine Ellipse."),
        ("Das hängt von dem von dem Druck ab.", "Das hängt von dem Druck ab."),
        ("Das Mole- Molekül knickt.", "Das Molekül knickt."),
        ("Das ist äh die Antwort.", "Das ist die Antwort."),
        ("Er war ähm für einen Monat fort.", "Er war für einen Monat fort."),
        ("Wir wissen, äh, dass er um zehn kommt.", "Wir wissen, dass er um zehn kommt."),
        ("dann nehmen wir einen äh eine neue folie", "dann nehmen wir eine neue folie"),
    ],
)
def test_german(de, text, expected):
    assert de.clean(text) == expected
    assert de.clean(unicodedata.normalize("NFD", text)) == unicodedata.normalize("NFD", expected)


@pytest.mark.parametrize(
    "text",
    [
        "They had had no warning.",
        "It took a long, long time.",
        "You know where the library is.",
        "We built the roads, we built the bridges, we built the schools.",
        "My pin is 7 7 3 3, or seven seven three three.",
        "Thank you. Thank you.",
        "Take an A A battery.",
        "The bank lost its A A A rating.",
        "Mhm, okay.",
        "x = x + 1",
        "It has short- and long-term effects.",
    ],
)
def test_fluent_english_stays(en, text):
    assert en.clean(text) == text


@pytest.mark.parametrize(
    "text",
    [
        "Das sind Bäume, die die Dürre überstehen.",
        "Das war ganz, ganz knapp.",
        "Das heißt, das Eis schmilzt.",
        "Dann steht hier P von Q mal Q i.",
        "Der Ton wird leiser und leiser und verstummt.",
        "Er weiß das eh, um ehrlich zu sein.",
        "Wir prüfen die Ein- und Ausgänge.",
        "Wir brauchen mehr Zeit, mehr Geld und mehr Leute.",
    ],
)
def test_fluent_german_stays(de, text):
    assert de.clean(text) == text


def test_columns_are_cleaned_apart(en):
    assert en.clean("take the\tthe end\tUm, yes\tuh") == "take the\tthe end\tYes\t"


def test_a_word_repeated_without_end_comes_out_once(en):
    assert en.clean("the " * 100_000 + "end") == "the end"


def test_windows_do_not_show_in_a_long_line(en):
    sentence = "yesterday we uh we walked to the the old station and bought {} cheap tickets for a boat trip "
    text = "".join(map(sentence.format, range(2, 1002)))
    assert en.clean(text).split() == text.replace("we uh ", "").replace("the the", "the").split()


@pytest.mark.parametrize(
    "keep, expected",
    [
        ([], "They were in the garden."),
        (["filler"], "They were, you know, in the uh garden."),
        (["discourse"], "They were, you know, in the garden."),
        (["copy"], "They they were in the garden."),
        ("non-copy", "They were in the garden."),
    ],
)
def test_keep(keep, expected):
    assert Cleaner("en", keep=keep).clean("They they were, you know, in the uh garden.") == expected


def test_a_kept_correction_keeps_its_editing_term():
    text = "We met on Monday, uh, I mean, on Friday."
    assert Cleaner("en").clean(text) == "We met on Friday."
    assert Cleaner("en", keep=["copy", "non-copy"]).clean(text) == "We met on Monday, I mean, on Friday."


@pytest.mark.parametrize(
    "text, right",
    [
        ("Turn left, I mean, right at the corner.", "Turn right at the corner."),
        ("We paid money, uh, I mean cash mostly.", "We paid cash mostly."),
    ],
)
def test_a_missed_correction_keeps_its_editing_term(en, text, right):
    assert en.clean(text) in (right, text.replace(" uh,", ""))


def test_an_editing_term_that_corrects_nothing_goes(en):
    assert "mean" not in en.clean("It was cold, I mean, we had no coats. I mean, people froze.")


def test_protect_spares_the_whole_reparandum():
    assert Cleaner("en", protect=[r"\bin\b", "erm"]).clean("it is in the in the erm uh box") == (
        "it is in the in the erm box"
    )


def test_threshold_keeps_what_scores_lower(en):
    text = "It was a, it is a big, uh, step."
    repair, filler = en.tag(text).removals
    assert repair.score < filler.score == 1
    assert Cleaner("en", threshold=1).tag(text).removals == [filler]
    assert Cleaner("en", threshold=repair.score - 0.001).tag(text).removals == [repair, filler]


def test_bare_sentences_have_a_threshold_of_their_own(en):
    model = Model({**en.model.manifest, "thresholds": {"usual": 0.5, "bare": 1}}, en.model.parts)
    lines = ["we saw a we saw the ship", "We saw a we saw the ship."]
    assert list(Cleaner(model=model).clean_many(lines)) == [lines[0], "We saw the ship."]
    assert Cleaner(model=model, threshold=0.5).clean(lines[0]) == "we saw the ship"


def test_sentences_with_a_hesitation_have_a_threshold_of_their_own(en):
    model = Model({**en.model.manifest, "thresholds": {"usual": 1, "hesitant": 0.5}}, en.model.parts)
    lines = ["We saw a, we saw the ship.", "Um, we saw a, we saw the ship."]
    assert list(Cleaner(model=model).clean_many(lines)) == [lines[0], "We saw the ship."]


def test_one_sure_disfluency_lowers_the_threshold_of_its_sentence(en):
    doubtful = "We saw a, the ship in the harbour"
    (repair,) = Cleaner("en", threshold=0.2).tag(f"{doubtful}.").removals
    thresholds = {"usual": repair.score + 0.02, "hesitant": 0.2}
    cleaner = Cleaner(model=Model({**en.model.manifest, "thresholds": thresholds}, en.model.parts))
    assert cleaner.clean(f"{doubtful}.") == f"{doubtful}."
    assert cleaner.clean(f"{doubtful} and, and we left.") == "We saw the ship in the harbour and we left."


def test_short_sentences_have_a_threshold_of_their_own(en):
    model = Model({**en.model.manifest, "thresholds": {"usual": 1, "short": 0.5}}, en.model.parts)
    lines = ["We saw a, we saw the ship" + end for end in (".", " that had left the harbour on the day before.")]
    assert list(Cleaner(model=model).clean_many(lines)) == ["We saw the ship.", lines[1]]


def test_plain_repeats_have_a_threshold_of_their_own(en):
    cleaner = Cleaner(model=Model({**en.model.manifest, "thresholds": {"usual": 1, "stumble": 0.5}}, en.model.parts))
    assert cleaner.clean("It is the end of the of the road.") == "It is the end of the road."
    for line in ("It is the end of the, of the road.", "It is the end of a of the road."):
        assert cleaner.clean(line) == line
        assert Cleaner("en", threshold=0.5).clean(line) != line


def test_abandoned_starts_have_a_threshold_of_their_own(en):
    text = "You could, uh, let's look at the the table."
    for least, kinds in ((0, ["non-copy", "filler", "copy"]), (1, ["filler", "copy"])):
        model = Model({**en.model.manifest, "thresholds": {"hesitant": 0.3, "non_copy": least}}, en.model.parts)
        assert [removal.kind for removal in Cleaner(model=model).tag(text).removals] == kinds


def test_threshold_zero_does_not_empty_the_text():
    assert Cleaner("en", threshold=0).clean("The river is wide.") == "The river is wide."
