import json

import numpy as np
import pytest
from conftest import FIXTURES, ROOT

from sltclean.detectors.base import FILLER, FLUENT, KINDS, LABELS, kind_of
from sltclean.features.cues import cues_of
from sltclean.models import store
from sltclean.models.detectors import crf_of
from sltclean.models.model import Model
from sltclean.models.parts import lstm_of
from sltclean.text.labelled_files import read_labelled
from sltclean.train.steps import Progress

UNITS = read_labelled(ROOT / "recipes/sentences/en/disfluent.txt")


def analysis_of(model, text):
    words = model.splitter.split(text)
    return model.extractor.analyse(words, 0, len(words))


def trained(model, passes, checkpoint=None, asked=None):
    from sltclean.train.neural.lstm import sentences_of, train_lstm

    def lessons(number):
        if asked is not None:
            asked(number)
        return sentences_of(UNITS, model.splitter, model.extractor)

    return train_lstm(lessons, passes, checkpoint, Progress())


@pytest.fixture(scope="module")
def stored():
    return store.unpack_part((FIXTURES / "model-format-2.lstm.npz").read_bytes())


def test_the_exported_lstm_computes_what_pytorch_has_learned(en):
    from sltclean.train.neural.lstm import lstm_part

    network = trained(en.model, 15)
    lstm, kinds = lstm_of(lstm_part(network)), np.eye(len(KINDS))[list(map(kind_of, LABELS))]
    for unit in UNITS[:40]:
        analysis = analysis_of(en.model, unit.text)
        expected = network(network.rows_of(cues_of(analysis))[:, None])[:, 0].softmax(-1).detach().numpy() @ kinds
        np.testing.assert_allclose(lstm.probabilities(analysis), expected, atol=0.02)
    fluent = lstm.probabilities(analysis_of(en.model, "we measure the the speed of the wave"))[:, FLUENT]
    assert (fluent < 0.5).tolist() == [False, False, True, False, False, False, False, False]


def test_interrupted_training_ends_as_unbroken_training_does(en, tmp_path):
    def interrupt(number):
        if number == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        trained(en.model, 3, tmp_path / "checkpoint", interrupt)
    asked = []
    resumed = trained(en.model, 3, tmp_path / "checkpoint", asked.append)
    assert asked == [0, 2]
    assert resumed.labels.weight.tolist() == trained(en.model, 3).labels.weight.tolist()


def test_the_lstm_has_a_say_only_where_the_crf_is_in_doubt(en):
    extractor, parts = en.model.extractor, en.model.parts
    alone, both = crf_of(extractor, parts["crf"]), crf_of(extractor, parts["crf"], lstm=parts["lstm"])
    # One line of several thousand words, which goes through in windows.
    words = en.model.splitter.split(" ".join(unit.benchmark_form().text for unit in UNITS))
    before, after = alone.probabilities(words), both.probabilities(words)
    edited, changed = 1 - before[:, FLUENT] - before[:, FILLER], (before != after).any(axis=1)
    assert changed.sum() > 20
    assert changed.tolist() == ((edited > 0.1) & (edited < 0.9)).tolist()
    np.testing.assert_allclose(after.sum(axis=1), 1, atol=1e-4)


def test_a_stored_lstm_scores_as_it_did_when_it_was_stored(stored, tmp_path):
    """Every later release must pass this unchanged: it holds the cues and the layout of the weights in place."""
    base = store.load_model(FIXTURES / "model-format-2")
    store.save_model(Model(base.manifest | {"detector": "crf"}, base.parts | {"lstm": stored}), tmp_path / "model")
    model = store.load_model(tmp_path / "model")
    for row in map(json.loads, (FIXTURES / "model-format-2.lstm.scores.jsonl").read_text().splitlines()):
        own = lstm_of(model.parts["lstm"]).probabilities(analysis_of(model, row["text"]))
        assert own[:, FLUENT].tolist() == pytest.approx(row["lstm"], abs=2e-3)
        fluent = model.detector.probabilities(model.splitter.split(row["text"]))[:, FLUENT]
        assert fluent.tolist() == pytest.approx(row["fluent"], abs=2e-3)


@pytest.mark.parametrize(
    "name, change",
    [
        ("weights", lambda array: np.tile(array, 2)),
        ("forwards.0.weights", lambda array: np.tile(array, 2)),
        ("backwards.1.weights", lambda array: array[:, 8:]),
        ("backwards.1.weights", lambda array: array[1:]),
        ("forwards.1.weights", lambda array: array * 100),
        ("forwards.1.scales", lambda array: array * np.nan),
        ("hidden.weights", lambda array: np.tile(array, 100)),
        ("hidden.biases", lambda array: array[1:]),
        ("labels.weights", lambda array: np.tile(array, 2)),
        ("labels", lambda array: array[1:]),
    ],
)
def test_an_lstm_that_does_not_fit_together_is_refused(stored, name, change):
    with pytest.raises(ValueError):
        lstm_of(stored | {name: change(stored[name])})


def test_an_lstm_without_layers_is_refused(stored):
    with pytest.raises(ValueError):
        lstm_of({name: array for name, array in stored.items() if not name.startswith("forwards.")})
