import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import accumulate

import numpy as np
import pytest
from conftest import COMMAND, ROOT, assert_fails, cleaned, run, srt
from hypothesis import given, settings
from hypothesis import strategies as st

from sltclean import Cleaner, ModelError
from sltclean.detectors.base import Calibration
from sltclean.detectors.evidence import BY_NETWORK, NOT_ASKED
from sltclean.features import pieces
from sltclean.models import store
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.parts import file_part
from sltclean.text.labelled_files import parse_markup

LINES = (ROOT / "recipes/sentences/en/disfluent.txt").read_text().splitlines()
SPOKEN = [parse_markup(line).text for line in LINES[:150]]


@pytest.fixture(scope="module")
def accurate():
    return Cleaner("en", model="accurate")


@cache
def encoder_of(cleaner):
    return pieces.Encoder(cleaner.model.parts["tokenizer"]["bytes"].tobytes().decode())


def test_it_finds_a_long_correction(accurate):
    assert accurate.clean("When did the river flood no wait when did the dam break?") == "When did the dam break?"
    assert Cleaner("de", model="accurate").clean("Ähm, wir wir nehmen den Zug.") == "Wir nehmen den Zug."


@pytest.mark.parametrize("model", ["default", "accurate"])
@pytest.mark.parametrize(
    "language, text, expected",
    [
        ("en", "Uh, the non- toxic paint dries slowly.", "The non- toxic paint dries slowly."),
        ("en", "Um, the non- nontoxic paint dries slowly.", "The nontoxic paint dries slowly."),
        ("de", "Äh, das ist ein nicht- linearer Effekt.", "Das ist ein nicht- linearer Effekt."),
    ],
)
def test_no_model_takes_a_prefix_for_a_fragment(model, language, text, expected):
    assert Cleaner(language, model=model).clean(text) == expected


@pytest.mark.parametrize("language", ["en", "de"])
def test_it_is_at_most_35_megabytes(language):
    assert sum(file.stat().st_size for file in (ROOT / "sltclean/models/accurate" / language).iterdir()) <= 35e6


def test_a_lines_result_does_not_depend_on_its_batch(accurate):
    model = accurate.model
    lines = list(map(model.splitter.split, SPOKEN))
    together = model.detector.probabilities_of(lines)
    assert all(
        np.array_equal(rows, model.detector.probabilities(words)) for words, rows in zip(lines, together, strict=True)
    )


def test_a_long_line_goes_through_windows(accurate):
    said = "we measure the speed of light in {} gases and then we compare the the result with the theory because "
    text = "".join(map(said.format, range(2, 32)))
    assert accurate.clean(text) == text.replace("the the ", "the ")


@given(st.lists(st.integers(1, 3), max_size=200))
def test_windows_label_each_word_once_and_with_context(lengths):
    places = list(accumulate(lengths, initial=0))
    windows = list(pieces._overlapping(places, 0, len(lengths)))
    assert [i for _, first, last, _ in windows for i in range(first, last)] == list(range(len(lengths)))
    for left, first, last, right in windows:
        assert places[right] - places[left] + 2 <= pieces.LONGEST_WINDOW
        assert (left == 0 or first - left >= 4) and (right == len(lengths) or right - last >= 4)


@settings(max_examples=60)
@given(st.text(max_size=60))
def test_any_text_gets_probabilities(accurate, text):
    rows = accurate.model.detector.probabilities(accurate.model.splitter.split(text + " um \ud800 x"))
    assert rows.min() >= 0 and rows.sum(axis=1) == pytest.approx(1, abs=1e-4)


def test_every_format_and_flag_works_with_it(accurate):
    assert cleaned(accurate, "srt", srt("We take the", "the road.")) == srt("We take", "the road.")
    assert "reparandum" in accurate.parse("We we go.")
    flags = ["--tokenized", "--decoder", "ilp", "--rescore", "3", "--keep", "filler", "-j", "2"]
    assert run("-l", "en", "--model", "accurate", *flags, stdin="uh , we we go .\n").stdout == b"uh , we go .\n"


def test_it_is_pickled_by_name_and_shared_between_threads(accurate):
    assert len(data := pickle.dumps(accurate)) < 2000
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(pickle.loads(data).clean, SPOKEN[:40])) == list(accurate.clean_many(SPOKEN[:40]))


def test_it_answers_a_live_pipe():
    with subprocess.Popen([*COMMAND, "-l", "en", "--model", "accurate"], stdin=-1, stdout=-1) as process:
        process.stdin.write(b"Um, we we go.\n")
        process.stdin.flush()
        with ThreadPoolExecutor() as thread:
            answer = thread.submit(process.stdout.readline)
            try:
                assert answer.result(60) == b"We go.\n"
            finally:
                process.stdin.close()


