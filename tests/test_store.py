import hashlib
import io
import json
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from conftest import FIXTURES, ROOT, assert_fails, run

from sltclean import Cleaner, ModelError, OptionError
from sltclean.models import store
from sltclean.models.detectors import DETECTORS
from sltclean.models.parts import CRF_PARTS, PARTS
from sltclean.text.lexicon import Lexicon


@pytest.fixture
def model(tmp_path):
    return shutil.copytree(FIXTURES / "model-format-1", tmp_path / "model")


def change_manifest(folder, **fields):
    manifest = json.loads((folder / "manifest.json").read_text())
    (folder / "manifest.json").write_text(json.dumps({**manifest, **fields}))
    return manifest


def change_array(folder, part, name, change):
    """Damage that the checksums do not show."""
    arrays = store.unpack_part((folder / f"{part}.npz").read_bytes())
    data = store.pack_part({**arrays, name: change(arrays[name])})
    (folder / f"{part}.npz").write_bytes(data)
    checksums = change_manifest(folder)["checksums"]
    change_manifest(folder, checksums={**checksums, f"{part}.npz": hashlib.sha256(data).hexdigest()})


def test_a_model_of_format_1_scores_as_it_did_when_it_was_stored():
    """Every later release must pass this unchanged: it holds the hashes and the feature templates in place."""
    cleaner = Cleaner(model=FIXTURES / "model-format-1")
    for row in map(json.loads, (FIXTURES / "model-format-1.scores.jsonl").read_text().splitlines()):
        fluent = cleaner.model.detector.probabilities(cleaner.model.splitter.split(row["text"]))[:, 0]
        assert fluent.tolist() == pytest.approx(row["fluent"], abs=1e-3)


@pytest.mark.parametrize("detector", DETECTORS)
def test_a_model_of_format_2_scores_as_it_did_when_it_was_stored(detector, tmp_path):
    """The fixture has a gate, a calibration and the parts of every detector."""
    folder = shutil.copytree(FIXTURES / "model-format-2", tmp_path / "model")
    change_manifest(folder, detector=detector)
    model = store.load_model(folder)
    rows = map(json.loads, (FIXTURES / "model-format-2.scores.jsonl").read_text().splitlines())
    stored = {row["text"]: row["fluent"] for row in rows if row["detector"] == detector}
    assert stored and model.thresholds["short"] == 0.3
    for text, fluent in stored.items():
        # Processors round a transformer's activations differently.
        close = pytest.approx(fluent, abs=0.02 if detector == "transformer" else 1e-3)
        assert model.detector.probabilities(model.splitter.split(text))[:, 0].tolist() == close


@pytest.mark.parametrize("name, change", [("keys", lambda array: array[1:]), ("weights", lambda a: np.tile(a, 2))])
def test_a_gate_that_does_not_fit_is_refused(tmp_path, name, change):
    folder = shutil.copytree(FIXTURES / "model-format-2", tmp_path / "model")
    change_array(folder, "gate", name, change)
    with pytest.raises(ModelError, match="damaged"):
        Cleaner(model=folder)


def test_saving_again_gives_the_same_files(model, tmp_path):
    store.save_model(store.load_model(model), tmp_path / "once")
    store.save_model(store.load_model(tmp_path / "once"), model)
    assert all(file.read_bytes() == (model / file.name).read_bytes() for file in (tmp_path / "once").iterdir())


def test_saving_never_replaces_other_files(model, tmp_path):
    with pytest.raises(OptionError, match="something other than a model"):
        store.save_model(store.load_model(model), tmp_path)


@pytest.mark.parametrize("name", ["manifest.json", *(f"{part}.npz" for part in (*PARTS, "crf"))])
def test_a_truncated_or_missing_file(model, name):
    (model / name).write_bytes((model / name).read_bytes()[:-20])
    with pytest.raises(ModelError, match="damaged"):
        Cleaner(model=model)
    (model / name).unlink()
    with pytest.raises(ModelError, match=name):
        Cleaner(model=model)


@pytest.mark.parametrize(
    "fields",
    [
        {"language": 1},
        {"thresholds": {"usual": "x"}},
        {"thresholds": {"unheard of": 0.5}},
        {"lexicon": []},
        {"asking": {"crf": "no"}},
        {"asking": {"unheard of": 0}},
        {"lexicon": {"hesitations": ["("]}},
        {"checksums": {}},
    ],
)
def test_a_damaged_manifest(model, fields):
    change_manifest(model, **fields)
    with pytest.raises(ModelError, match="damaged"):
        Cleaner(model=model)


