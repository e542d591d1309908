"""The fetching of corpora, with a tiny repository as upstream."""

import json
import lzma
import os
import re
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT
from corpus_needs import NEEDS, reason_to_skip

from recipes.corpora import catalogue, duel, fetch, nict, rev
from recipes.corpora.corpus import Corpus, Registry, checksum
from sltclean.errors import InputError, OptionError

UPSTREAM = {"a/one.txt": b"one\r\n", "b/two.txt": b"two\n", "huge.bin": b"x", ".gitattributes": b"b/* eol=crlf\n"}


def git(folder, *arguments):
    command = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def write(folder, files):
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)


@pytest.fixture
def get(tmp_path, monkeypatch, capsys):
    """Runs the command on two corpora that share a repository, and gives what it said."""
    upstream = tmp_path / "upstream"
    write(upstream, UPSTREAM)
    for step in (["init"], ["add", "."], ["commit", "-m", "Add the corpora"]):
        git(upstream, *step)
    # As in a partial copy: fetching more than is needed fails.
    huge = git(upstream, "rev-parse", "HEAD:huge.bin")
    (upstream / f".git/objects/{huge[:2]}/{huge[2:]}").unlink()
    pin = {"url": upstream.as_uri(), "commit": git(upstream, "rev-parse", "HEAD")}
    sources = {name: pin | {"paths": [f"/{name}/"], "terms": f"Terms of {name}."} for name in "ab"}
    corpora = {
        "first": Corpus(["a"], lambda a: {"x/1.jsonl.xz": [{"ö": (a / "a/one.txt").read_bytes().decode()}]}),
        "second": Corpus(["b"], lambda b: {"y/2.txt": (b / "b/two.txt").read_bytes()}),
    }
    checksums = {
        "first": {"x/1.jsonl.xz": checksum('{"ö":"one\\r\\n"}\n'.encode())},
        "second": {"y/2.txt": checksum(b"two\n")},
    }
    write(tmp_path, {"sources": json.dumps(sources).encode(), "checksums": json.dumps(checksums).encode()})
    registry = Registry(corpora, tmp_path / "sources", tmp_path / "checksums")
    monkeypatch.setattr(catalogue, "REGISTRIES", [registry])
    monkeypatch.setattr(catalogue, "REGISTRY_OF", dict.fromkeys(corpora, registry))

    def run(*arguments, mirrors="{}"):
        (tmp_path / "mirrors").write_text(mirrors)
        options = ["-o", str(tmp_path / "data"), "--mirrors", str(tmp_path / "mirrors")]
        fetch.data.main([*arguments, *options], standalone_mode=False)
        return capsys.readouterr().err

    return run


def test_one_checkout_serves_two_corpora_and_a_second_run_only_states_the_terms(get, tmp_path):
    assert get().count("fetching") == 1
    assert json.loads(lzma.decompress((tmp_path / "data/x/1.jsonl.xz").read_bytes())) == {"ö": "one\r\n"}
    assert (tmp_path / "data/y/2.txt").read_bytes() == b"two\n"
    assert get(mirrors='{"a": {"url": "/moved"}}') == "sltclean: Terms of a.\nsltclean: Terms of b.\n"


def test_a_pattern_fetches_its_corpus_alone_and_a_lost_file_comes_back(get, tmp_path):
    for _ in range(2):
        assert "Terms of a" not in get("y/*")
        (tmp_path / "data/y/2.txt").unlink()
    assert not (tmp_path / "data/x").exists()
    with pytest.raises(OptionError, match="choose from first, second"):
        get("z/*")


def test_other_content_is_refused_until_it_is_recorded(get, tmp_path):
    get("second")
    (tmp_path / "checksums").write_text('{"second": {"y/2.txt": "0"}}')
    with pytest.raises(InputError, match=r"y/2\.txt of second does not come out with its pinned checksum"):
        get("second")
    get("second", "--record")
    assert json.loads((tmp_path / "checksums").read_text()) == {"second": {"y/2.txt": checksum(b"two\n")}}


def test_a_missing_repository_does_not_cost_the_other_corpus(get, tmp_path):
    with pytest.raises(InputError, match="could not get first;"):
        get(mirrors=json.dumps({"a": {"url": (tmp_path / "none").as_uri()}}))
    assert sorted(path.name for path in tmp_path.glob("data/*/*")) == ["2.txt", "second.txt"]


@pytest.mark.parametrize(
    "mirrors, message",
    [
        ("{", "line 1"),
        ("[]", "must hold an object"),
        ('{"c": {}}', "no source is called c"),
        ('{"a": "/a"}', "a must be an object"),
        ('{"a": {"uri": "/a"}}', "unknown field uri"),
        ('{"a": {"commit": 1}}', "must be strings"),
    ],
)
def test_bad_mirrors(get, mirrors, message):
    with pytest.raises(InputError, match=message):
        get(mirrors=mirrors)


