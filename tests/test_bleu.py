import json
import lzma
import os
import subprocess
import sys
import tarfile

import pytest
from conftest import ROOT, assert_fails

from recipes.experiments import crossval
from recipes.experiments.bleu_conversation import oracle_text
from recipes.experiments.translation.experiment import removal_counts
from sltclean.text.labelled_files import parse_markup

SOURCES = [
    "Ähm, das Haus ist ist sehr groß.",
    "Wir gehen, äh, morgen in in die Stadt.",
    "Der Hund schläft im Garten.",
    "Äh.",
]
ORACLE = ["Das Haus ist sehr groß.", "Wir gehen morgen in die Stadt.", "Der Hund schläft im Garten.", ""]
ENGLISH = ["The house is very large.", "We go to the city tomorrow.", "The dog sleeps in the garden.", ""]


def recipe(name, *arguments):
    return subprocess.run(
        [sys.executable, "-m", f"recipes.{name}", *map(str, arguments)], cwd=ROOT, capture_output=True
    )


@pytest.fixture
def files(tmp_path):
    for name, lines in {"src": SOURCES, "oracle": ORACLE, "ref": ENGLISH}.items():
        (tmp_path / name).write_text("".join(f"{line}\n" for line in lines))
    return tmp_path


def table_of(done):
    assert done.returncode == 0, done.stderr.decode()
    rows = (line.split() for line in done.stdout.decode().splitlines())
    return {row[0]: float(row[1]) for row in rows if len(row) == 8 and row[1][0].isdigit()}


def with_decoder(files, command, *more):
    return recipe(
        "experiments.bleu",
        "--src",
        files / "src",
        "--ref",
        files / "oracle",
        "--work",
        files,
        "--decoder",
        command,
        *more,
    )


def test_make_bleu_with_a_real_model_and_a_second_run_from_the_cache(files):
    own = [f"{name.upper()}={files / name}" for name in ("src", "ref", "oracle")]
    command = [
        "make",
        "-s",
        "bleu",
        *own,
        "MT_MODEL=google/flan-t5-small",
        f"WORK={files}",
        f"VENV={os.path.relpath(sys.prefix, ROOT)}",
    ]
    table = table_of(subprocess.run(command, cwd=ROOT, capture_output=True))
    assert list(table) == ["baseline", "no-uh", "detected", "accurate", "oracle"]
    assert table["baseline"] < table["detected"] == table["oracle"] and table["oracle"] > 10
    results = json.loads((files / "bleu/own.json").read_text())
    assert results["conditions"]["detected"]["correct"] == 5 and "nrefs:1|bs:1000" in results["signatures"]["BLEU"]
    assert (files / "bleu/own.png").read_bytes().startswith(b"\x89PNG")
    assert "Das Haus ist sehr groß." in (files / "bleu/own.sentences.txt").read_text()

    (converted,) = (files / "bleu/models").iterdir()
    again = recipe(
        "experiments.bleu",
        "--src",
        files / "src",
        "--ref",
        files / "ref",
        "--work",
        files / "bleu",
        "--mt-model",
        converted,
    )
    assert b"translating 0 new" in again.stderr and table_of(again) == {k: v for k, v in table.items() if k != "oracle"}


def test_a_decoder_runs_in_the_moses_chain_and_sees_each_sentence_once(files):
    done = with_decoder(files, f"tee -a '{files}/seen'", "--model", "default", "--oracle", files / "oracle")
    assert table_of(done)["detected"] == 100
    seen = (files / "seen").read_text().splitlines()
    assert len(seen) == len(set(seen)) and any(line.endswith("morgen in die Stadt .") for line in seen)


@pytest.mark.parametrize(
    "command, words", [("echo broken >&2; exit 3", "status 3 (broken)"), ("head -n 2", "returned 2 lines for")]
)
def test_a_bad_decoder_stops_the_recipe(files, command, words):
    done = with_decoder(files, command, "--model", "default")
    assert done.returncode == 1 and words in done.stderr.decode().splitlines()[-1] and not done.stdout