@pytest.mark.parametrize(
    "part, name, change",
    [
        ("crf", "weights", lambda array: array[:-1]),
        ("crf", "weights", lambda array: array[:, :-1]),
        ("crf", "weights", lambda array: array.astype(float)),
        ("crf", "transitions", lambda array: array * np.nan),
        ("crf", "labels", lambda array: np.array(["what"] * len(array))),
        ("crf", "scale", lambda array: array * np.inf),
        ("tagger", "weights", lambda array: np.tile(array, 200)),
        ("tagger", "tags", lambda array: array[1:]),
        ("cascade", "C5.state.weights", lambda array: array[:, :3]),
        ("cascade", "C6.span.weights", lambda array: np.tile(array, 2)),
        ("cascade", "C4.state.keys", lambda array: array[1:]),
        ("commas", "weights", lambda array: np.tile(array, 2)),
        ("phrases", "translations", lambda array: array[:, :2]),
        ("word-lm", "values", lambda array: array[1:]),
        ("vocabulary", "keys", lambda array: array.reshape(1, -1)),
    ],
)
def test_arrays_that_do_not_fit_are_refused(model, part, name, change):
    change_array(model, part, name, change)
    with pytest.raises(ModelError, match=rf"damaged \(its {part} "):
        Cleaner(model=model)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("version", [1, 2])
def test_arrays_of_noise_give_poor_results_and_no_crash(tmp_path, version, seed):
    rng, model = np.random.default_rng(seed), shutil.copytree(FIXTURES / f"model-format-{version}", tmp_path / "model")
    for part in sorted(file.stem for file in model.glob("*.npz")):
        for name, array in store.unpack_part((model / f"{part}.npz").read_bytes()).items():
            if array.dtype.kind in "iu" and (seed or not name.endswith("keys")) and rng.random() < 0.7:
                noise = np.frombuffer(rng.bytes(array.nbytes), array.dtype).reshape(array.shape)
                change_array(model, part, name, lambda _, noise=noise: noise)
    cleaner = Cleaner(model=model)
    for line in (ROOT / "docs/demo/lecture.en.txt").read_text().splitlines():
        assert all(0 <= removal.score <= 1 for removal in cleaner.tag(line).removals)
        assert cleaner.parse(line).count("\troot\t") == 1


def test_a_newer_format_says_to_upgrade(model):
    change_manifest(model, format_version=store.FORMAT_VERSION + 1)
    assert_fails(run("--model", model), 1, "upgrade sltclean")


def test_a_shipped_model_reads_its_crf_only_when_asked(monkeypatch):
    read, original = [], store._read_part
    monkeypatch.setattr(store, "_read_part", lambda file, checksum: read.append(file.stem) or original(file, checksum))
    cleaner = Cleaner(model=store.load_model(Path(store.__file__).parent / "en", store.ShippedModel))
    assert cleaner.clean("We we, uh, start.") == "We start." and not set(read) & set(CRF_PARTS)
    assert "\troot\t" in cleaner.parse("We start.") and set(read) >= set(CRF_PARTS)


def test_a_model_of_another_language(model):
    assert_fails(run("--model", model, "-l", "de"), 2, "is for en")


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_shipped_model_is_small_and_has_todays_lexicons(language):
    assert sum(file.stat().st_size for file in (ROOT / "sltclean/models" / language).iterdir()) <= 15_000_000
    assert store.shipped_model(language).lexicon.lists == Lexicon.from_folder(ROOT / "lexicons" / language).lists


def array_header(shape, dtype="<u4"):
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), {"descr": dtype, "fortran_order": False, "shape": shape})
    return file.getvalue()


def archive_of(content, method=zipfile.ZIP_DEFLATED, claimed=None):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("keys.npy", content)
        archive.infolist()[0].file_size = claimed or len(content)
    return file.getvalue()


@pytest.mark.parametrize(
    "data, words",
    [
        (archive_of(array_header((1 << 30,))), "would unpack to 4,096 MiB"),
        (archive_of(array_header((1,)), claimed=3 << 30), "would unpack to 3,072 MiB"),
        (archive_of(array_header((1 << 40, 0))), "would unpack"),
        (archive_of(array_header((1 << 40,), "<U0")), "would unpack"),
        (archive_of(array_header((0,)), zipfile.ZIP_BZIP2), "its commas"),
        (archive_of(b"no array"), "its commas"),
        (array_header((1 << 40,)) + archive_of(array_header((0,))), "its commas"),
    ],
    ids=["array", "entry", "empty rows", "empty strings", "bzip2", "no array", "no archive"],
)
def test_a_part_is_refused_from_its_headers(model, monkeypatch, data, words):
    (model / "commas.npz").write_bytes(data)
    change_manifest(model, checksums={"commas.npz": hashlib.sha256(data).hexdigest()})
    monkeypatch.setattr(store, "unpack_part", lambda _: pytest.fail("it was unpacked"))
    with pytest.raises(ModelError, match=words):
        store.load_model(model)


def test_a_network_that_would_unpack_to_far_too_much_is_refused():
    import gzip

    from sltclean.models import archives

    assert archives.decompressed(archives.compressed(b"weights")) == gzip.decompress(archives.compressed(b"weights"))
    with pytest.raises(ValueError, match="too large"):
        archives.decompressed(gzip.compress(bytes(100 << 20), 1))