def test_everything_is_pinned_once():
    names = [name for registry in catalogue.REGISTRIES for name in json.loads(registry.sources.read_bytes())]
    corpora = {name: own for registry in catalogue.REGISTRIES for name, own in registry.corpora.items()}
    pinned = [(name, own) for registry in catalogue.REGISTRIES for name, own in registry.read_checksums().items()]
    assert sorted(names) == sorted({source for corpus in corpora.values() for source in corpus.sources})
    assert sorted(name for name, _ in pinned) == sorted(corpora)
    assert sum(len(own) for _, own in pinned) == len(catalogue.pinned_files())
    assert all(re.fullmatch("[0-9a-f]{40}", source.commit) for source in catalogue.read_sources().values())


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_every_recipe_fetches_known_corpora_unless_it_is_given_a_folder():
    recipes = re.findall(r"^([a-z-]+):.*\n(?:\t.*\n)*?\t.*(?:--data|call both)", (ROOT / "Makefile").read_text(), re.M)

    def fetches(*variables):
        # An outer make would hand its DATA down.
        command = ["make", "-n", *recipes, *variables]
        plan = subprocess.check_output(command, cwd=ROOT, env={"PATH": os.environ["PATH"]}, text=True)
        return [re.findall("'(.*?)'", line) for line in plan.splitlines() if "corpora.fetch" in line]

    assert len(fetches()) == len(recipes) > 12 and not fetches("DATA=corpora")
    assert all(map(catalogue.corpora_for, fetches()))


def test_a_test_runs_as_soon_as_its_own_corpora_are_there(tmp_path):
    write(tmp_path, {"data/labelled/duel.test.jsonl.xz": b"", "cases/own.jsonl": b""})
    assert reason_to_skip(tmp_path / "data", ["labelled/duel.test.*", "../cases/*"]) is None
    assert "make data" in reason_to_skip(tmp_path / "data", ["labelled/duel.*"])
    assert "not public" in reason_to_skip(None, ["labelled/duel.*", "../cases/*"])
    tests = "".join(file.read_text() for file in ROOT.glob("tests/test_*.py"))
    assert [name for name in NEEDS if f"def {name}(" not in tests] == []


def test_skipped_tests_are_counted_across_workers(tmp_path):
    pytest.importorskip("xdist")
    tests = b"def test_a(data): ...\ndef test_b(data): ...\ndef test_the_cases(data): ...\n"
    write(tmp_path, {"test_some.py": tests})
    plugins = ["-p", "xdist", "-p", "corpus_needs", "-n", "1"]
    environment = {"PYTHONPATH": f"{ROOT}{os.pathsep}{ROOT / 'tests'}", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-q", *plugins]
    said = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)
    assert "Skipped 2 accuracy tests for lack of corpora; `make data`" in said
    assert "Skipped 1 accuracy test for lack of files that are not public" in said


@pytest.mark.parametrize(
    "turn, expected",
    [
        ("<F>Er</F> <R>I</R> I <SC?>go</SC?> went <nvs>laughter</nvs> .", ("Er I I go went.", "FEOEO")),
        ("<F>Well,</F> <SC>a <F>mm</F></SC> the end", ("Well, a mm the end", "DEFOO")),
        ("I like <JP>natto</JP>", None),
        ("<R>never closed", None),
        ("<..></..>", None),
    ],
)
def test_a_learners_turn(turn, expected):
    row = nict.labelled_turn(turn)
    assert (row and (" ".join(row["words"]), row["labels"])) == expected


def test_earnings_calls_are_cut_at_full_stops_and_speakers_and_some_are_kept_back(tmp_path):
    table = b'token|speaker|punctuation|prepunctuation\nSo|1|,|\nyes|1|.|"\nAnd|1||\nNo|2|!|\n'
    write(tmp_path / "earnings22/transcripts/nlp_references", {"1.nlp": table, "4453225.nlp": table})
    assert rev.convert_earnings_calls(tmp_path) == {"earnings22/1.txt": ['So, "yes.', "And", "No!"]}


def test_pentoref_is_put_in_order_of_time_without_its_doubles(tmp_path):
    def tier(name, slot, *texts):
        start = f'<ALIGNABLE_ANNOTATION TIME_SLOT_REF1="{slot}" TIME_SLOT_REF2="c">'
        said = (f"{start}<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION>" for text in texts)
        return f'<TIER TIER_ID="{name}">{"".join(said)}</TIER>'

    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="{name}" TIME_VALUE="{n}"/>' for n, name in enumerate("abc", 9))
    tiers = tier("A-utts", "b", "ja", "ja") + tier("B-utts", "a", "(der + {F äh} das) T") + tier("lh", "a", "move")
    folder = tmp_path / "PENTOCV_PENTOREF/derived_data/transcription_annotation"
    write(folder, {"r1/r1.eaf": f"<D>{slots}{tiers}</D>".encode()})
    [rows] = duel.convert_pentoref(tmp_path).values()
    assert [(row["speaker"], row["labels"]) for row in rows] == [("B", "EFOO"), ("A", "O")]
