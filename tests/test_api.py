import itertools
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import GERMAN, ROOT, srt

from sltclean import Cleaner, InputError, OptionError, SltcleanError


def test_tag_says_what_went_and_why(en):
    tagged = en.tag("😀 A a, um, cat\tuh")
    assert tagged.clean == "😀 A cat\t"
    assert [(r.start, r.end, r.text, r.kind) for r in tagged.removals] == [
        (2, 3, "A", "copy"),
        (7, 9, "um", "filler"),
        (15, 17, "uh", "filler"),
    ]
    assert "discourse" not in tagged.removals[0].to_dict()
    assert tagged.removals[1].to_dict()["discourse"] is False


def test_discourse_markers_are_told_from_hesitations(en):
    removals = en.tag("They were, you know, uh, late.").removals
    assert [(r.text, r.discourse) for r in removals] == [("you know", True), ("uh", False)]


def test_clean_many_is_lazy(en):
    assert list(itertools.islice(en.clean_many(itertools.repeat("uh yes\n")), 2)) == ["yes\n"] * 2


def test_clean_tokens_returns_the_tokens_it_was_given(de):
    assert de.clean_tokens(["Äh", ",", "New York", "", "ist", "äh", "groß", "ähm"]) == ["New York", "", "ist", "groß"]
    assert de.clean_tokens([]) == []


@pytest.mark.parametrize("name", ["DE", "de-DE", "de_AT.UTF-8"])
def test_language_names(name):
    assert Cleaner(name).language == "de"


@pytest.mark.parametrize(
    "arguments",
    [
        {},
        {"language": "fr"},
        {"language": "../en"},
        {"language": 3},
        {"language": "en", "keep": ["verbs"]},
        {"language": "en", "protect": ["("]},
        {"language": "en", "threshold": 1.5},
        {"language": "en", "threshold": float("nan")},
        {"language": "en", "model": 3},
    ],
)
def test_bad_settings_raise_in_the_constructor(arguments):
    with pytest.raises(OptionError):
        Cleaner(**arguments)


@pytest.mark.parametrize(
    "method, value", [("clean", b"uh"), ("tag", None), ("clean_many", "uh"), ("clean_tokens", "uh")]
)
def test_wrong_types_raise_our_own_error(en, method, value):
    with pytest.raises(InputError) as caught:
        getattr(en, method)(value)
    assert isinstance(caught.value, SltcleanError)


def test_a_pickle_keeps_the_settings_and_not_the_shipped_model():
    pickled = pickle.dumps(Cleaner("en", keep=["copy"], protect=["erm"]))
    assert len(pickled) < 2000
    assert pickle.loads(pickled).clean("the the erm uh end") == "the the erm end"


def test_a_pickle_does_not_need_the_models_folder(tmp_path):
    folder = shutil.copytree(ROOT / "tests/fixtures/model-format-1", tmp_path / "model")
    pickled = pickle.dumps(Cleaner(model=folder))
    shutil.rmtree(folder)
    assert pickle.loads(pickled).clean("the uh end") == "the end"


def test_threads_share_a_cleaner(en):
    lines = [f"Um, we we saw word{n} in the, in the text." for n in range(3000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(en.clean, lines)) == [f"We saw word{n} in the text." for n in range(3000)]


def test_clean_file_writes_any_format_and_counts(tmp_path, en):
    source, target = tmp_path / "a.srt", tmp_path / "b.srt"
    source.write_text(srt("Um, we we go."))
    assert en.clean_file(str(source), target).removals == {"filler": 1, "copy": 1, "non-copy": 0}
    assert target.read_text() == srt("We go.")
    source.write_text("uh\tuh one\n")
    en.clean_file(source, target, format="text", field=2)
    assert target.read_text() == "uh\tone\n"
    for arguments, words in [((source, source), "is the input"), ((source, target, "doc"), "unknown format")]:
        with pytest.raises(OptionError, match=words):
            en.clean_file(*arguments)
    with pytest.raises(InputError, match="line 1"):
        en.clean_file(source, target)
    assert target.read_text() == "uh\tone\n"


def test_clean_result_returns_a_copy_in_the_same_shape(en):
    def result(text):
        return {"text": text, "chunks": [{"timestamp": (np.float32(0.5), None), "text": text}]}

    given = result(" Um, we we go.")
    assert en.clean_result(given) == result(" We go.") and given == result(" Um, we we go.")
    for wrong in ("Um, hi.", {"text": object()}, {"version": 3}):
        with pytest.raises(InputError):
            en.clean_result(wrong)


def test_the_library_logs_the_other_language(en, caplog):
    en.clean_result({"text": GERMAN[0], "language": "de"})
    assert "says that it is German" in caplog.text
