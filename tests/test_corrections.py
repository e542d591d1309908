import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sltclean import Cleaner
from sltclean.detectors.base import COPY, FLUENT, KINDS
from sltclean.detectors.corrections import Corrections


class SeesNothing:
    def probabilities_of(self, lines):
        return [np.eye(len(KINDS), dtype=np.float32)[[FLUENT] * len(words)] for words in lines]


def found(cleaner, text):
    words = cleaner.model.splitter.split(text)
    return words, Corrections(SeesNothing(), cleaner.model.lexicon.prepositions).probabilities(words)


@pytest.mark.parametrize("model", ["default", "accurate"])
@pytest.mark.parametrize(
    "text, expected",
    [
        ("We drove to Leeds, uh, to York.", "We drove to York."),
        ("We drove to New York um to Los Angeles last year.", "We drove to Los Angeles last year."),
        ("We divide by three, uh, by four.", "We divide by four."),
        ("It takes ten minutes, uh, twenty minutes.", "It takes twenty minutes."),
        ("It was in 1990, I mean, 1991.", "It was in 1991."),
        ("It was Newton, uh, I mean, Leibniz. He knew.", "It was Leibniz. He knew."),
        ("The angle is thirty, I mean, sixty degrees.", "The angle is sixty degrees."),
    ],
)
def test_a_corrected_name_or_number_goes(model, text, expected):
    assert Cleaner("en", model=model).clean(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "We grew in Spain, uh, in Chile, and in Peru.",
        "We grew in Spain, uh, in Chile and Peru.",
        "We grew in Peru, in Spain, uh, in Chile.",
        "We grew in Peru and in Spain, uh, in Chile.",
        "We drove from Leeds, uh, to York.",
        "We met in Leeds, uh, in 1990.",
        "We met in Leeds. Uh, in York we parted.",
        "It takes three or four days.",
        "It takes three, uh, four days.",
        "It lasts ten minutes, uh, two times.",
        "I saw Ann, I mean, Bob was there too.",
        "Here is Vice President Ann Lee, I mean, Lee.",
    ],
)
def test_a_list_or_a_new_clause_is_no_correction(en, text):
    assert not found(en, text)[1][:, COPY].any()


@pytest.mark.parametrize("model", ["default", "accurate"])
@pytest.mark.parametrize(
    "text, expected",
    [
        ("Ich arbeite bei Siemens, ähm, bei Bosch.", "Ich arbeite bei Bosch."),
        ("Sie kommt mit dem Bus, äh, mit dem Zug.", "Sie kommt mit dem Zug."),
        ("Wir teilen durch drei, äh, durch vier.", "Wir teilen durch vier."),
        ("Das dauert zehn Minuten, äh, zwanzig Minuten.", "Das dauert zwanzig Minuten."),
    ],
)
def test_a_corrected_german_noun_or_number_goes(model, text, expected):
    assert Cleaner("de", model=model).clean(text) == expected


@pytest.mark.parametrize(
    "text", ["Dann hat die Frau, äh, die Zeitung gelesen.", "Wir waren in Köln, äh, in Bonn und in Trier."]
)
def test_a_german_object_or_list_is_no_correction(de, text):
    assert not found(de, text)[1][:, COPY].any()


def test_options_still_hold():
    text = "We drove to Leeds, uh, to York."
    assert all("Leeds" in Cleaner("en", **own).clean(text) for own in ({"keep": "copy"}, {"threshold": 0.9}))


@given(st.lists(st.sampled_from(["to", "the", "Rome", "Oslo,", "5", "six.", "days", "uh,", "I mean", "and"])))
def test_rows_stay_probabilities_and_the_last_word_stays(en, parts):
    _, rows = found(en, " ".join(parts))
    assert rows.sum(axis=1) == pytest.approx(1) and (rows[-1:, FLUENT] == 1).all()
