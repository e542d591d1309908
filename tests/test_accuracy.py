"""Holds the accuracy that the shipped models have reached. corpus_needs.py lists what each test reads."""

import json
import re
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
        "Switchboard, benchmark form": 84.9,
        "Switchboard, as transcribed": 84.9,
        "AMI": 79.8,
        "DUEL": 72.2,
        "DISCO": 92.5,
    },
    "accurate": {"Switchboard, benchmark form": 87.2, "AMI": 81.4, "Disfl-QA": 89.7, "DUEL": 74.8, "DISCO": 93.2},
}
# Edit F1, loss, non-copy recall, loss at the level "light", and padding F1 at "full".
ON_LECTURES = {
    ("default", "en"): (65.8, 33, 30, 1, 84.9),
    ("default", "de"): (67.1, 7, 20, 1, 84.2),
    ("accurate", "en"): (69, 38, 36, 1.5, 86.5),
    ("accurate", "de"): (74.2, 10, 36, 1.5, 85.1),
}
MOST_HARM = {
    ("default", "en", "lectures-", "written"): 0.58,
    ("default", "en", "lectures-", "hesitant"): 0.6,
    ("default", "en", "", "written"): 0.5,
    ("default", "en", "", "hesitant"): 0.6,
    ("default", "de", "lectures-", "written"): 0.25,
    ("default", "de", "lectures-", "hesitant"): 0.25,
    ("default", "de", "", "written"): 0.65,
    ("default", "de", "", "hesitant"): 0.4,
    ("accurate", "en", "lectures-", "hesitant"): 0.7,
    ("accurate", "de", "", "hesitant"): 0.7,
}
MOST_FAILED_CASES = {"default": 6, "accurate": 5}
MOST_EDITOR_DISTANCE = {"default": 12.2, "accurate": 12.05}


@pytest.fixture
def outside_scorer(data):
    def score(*arguments):
        return subprocess.run(
            [sys.executable, data.parent / "tools/score.py", *arguments], capture_output=True, text=True
        )

    return score


@pytest.mark.parametrize(
    "model, name, corpus", [(model, name, scores.DETECTION[name][1]) for model, own in LEAST_F1.items() for name in own]
)
def test_f1(data, model, name, corpus):
    cleaner = Cleaner(scores.DETECTION[name][0], model=model)
    assert scores.detection(cleaner, data, name, "test").f1 >= LEAST_F1[model][name]


@pytest.mark.parametrize("model, language", ON_LECTURES)
def test_lectures(data, model, language):
    found = {name: own.value for name, own in scores.lecture_figures(model, language, data, "test").items()}
    f1, loss, restarts, light_loss, padding = ON_LECTURES[model, language]
    assert found["edit F1"] >= f1 and found["non-copy recall"] >= restarts and found["padding F1, full"] >= padding
    assert found["loss"] <= loss and found["loss, light"] <= light_loss


@pytest.mark.parametrize("model, language, source, form", MOST_HARM)
def test_harm(data, model, language, source, form):
    found = scores.harm(Cleaner(language, model=model), data, "test", source, form)
    assert found <= MOST_HARM[model, language, source, form]


@pytest.mark.parametrize("model", LEAST_F1)
def test_the_cases_of_meaning(data, model):
    cases = list(map(json.loads, (data.parent / "cases/meaning.jsonl").read_text().splitlines()))
    failed = [
        own["kind"] for own in cases if Cleaner(own["lang"], model=model).clean(own["input"]) not in own["expected"]
    ]
    assert len(failed) <= MOST_FAILED_CASES[model] and not {"negation", "loop"} & set(failed)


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


def test_loss_restarts_and_padding_agree_with_the_outside_scorer(data, outside_scorer):
    file, options = data / "labelled/lectures-de.dev.jsonl.xz", ["-l", "de", "--level", "full"]
    ours = json.loads(run("evaluate", *options, "--json", file).stdout)
    expected = {
        "loss": "{lost_words} of {meant_words} meant".format(**ours["harm"]),
        "restarts": "{hits} of {gold} words".format(**ours["restarts"]),
        "padding": "P {precision:.1f} R {recall:.1f} F1 {f1:.1f}".format(**ours["padding"]),
    }
    for measure, start in expected.items():
        assert outside_scorer(measure, file, "--", *COMMAND, *options).stdout.startswith(start)


def test_the_files(data, outside_scorer):
    done = outside_scorer("cases", data.parent / "cases/files.jsonl", "--min", "100", "--", *COMMAND)
    assert done.returncode == 0, done.stdout


def test_the_moses_chain_keeps_the_same_words(data):
    sacremoses = [Path(sys.executable).parent / "sacremoses", "-l", "en", "-q"]

    def piped(text, *commands):
        for command in commands:
            text = subprocess.run(command, input=text, capture_output=True, check=True).stdout
        return [core(line) for line in text.decode().split("\n")]

    for file in sorted(data.glob("earnings22/*.txt"))[::40]:
        # Only whole tokens can go from tokenised text, so "the-the" has to be two.
        call, clean = re.sub(rb"(?i)\b([\w']+)-(?=\1\b)", rb"\1- ", file.read_bytes()), [*COMMAND, "-l", "en"]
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