def test_files_of_different_lengths(files):
    (files / "oracle").write_text("one line\n")
    assert_fails(with_decoder(files, "cat"), 1, "has 1 lines")


def test_counts_of_removed_words():
    sources, oracle = ["a a b uh c", "x y", "p q"], ["a b c", "x y", "q p"]
    assert removal_counts(sources, oracle, ["a b uh", "x y", "p"]) == (1, 1)


def test_the_oracle_of_a_conversation_is_mended(en):
    assert oracle_text(parse_markup("{D Well,} [ we, + {F uh,} we ] left."), en.model) == "We left."


def test_conversation_says_that_it_measures_agreement(tmp_path):
    unit = {"words": "Wir wir gehen äh morgen in die Stadt".split(), "labels": "EOOFOOOO"}  # noqa: SIM905
    (tmp_path / "labelled").mkdir()
    (tmp_path / "labelled/duel.test.jsonl.xz").write_bytes(lzma.compress(json.dumps(unit).encode()))
    done = recipe(
        "experiments.bleu_conversation", "--data", tmp_path, "--work", tmp_path, "--corpus", "duel", "--decoder", "cat"
    )
    assert table_of(done)["oracle"] == 100 and b"scores 100 by construction" in done.stdout


def test_the_two_crfs_differ_in_their_semantic_parts(de):
    lines = (ROOT / "recipes/sentences/de/disfluent.txt").read_text().splitlines()[:120]
    baseline, extended = crossval.fold_models(list(map(parse_markup, lines)), de.model).values()
    assert not len(baseline.parts["phrases"]["keys"]) and not (baseline.parts["vocabulary"]["values"] & 0xFF).any()
    assert len(extended.parts["phrases"]["keys"]) and (extended.parts["vocabulary"]["values"] & 0xFF).any()
    assert baseline.extractor.cascade is extended.extractor.cascade is None


def test_fetched_corpora_equal_the_labelled_ones(data, tmp_path):
    mirrors = {}
    for name, archive in {"switchboard": "swda", "ami": "ami", "duel": "duel", "disco-de": "disco"}.items():
        with tarfile.open(data / f"upstream/{archive}.tar.xz") as tar:
            tar.extractall(tmp_path / archive, filter="data")
        git = ["git", "-C", tmp_path / archive, "-c", "user.name=test", "-c", "user.email=", "-c", "core.compression=0"]
        for step in (["init"], ["add", "."], ["commit", "-m", "Add the corpus"]):
            subprocess.run([*git, *step], check=True, capture_output=True)
        commit = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
        mirrors[name] = {"url": (tmp_path / archive).as_uri(), "commit": commit}
    (tmp_path / "mirrors").write_text(json.dumps(mirrors))
    command = ["corpora.fetch", *mirrors, "-o", tmp_path / "data", "--mirrors", tmp_path / "mirrors"]
    done = recipe(*command)
    assert done.returncode == 0 and b"non-commercial" in done.stderr, done.stderr
    made = [file.relative_to(tmp_path / "data") for file in tmp_path.glob("data/*/*.xz")]
    assert len(made) == 18
    for file in made:
        assert lzma.decompress((tmp_path / "data" / file).read_bytes()) == lzma.decompress((data / file).read_bytes())
    assert b"fetching" not in recipe(*command).stderr


def test_a_repository_that_is_not_there(tmp_path):
    (tmp_path / "mirrors").write_text(json.dumps({"duel": {"url": (tmp_path / "none").as_uri()}}))
    done = recipe("corpora.fetch", "duel", "-o", tmp_path / "data", "--mirrors", tmp_path / "mirrors")
    assert done.returncode == 1 and b"cannot fetch" in done.stderr and not (tmp_path / "data").exists()
