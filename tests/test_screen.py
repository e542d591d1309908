"""The two things that make the LSTM quick: weights of one byte, and the screen."""

import json

import numpy as np
import pytest
from conftest import FIXTURES, ROOT

from sltclean import Cleaner
from sltclean.decide.judge import Judge
from sltclean.detectors.evidence import BY_LSTM
from sltclean.detectors.lstm import LARGEST_LOAD, Dense, load_of
from sltclean.features.cues import cues_of
from sltclean.models import store
from sltclean.models.model import Model
from sltclean.models.parts import lstm_of, screen_of
from sltclean.text.labelled_files import read_labelled
from sltclean.train.neural.narrowing import narrowed
from sltclean.train.steps import Progress


def written(language, name):
    return [unit.text for unit in read_labelled(ROOT / f"recipes/sentences/{language}/{name}.txt")]


def analyses(model, lines):
    return [model.analyser.analyse(words, 0, len(words)) for words in map(model.splitter.split, lines)]


def with_parts(model, **parts):
    return Model(model.manifest, model.parts | parts)


def test_narrowing_hardly_changes_the_chances():
    model = store.load_model(FIXTURES / "model-format-3")
    sample, wide = analyses(model, written("en", "disfluent")[:200]), model.parts["lstm"]
    narrow = narrowed(wide, np.concatenate(list(map(cues_of, sample))))
    before, after = (np.concatenate(list(map(lstm_of(part).probabilities, sample))) for part in (wide, narrow))
    assert narrow["forwards.0.weights"].dtype == np.int8 and before[:, 0].min() < 0.3
    assert 0 < np.abs(before - after).mean() < 0.005 and np.abs(before - after).max() < 0.1


def test_narrow_weights_whose_sum_could_overflow_are_refused():
    weights, ones = np.zeros((2, 128), np.int8), np.ones(2, np.float32)
    weights[1, [64, 65, 68]] = -127, -127, -1
    assert load_of(weights).tolist() == [0, LARGEST_LOAD]
    Dense(weights, ones, ones)
    weights[1, 125] = -1
    with pytest.raises(ValueError, match="out of range"):
        Dense(weights, ones, ones)


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_screen_passes_repairs_and_little_else(language):
    model = Cleaner(language).model
    lines = written(language, "disfluent")[:400]
    screened, unscreened = (list(Cleaner(model=own).clean_many(lines)) for own in (model, with_parts(model, screen={})))
    assert sum(a == b for a, b in zip(screened, unscreened, strict=True)) >= 0.97 * len(lines)
    tidy = [model.splitter.split(line) for line in screened]
    assert np.mean(np.concatenate(model.witness.evidence_of(tidy, False))[:, BY_LSTM] > 0) < 0.4


def test_a_screen_learns_where_the_lstm_doubts(en, monkeypatch):
    from sltclean.train.neural import screening

    doubts = screening.doubts_in(en.model, written("en", "disfluent") * 6)
    assert screening.train_screen(doubts, Progress()) == {}
    monkeypatch.setattr(screening, "_LEAST_DOUBTS", 1)
    screen = screen_of(screening.train_screen(doubts, Progress()))
    line = "The kettle stands in a corner of our kitchen beside the the window, and boils water for tea every morning."
    passed = {i for own in screen.stretches(analyses(en.model, [line])[0].sentence) for i in range(*own)}
    assert 10 in passed and len(passed) < 18


@pytest.mark.parametrize(
    "name, change",
    [("least_chance", lambda chance: chance * 0), ("labels.weights", lambda weights: np.tile(weights, (2, 1)))],
)
def test_a_screen_that_does_not_fit_is_refused(en, name, change):
    part = en.model.parts["screen"]
    with pytest.raises(ValueError, match="screen"):
        with_parts(en.model, screen=part | {name: change(part[name])})


def test_a_model_of_format_4_scores_as_it_did_when_it_was_stored():
    """Every later release must pass this unchanged: it holds the screen's cues and the narrow layers in place."""
    model = store.load_model(FIXTURES / "model-format-4")
    screen = screen_of(model.parts["screen"])
    for row in map(json.loads, (FIXTURES / "model-format-4.scores.jsonl").read_text().splitlines()):
        words = model.splitter.split(row["text"])
        assert list(map(list, screen.stretches(analyses(model, [row["text"]])[0].sentence))) == row["stretches"]
        spans = Judge(model.analyser, model.forest).spans(words, model.witness.evidence_of([words], False)[0])
        assert [value for span in spans for value in span] == pytest.approx(row["spans"], abs=0.02) and spans
