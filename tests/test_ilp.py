import pickle
from itertools import product
from random import Random

import numpy as np
import pytest
from conftest import FIXTURES, ROOT, assert_fails, run
from hypothesis import given
from hypothesis import strategies as st

from sltclean import Cleaner, InputError, OptionError
from sltclean.decide import ilp_program
from sltclean.decide.ilp import IlpDecoder, shipped_rules
from sltclean.decide.ilp_rules import read_rules
from sltclean.detectors.edit_tags import TAGS, is_valid, scores_from_chances, tags_of
from sltclean.detectors.hidden_events import event_chances
from sltclean.detectors.tag_classifiers import EVENTS
from sltclean.features.language_model import LanguageModel
from sltclean.text import flags
from sltclean.train import ngrams

rows = st.lists(st.integers(0, 20).map(lambda n: (n / 20) ** 3), min_size=5, max_size=5)


def total(scores, tags):
    return sum(row[tag] for row, tag in zip(scores, tags, strict=True))


@given(st.lists(rows, min_size=1, max_size=5))
def test_the_program_agrees_with_an_exhaustive_search(scores):
    best = max(total(scores, tags) for tags in product(range(5), repeat=len(scores)) if is_valid(tags))
    for tags in (ilp_program.best_tags(scores), ilp_program.solve(scores)):
        assert is_valid(tags) and total(scores, tags) == pytest.approx(best)


def test_the_solver_sees_only_what_it_can_change(monkeypatch):
    solve, seen = ilp_program.solve, []
    monkeypatch.setattr(ilp_program, "solve", lambda scores: seen.append(len(scores)) or solve(scores))
    fluent, unended = [1, 0, 0, 0, 0], [0.1, 0.6, 0, 0, 0.3]
    assert ilp_program.best_tags([fluent, [0, 0, 0, 0, 1], fluent]) == [0, 4, 0] and not seen
    assert ilp_program.best_tags([fluent] * 50 + [unended] + [fluent] * 50)[49:52] == [0, 4, 0] and seen == [1]


@pytest.mark.parametrize(
    "tags", ["O BE IE IP O", "BE-IP IP O", "BE-IP IE IP BE-IP", "-IE IP", "-BE O", "-BE BE IP", "-O IP"]
)
def test_the_papers_constraints(tags):
    assert is_valid([TAGS.index(tag) for tag in tags.lstrip("-").split()]) == (tags[0] != "-")


@given(st.lists(st.tuples(st.booleans(), st.booleans()), max_size=8), st.lists(st.floats(0, 1), max_size=8))
def test_gold_tags_are_valid_and_scores_are_probabilities(words, chances):
    assert is_valid(tags_of([edited for edited, _ in words], [ends for _, ends in words]))
    assert all(min(row) > -1e-9 and sum(row) == pytest.approx(1) for row in scores_from_chances(chances))


def suggested(cleaner, rules, text):
    words = cleaner.model.splitter.split(text)
    spoken = [word for word in words if not word.flags & flags.HESITATION]
    boosts = IlpDecoder(cleaner.model, rules).boost(words, [[0.5, 0, 0, 0, 0.5] for _ in spoken])
    return " ".join(f"{spoken[n].norm}/{TAGS[tag]}" for n, tag in sorted(boosts))


@pytest.mark.parametrize(
    "rule, text, tags",
    [
        ("new-pronoun", "he was the one um you know she was the one", "he/BE was/IE the/IE one/IP"),
        ("new-pronoun", "it was the one and she was the one", ""),
        ("triple", "do do do", "do/BE-IP do/IP"),
        ("double", "he had had enough", ""),
        ("same-stem", "it, it's fine", "it/BE-IP"),
        ("double-pair", "in, the in the end", ""),
    ],
)
def test_the_shipped_rules(en, rule, text, tags):
    assert suggested(en, [own for own in shipped_rules("en") if own.name == rule], text) == tags


