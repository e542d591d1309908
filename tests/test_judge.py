import json
import shutil

import numpy as np
import pytest
from conftest import FIXTURES, ROOT, run

from recipes.training import lectures, mixture
from sltclean import Cleaner, InputError, ModelError
from sltclean.decide.cut_features import NAMES
from sltclean.decide.judge import Judge
from sltclean.decide.rivals import winners
from sltclean.detectors.base import COPY, FILLER, Span
from sltclean.models import store
from sltclean.models.model import Model
from sltclean.models.parts import forest_of
from sltclean.train import judging


def test_the_exported_forest_computes_what_lightgbm_has_learned():
    rows = np.random.default_rng(0).random((2000, len(NAMES)), dtype=np.float32)
    worth = (rows[:, 0] * (rows[:, 40] > 0.5)).astype(np.float32)
    found = forest_of(judging.train_forest(judging.Cuts(rows, worth))).chances(rows)
    assert found == pytest.approx(judging.boosted(judging.Cuts(rows, worth)).predict(rows), abs=1e-4)
    assert np.abs(found - worth).mean() < 0.05


@pytest.mark.parametrize(
    "letters, breaks, start, end, kind, worth",
    [
        ("OEEFOO", {3}, 1, 3, COPY, 1),
        ("OEFEOO", {2, 4}, 1, 4, COPY, 1),
        ("OEEOO", {2, 3}, 2, 3, COPY, 0.85),
        ("OEEOO", {3}, 2, 3, COPY, 0.4),
        ("OEEOO", {3}, 0, 3, COPY, 0.2),
        ("OEOOO", {2}, 1, 4, COPY, 0),
        ("ODDO", set(), 1, 3, FILLER, 1),
        ("OPOO", set(), 1, 2, FILLER, 0),
        ("OE?O", set(), 1, 3, COPY, None),
    ],
)
def test_what_a_cut_is_worth(letters, breaks, start, end, kind, worth):
    assert judging.worth_of(list(letters), breaks, start, end, kind) == pytest.approx(worth)


def test_the_best_of_overlapping_cuts_wins():
    whole, half, later = Span(0, 3, COPY, 0.8), Span(2, 3, COPY, 0.6), Span(3, 4, FILLER, 0.2)
    assert winners(5, [half, later, whole]) == [whole, later]


def test_each_feature_has_its_name(en):
    words = en.model.splitter.split("We do not go to the left, uh, to the right.")
    cuts, rows = Judge(en.model.analyser, None).described(words, en.model.witness.evidence_of([words], False)[0])
    own = dict(zip(NAMES, rows[[cut[:2] for cut in cuts].index((4, 7))], strict=True))
    expected = {"length": 3, "leading": 2, "hesitation": 1, "content lost": 1, "negation before": 1, "words after": 3}
    assert {name: own[name] for name in expected} == expected and own["network mean"] == -1


@pytest.mark.parametrize(
    "name, change",
    [
        ("roots", lambda array: array + 10**6),
        ("values", lambda array: array * np.nan),
        ("values", lambda array: array[1:]),
        ("branches", np.zeros_like),
        ("branches", lambda array: array * 1000),
        ("names", lambda array: array[:3]),
        ("names", lambda array: array[::-1]),
    ],
)
def test_a_damaged_judge_is_named(tmp_path, name, change):
    model = store.load_model(FIXTURES / "model-format-3")
    damaged = Model(model.manifest, model.parts)
    damaged.parts = model.parts | {"judge": model.parts["judge"] | {name: change(model.parts["judge"][name])}}
    store.save_model(damaged, tmp_path / "model")
    with pytest.raises(ModelError, match="its judge"):
        Cleaner(model=tmp_path / "model")


def test_a_model_of_format_3_scores_as_it_did_when_it_was_stored():
    """Every later release must pass this unchanged: it holds the proposals and the judge's features in place."""
    model = store.load_model(FIXTURES / "model-format-3")
    for row in map(json.loads, (FIXTURES / "model-format-3.scores.jsonl").read_text().splitlines()):
        words = model.splitter.split(row["text"])
        spans = Judge(model.extractor, model.forest).spans(words, model.witness.evidence_of([words], False)[0])
        assert [value for span in spans for value in span] == pytest.approx(row["spans"], abs=0.02) and spans


def test_a_stored_copy_of_an_earlier_accurate_model_takes_no_judge_from_the_default(tmp_path):
    folder = shutil.copytree(FIXTURES / "model-format-2", tmp_path / "model")
    manifest = json.loads((folder / "manifest.json").read_text())
    own = {name: manifest["checksums"][name] for name in ("network.onnx", "tokenizer.json")}
    (folder / "manifest.json").write_text(
        json.dumps(manifest | {"detector": "transformer", "shares_default": True, "checksums": own})
    )
    cleaner = Cleaner(model=folder)
    assert cleaner.model.forest is None and cleaner.clean("Uh, yes.") == "Yes."


def test_a_user_with_enough_labels_gets_a_judge_of_their_own(tmp_path, en):
    labelled = ROOT / "recipes/sentences/en/disfluent.txt"
    assert run("train", "-q", "-l", "en", labelled, "-o", tmp_path / "model").returncode == 0
    cleaner = Cleaner(model=tmp_path / "model", level="full")
    assert cleaner.model.parts.keys() == en.model.parts.keys()
    assert cleaner.model.parts["judge"]["values"].tolist() != en.model.parts["judge"]["values"].tolist()
    assert cleaner.clean("So we basically look at the, uh, at the cell.") == "We look at the cell."


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_labels_fit_their_lines(data, language):
    units = [unit for origin in lectures.ORIGINS for unit in lectures.labelled_lines(data, language, origin)]
    assert sum(len(unit.words) for unit in units) > 600_000
    assert all(len(unit.words) == len(unit.labels) for unit in units)


def test_labels_for_another_text_are_refused(tmp_path):
    import lzma

    (tmp_path / "speech").mkdir()
    (tmp_path / "speech/coderefinery.en.tsv.xz").write_bytes(lzma.compress(b"talk\tOther words.\n"))
    with pytest.raises(InputError, match="is not the one"):
        list(lectures.labelled_lines(tmp_path, "en", "passages"))


@pytest.mark.parametrize("language", ["en", "de"])
def test_no_written_sentence_is_a_case(data, language):
    held_out = mixture.held_out_lines(data, language)
    for name in ("look-alikes", "corrections"):
        units = mixture.read_labelled(mixture.SENTENCES / language / f"{name}.txt")
        assert [unit.text for unit in units if mixture.core(unit.text) in held_out] == []
