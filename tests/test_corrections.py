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
    "language, text, expected",
    [
        ("en", "We drove to Leeds, uh, to York.", "We drove to York."),
        ("en", "We drove to New York um to Los Angeles last year.", "We drove to Los Angeles last year."),
        ("en", "We divide by three, uh, by four.", "We divide by four."),
        ("en", "It takes ten minutes, uh, twenty minutes.", "It takes twenty minutes."),
        ("en", "It was in 1990, I mean, 1991.", "It was in 1991."),
        ("en", "It was Newton, uh, I mean, Leibniz. He knew.", "It was Leibniz. He knew."),
        ("en", "The angle is thirty, I mean, sixty degrees.", "The angle is sixty degrees."),
        ("de", "Ich arbeite bei Siemens, ähm, bei Bosch.", "Ich arbeite bei Bosch."),
        ("de", "Sie kommt mit dem Bus, äh, mit dem Zug.", "Sie kommt mit dem Zug."),
        ("de", "Wir teilen durch drei, äh, durch vier.", "Wir teilen durch vier."),
        ("de", "Das dauert zehn Minuten, äh, zwanzig Minuten.", "Das dauert zwanzig Minuten."),
    ],
)
def test_a_corrected_name_or_number_goes(model, language, text, expected):
    assert Cleaner(language, model=model).clean(text) == expected


@pytest.mark.parametrize(
    "language, text",
    [
        ("en", "We grew in Spain, uh, in Chile, and in Peru."),
        ("en", "We grew in Spain, uh, in Chile and Peru."),
        ("en", "We grew in Peru, in Spain, uh, in Chile."),
        ("en", "We grew in Peru and in Spain, uh, in Chile."),
        ("en", "We drove from Leeds, uh, to York."),
        ("en", "We met in Leeds, uh, in 1990."),
        ("en", "We met in Leeds. Uh, in York we parted."),
        ("en", "It takes three or four days."),
        ("en", "It takes three, uh, four days."),
        ("en", "It lasts ten minutes, uh, two times."),
        ("en", "I saw Ann, I mean, Bob was there too."),
        ("en", "Here is Vice President Ann Lee, I mean, Lee."),
        ("de", "Dann hat die Frau, äh, die Zeitung gelesen."),
        ("de", "Wir waren in Köln, äh, in Bonn und in Trier."),
    ],
)
def test_a_list_an_object_or_a_new_clause_is_no_correction(language, text):
    assert not found(Cleaner(language), text)[1][:, COPY].any()


def test_options_still_hold():
    text = "We drove to Leeds, uh, to York."
    assert all("Leeds" in Cleaner("en", **own).clean(text) for own in ({"keep": "copy"}, {"threshold": 0.9}))


@given(st.lists(st.sampled_from(["to", "the", "Rome", "Oslo,", "5", "six.", "days", "uh,", "I mean", "and"])))
def test_rows_stay_probabilities_and_the_last_word_stays(en, parts):
    _, rows = found(en, " ".join(parts))
    assert rows.sum(axis=1) == pytest.approx(1) and (rows[-1:, FLUENT] == 1).all()
