"""Holds the accuracy that the shipped models have reached. These tests need the corpora."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import COMMAND, run

from recipes import corpora, parser_table, scores
from sltclean import Cleaner
from sltclean.train.steps import Progress
from sltclean.train.units import core

# Just under what has been reached, since the last digits of a score differ between processors.
LEAST_F1 = {
    "Switchboard, benchmark form": 82.8,
    "Switchboard, as transcribed": 85.0,
    "AMI": 76.4,
    "DUEL": 68.9,
    "DISCO": 91.0,
}
MOST_HARM = {"en": 0.8, "de": 0.8}
MOST_HARM_BESIDE_A_HESITATION = {"en": 2.0, "de": 1.3}
MOST_EDITOR_DISTANCE = 12.3


@pytest.fixture
def outside_scorer(data):
    if not (data.parent / "tools/score.py").exists():
        pytest.skip("needs tools/score.py beside the corpora")

    def score(*arguments):
        return subprocess.run(
            [sys.executable, data.parent / "tools/score.py", *arguments], capture_output=True, text=True
        )

    return score


@pytest.mark.parametrize("name", LEAST_F1)
def test_f1(data, name):
    assert scores.detection(Cleaner(scores.DETECTION[name][0]), data, name, "test").f1 >= LEAST_F1[name]


@pytest.mark.parametrize("language", MOST_HARM)
def test_harm(data, language):
    assert scores.harm(Cleaner(language), data, "test") <= MOST_HARM[language]
    assert scores.harm_beside_a_hesitation(Cleaner(language), data, "test") <= MOST_HARM_BESIDE_A_HESITATION[language]


def test_editor_distance(en, data):
    assert scores.editor_distance(en, data, "test") <= MOST_EDITOR_DISTANCE


def test_the_cascade_alone(data):
    results = {"M6, as shipped": parser_table.Result()}
    parser_table.run(*(parser_table.read_split(data, split) for split in ("train", "test")), results, Progress())
    assert results["M6, as shipped"].edits.f1 >= 82.6 and results["M6, as shipped"].uas >= 89.5


def test_the_cases(data, outside_scorer):
    cases = data.parent / "cases/cases.jsonl"
    done = outside_scorer("cases", cases, "--skip", "subtitles", "--min", "100", "--", *COMMAND)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    "measure, corpus, language, options",
    [("edit", "ami", "en", []), ("edit", "duel", "de", ["--benchmark"]), ("removal", "disco-de", "de", [])],
)
def test_evaluate_agrees_with_the_outside_scorer(data, outside_scorer, measure, corpus, language, options):
    file = data / f"labelled/{corpus}.dev.jsonl.xz"
    ours = json.loads(run("evaluate", "-l", language, "--json", *options, file).stdout)[measure]
    theirs = outside_scorer(measure, file, *options, "--", *COMMAND, *["tag"] * (measure == "edit"), "-l", language)
    assert theirs.stdout.strip() == "P {precision:.1f} R {recall:.1f} F1 {f1:.1f}".format(**ours)


def test_the_moses_chain_keeps_the_same_words(data):
    sacremoses = [Path(sys.executable).parent / "sacremoses", "-l", "en", "-q"]

    def piped(text, *commands):
        for command in commands:
            text = subprocess.run(command, input=text, capture_output=True, check=True).stdout
        return [core(line) for line in text.decode().split("\n")]

    for file in sorted(data.glob("earnings22/*.txt"))[::40]:
        call, clean = file.read_bytes(), [*COMMAND, "-l", "en"]
        chain = piped(
            call, [*sacremoses, "normalize", "tokenize"], [*clean, "--tokenized"], [*sacremoses, "detokenize"]
        )
        raw = piped(call, clean)
        assert raw != piped(call)
        assert sum(a == b for a, b in zip(chain, raw, strict=True)) >= 0.99 * len(raw), file.name


def test_no_held_out_sentence_is_training_prose(data):
    fluent = {core(line) for line in (data / "fluent/de.test.txt").read_text().splitlines()}
    assert fluent <= corpora.held_out_lines(data, "de")
    assert not fluent & {core(pair["de"]) for pair in corpora.parallel_text(data)}