def test_it_needs_its_extra_and_no_pytorch():
    def without(module):
        script = f"import sys; sys.modules[{module!r}] = None; from sltclean.cli.main import main; main()"
        return subprocess.run(
            [sys.executable, "-c", script, "-l", "en", "--model", "accurate"], input=b"uh hi", capture_output=True
        )

    assert without("torch").stdout == b"hi"
    assert_fails(without("onnxruntime"), 1, "pip install '.[neural]'")


@pytest.mark.parametrize("part", ["network", "tokenizer"])
def test_a_damaged_part_with_a_right_checksum(accurate, tmp_path, part):
    damaged = Model(accurate.model.manifest, accurate.model.parts)
    damaged.parts = damaged.parts | {part: file_part(damaged.parts[part]["bytes"][:5000].tobytes())}
    store.save_model(damaged, tmp_path / "model", shares_default=True)
    with pytest.raises(ModelError, match="damaged"):
        Cleaner(model=tmp_path / "model")


def test_the_graph_computes_what_the_network_does(accurate):
    import torch

    from sltclean.train.neural.onnx_file import from_onnx

    model = accurate.model
    detector = DETECTORS["transformer"].build(model.extractor, model.parts, Calibration())
    network = from_onnx(model.parts["network"]["bytes"].tobytes()).eval()
    encoder = encoder_of(accurate)
    for words in map(model.splitter.split, ["we went to the to a small town", "it was, uh, it is cold"]):
        (window,) = encoder.windows(words, 0, len(words))
        with torch.no_grad():
            inputs = (torch.tensor(own).long()[None] for own in (window.pieces, window.cues, range(len(window.pieces))))
            fluent = network(*inputs).softmax(-1)[0, window.places, 0].numpy()
        assert detector.network_probabilities([words])[0][window.sources, 0] == pytest.approx(fluent, abs=0.05)


def test_the_network_reads_only_around_doubts_unless_all_is_wanted(accurate):
    fluent = "the river rises in the hills and runs through three small towns before it meets the sea in the far west"
    words = accurate.model.splitter.split(f"{fluent} and it feeds the, sorry, it drains the land around the towns")
    sparing, thorough = (accurate.model.witness.evidence_of([words], own)[0][:, BY_NETWORK] for own in (False, True))
    assert (sparing[:5] == NOT_ASKED).all() and (sparing[-11:-3] >= 0).all() and (thorough >= 0).all()


@given(st.integers(1, 300), st.sets(st.integers(0, 299), max_size=12))
@settings(max_examples=60)
def test_each_wanted_word_is_labelled_by_one_window(accurate, count, wanted):
    words = accurate.model.splitter.split(" ".join((["uh", "unbelievably", "small", "step"] * 75)[:count]))
    windows = list(encoder_of(accurate).windows(words, 0, count, wanted))
    labelled = [source for window in windows for source in window.sources]
    assert labelled == sorted(set(labelled)) and {i for i in wanted if i < count and i % 4} <= set(labelled)
    assert all(len(window.pieces) <= pieces.LONGEST_WINDOW for window in windows)


def test_fine_tuning_learns_a_users_labels_and_resumes(accurate, tmp_path):
    things = ["the engine", "our plan", "this bridge", "my code", "that paper", "the kettle", "your car", "her idea"]
    lines = [f"{thing} is {{D basically}} {state}" for thing in things for state in ("fine", "done", "old", "new")]
    (tmp_path / "labelled").write_text("\n".join([*lines, *(f"{thing} is fine" for thing in things)]))
    command = [
        "train",
        "-l",
        "en",
        "--base",
        "accurate",
        "--passes",
        12,
        tmp_path / "labelled",
        "--work",
        tmp_path / "work",
    ]
    assert b"pass 12 of 12" in run(*command, "-o", tmp_path / "model").stderr
    text = "the door is basically open"
    assert (accurate.clean(text), Cleaner(model=tmp_path / "model").clean(text)) == (text, "the door is open")
    assert b"pass" not in run(*command, "-o", tmp_path / "again").stderr.replace(str(tmp_path).encode(), b"")
    assert (tmp_path / "again/network.onnx.gz").read_bytes() == (tmp_path / "model/network.onnx.gz").read_bytes()
    assert_fails(run(*command, "--speech", tmp_path / "labelled", "-o", tmp_path / "model"), 2, "--text alone")