@pytest.mark.parametrize("language", ["en", "de"])
def test_there_are_seven_short_rules_and_five_long(language):
    assert [rule.context for rule in shipped_rules(language)] == ["short"] * 7 + ["long"] * 5


def test_a_rule_file_of_version_1(en):
    rules = read_rules(FIXTURES / "ilp-rules-1.txt")
    assert suggested(en, rules, "on Monday, uh, Tuesday") == "monday/BE-IP"
    assert suggested(en, rules, "on Monday, Tuesday") == ""
    assert suggested(en, rules, "the big dog the bigger dog") == "the/BE big/IE dog/IP"


@pytest.mark.parametrize(
    "line",
    ["x short 0.5", "x medium 0.5 A + A", "x short 2 A + A", "x short nan A + A", "x short 0.5 A A", "x short 0.5 A +",
     "x short 0.5 + A", "x short 0.5 ~A + A", "x short 0.5 PRONOUN + A", "x short 0.5 A + + A", "version 2"],
)  # fmt: skip
def test_a_malformed_rule_is_named_by_its_line(tmp_path, line):
    (tmp_path / "rules").write_text(f"# mine\n\n{line}\n")
    with pytest.raises(InputError, match="rules, line 3: "):
        Cleaner("en", decoder="ilp", rules=tmp_path / "rules")


def test_a_rule_file_with_decomposed_umlauts(de, tmp_path):
    (tmp_path / "rules").write_text("own short 1 scho\u0308n + gut\n", encoding="utf-8")
    assert suggested(de, read_rules(tmp_path / "rules"), "das ist schön gut") == "schön/BE-IP"


def test_a_users_rule_changes_the_answer(en, tmp_path):
    (tmp_path / "rules").write_text("places short 1 soon ++ there\n")
    text, options = "see you soon uh there\n", ["-l", "en", "--rules", tmp_path / "rules"]
    assert run("-l", "en", "--decoder", "ilp", stdin=text).stdout == b"see you soon there\n"
    assert run(*options, "--decoder", "ilp", stdin=text).stdout == b"see you there\n"
    assert_fails(run(*options), 2, "--decoder ilp")
    with pytest.raises(OptionError, match="unknown decoder"):
        Cleaner("en", decoder="beam")


def test_hidden_events_are_summed_over_every_sequence():
    rng, words = Random(0), np.arange(11, 15, dtype=np.uint64)
    start, end = ngrams.START, ngrams.END
    lines = [np.array([start, *rng.choices([*words, *EVENTS[1:]], k=6), end], dtype=np.uint64) for _ in range(300)]
    model, expected = LanguageModel(**ngrams.estimate(lines, 10_000)), np.zeros((4, 5))
    for events in product(range(5), repeat=4):
        said = [
            own for word, event in zip(words, events, strict=True) for own in [word, EVENTS[event]][: 1 + bool(event)]
        ]
        line = np.array([start, *said, end], dtype=np.uint64)
        expected[range(4), events] += 10 ** sum(model.log_probability(line[:n]) for n in range(2, len(line) + 1))
    found = event_chances(model, np.array([start, *words, end], dtype=np.uint64), EVENTS)
    assert found == pytest.approx(expected / expected.sum(axis=1, keepdims=True), abs=1e-4)


@pytest.mark.parametrize("detector", ["hidden-event", "maximum-entropy"])
def test_train_builds_the_papers_classifiers(tmp_path, detector):
    labelled = [ROOT / f"recipes/sentences/en/{name}.txt" for name in ("disfluent", "fluent")]
    assert run("train", "-l", "en", "--detector", detector, *labelled, "-o", tmp_path / "model").returncode == 0
    cleaner = pickle.loads(pickle.dumps(Cleaner(model=tmp_path / "model", decoder="ilp")))
    assert cleaner.model.detector_name == detector and "reparandum" in cleaner.parse("We look at the the cell.")
    assert cleaner.clean("Um. We look at the, uh, at the cell.") == "We look at the cell."
    assert Cleaner(model=tmp_path / "model").clean("Uh, the cell divides.") == "The cell divides."
