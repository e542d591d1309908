"""Holds the accuracy that the shipped models have reached. These tests need the corpora."""

import json
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest
from conftest import COMMAND, run

from recipes.experiments import dialogue_table, ilp_table, parser_table, scores
from recipes.training import mixture
from sltclean import Cleaner
from sltclean.text.units import core
from sltclean.train.steps import Progress

# Just under what has been reached, since the last digits of a score differ between processors.
LEAST_F1 = {
    "default": {
        "Switchboard, benchmark form": 85.4,
        "Switchboard, as transcribed": 84.7,
        "AMI": 79.7,
        "DUEL": 68.4,
        "DISCO": 92.5,
    },
    "accurate": {"Switchboard, benchmark form": 87.4, "AMI": 82.2, "Disfl-QA": 94.1, "DUEL": 71.1, "DISCO": 93.4},
}
MOST_HARM = {("default", "en"): 0.45, ("default", "de"): 0.7, ("accurate", "en"): 0.5, ("accurate", "de"): 0.65}
MOST_HARM_BESIDE_A_HESITATION = {"en": 2.0, "de": 1.05}
MOST_EDITOR_DISTANCE = {"default": 12.2, "accurate": 12.05}


@pytest.fixture
def outside_scorer(data):
    if not (data.parent / "tools/score.py").exists():
        pytest.skip("needs tools/score.py beside the corpora")

    def score(*arguments):
        return subprocess.run(
            [sys.executable, data.parent / "tools/score.py", *arguments], capture_output=True, text=True
        )

    return score


@pytest.mark.parametrize("model, name", [(model, name) for model, own in LEAST_F1.items() for name in own])
def test_f1(data, model, name):
    cleaner = Cleaner(scores.DETECTION[name][0], model=model)
    assert scores.detection(cleaner, data, name, "test").f1 >= LEAST_F1[model][name]


@pytest.mark.parametrize("model, language", MOST_HARM)
def test_harm(data, model, language):
    assert scores.harm(Cleaner(language, model=model), data, "test") <= MOST_HARM[model, language]


@pytest.mark.parametrize("language", MOST_HARM_BESIDE_A_HESITATION)
def test_harm_beside_a_hesitation(data, language):
    assert scores.harm_beside_a_hesitation(Cleaner(language), data, "test") <= MOST_HARM_BESIDE_A_HESITATION[language]


@pytest.mark.parametrize("model", MOST_EDITOR_DISTANCE)
def test_editor_distance(data, model):
    assert scores.editor_distance(Cleaner("en", model=model), data, "test") <= MOST_EDITOR_DISTANCE[model]


@pytest.mark.parametrize("model", LEAST_F1)
def test_an_orators_antithesis_stays(data, model):
    speech = data / "asr-samples/whisper/jfk.srt"
    assert run("-l", "en", "--model", model, speech).stdout == speech.read_bytes()


def test_dialogue_mode_and_rescoring(en, data):
    talks = dialogue_table.conversations(data, "test")
    alone, together = (dialogue_table.detection(talks, en, own) for own in (False, True))
    rescored = dialogue_table.detection(talks, Cleaner("en", rescore=dialogue_table.HYPOTHESES), True).edit
    assert together.spanning.recall >= 58 and together.edit.f1 > alone.edit.f1
    assert rescored.recall > together.edit.recall and rescored.f1 >= together.edit.f1


def test_ilp_lowers_the_error_of_the_small_classifiers(en, data):
    train, test = (ilp_table.sentences_of(data, en.model, split) for split in ("dev", "test"))
    for _, chances in islice(ilp_table.classified(en.model, train, test), 2):
        errors = ilp_table.measured(en.model, test, chances)
        plain, constrained = errors["plain"]["BE"], errors["ILP"]["BE"]
        assert constrained.nist < plain.nist and ilp_table.p_value(constrained, plain) < 0.01


def test_the_cascade_alone(data):
    results = {"M6, as shipped": parser_table.Result()}
    parser_table.run(*(parser_table.read_split(data, split) for split in ("train", "test")), results, Progress())
    assert results["M6, as shipped"].edits.f1 >= 82.6 and results["M6, as shipped"].uas >= 89.5


@pytest.mark.parametrize("model", LEAST_F1)
def test_the_cases(data, outside_scorer, model):
    cases = data.parent / "cases/cases.jsonl"
    done = outside_scorer("cases", cases, "--min", "100", "--", *COMMAND, "--model", model)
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
    assert fluent <= mixture.held_out_lines(data, "de")
    assert not fluent & {core(pair["de"]) for pair in mixture.parallel_text(data)}
