import json
import re
from itertools import product

import pytest
from conftest import FIXTURES, ROOT, run, srt

from sltclean import Cleaner
from sltclean.decide.guards import GUARDS, SORTS
from sltclean.decide.policy import guard_of
from sltclean.text import flags
from sltclean.text.labelled_files import read_labelled
from sltclean.text.words import sentence_ends


@pytest.mark.parametrize("name", GUARDS)
def test_a_guard_holds_for_its_example_and_not_for_a_plain_disfluency(en, de, name):
    guard = GUARDS[name]
    assert guard.why and any(guard.keeps(guard.example, own.model.splitter) for own in (en, de))
    plain = {
        "hesitations": "We {uh} go.",
        "markers": "It is, {you know,} hard.",
        "reparanda": "We take {the} the road.",
        "padding": "{So,} we go.",
    }
    assert not any(guard.keeps(plain[sort], en.model.splitter) for sort in guard.sorts)


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_guard_is_asked_wherever_it_would_hold(language):
    splitter, held = Cleaner(language).model.splitter, set()
    written = [unit.text for unit in read_labelled(ROOT / f"recipes/sentences/{language}/look-alikes.txt")[::8]]
    for words in map(splitter.split, written + [re.sub("[{}~]", "", guard.example) for guard in GUARDS.values()]):
        words[0].flags |= flags.SUSPECTED
        for start, length, sort in product(range(len(words)), (1, 2, 4), SORTS):
            end = min(start + length, len(words))
            first = next((g.name for g in GUARDS.values() if sort in g.sorts and g.holds(words, start, end)), None)
            assert guard_of(words, start, end, sort).removeprefix("--protect") == (f"guard {first}" if first else "")
            held.add(first)
    assert len(held) > len(GUARDS) / 2


def test_the_manual_lists_every_guard():
    listed = re.findall(r"^\| `([a-z-]+)` \|.*\*\*", (ROOT / "docs/deciding.md").read_text(), re.MULTILINE)
    assert listed == list(GUARDS)


@pytest.mark.parametrize(
    "text, reasons",
    [
        ("We we, uh, start.", ["repeat", "hesitation"]),
        ("The mole- molecule is, you know, bent.", ["fragment", "discourse marker"]),
        ("It is on a, on the table.", ["rough copy"]),
        ("You could, uh, let's look at the table.", ["restart", "hesitation"]),
    ],
)
def test_each_removal_has_a_reason(en, text, reasons):
    assert [removal.to_dict()["reason"] for removal in en.tag(text).removals] == reasons


@pytest.mark.parametrize(
    "options, text, kept, keeper",
    [
        ([], "Cut it to a length of 30 mm.", "mm", "guard look-alike"),
        (["--keep", "copy"], "We take the the road.", "the", "--keep copy"),
        (["--protect", "uh"], "We uh go.", "uh", "--protect"),
        (["--threshold", "1"], "It is on a, on the table.", "on a", "threshold 1"),
    ],
)
@pytest.mark.parametrize("name", ["text", "srt"])
def test_explain_says_what_kept_a_candidate(name, options, text, kept, keeper):
    given = text if name == "text" else srt(text)
    row = json.loads(run("tag", "-l", "en", "--format", name, "--explain", *options, stdin=given).stdout)
    assert [(own["text"], own["kept_by"]) for own in row["kept"]] == [(kept, keeper)] and row["clean"] == text
    assert all(text[own["start"] : own["end"]] == own["text"] and own["score"] > 0 for own in row["kept"])


def test_explaining_changes_no_decision(en):
    lines = (ROOT / "docs/demo/lecture.en.txt").read_text().splitlines()
    explained = Cleaner("en", explain=True).tag_many(lines)
    assert [tagged.removals for tagged in explained] == [tagged.removals for tagged in en.tag_many(lines)]
    assert "kept" not in en.tag(lines[0]).to_dict()


def changed_by_a_later_hesitation(cleaner, lines):
    more = {"en": " Um, okay.", "de": " Ähm, okay."}[cleaner.language]
    # The full stop of "Dr." ends no sentence.
    ended = [line for line in lines if len(sentence_ends(cleaner.model.splitter.split(line + more))) > 1]
    ended = [line for line in ended if re.search(r"\w\w\w\w[.?!]$", line)]
    pairs = zip(ended, cleaner.clean_many(ended), cleaner.clean_many([line + more for line in ended]), strict=True)
    assert len(ended) > len(lines) / 2
    return [line for line, alone, together in pairs if together != f"{alone} Okay.".lstrip()]


@pytest.mark.parametrize("model", ["default", FIXTURES / "model-format-1"])
def test_a_hesitation_has_no_say_in_another_sentence(model):
    lines = ["She may not, but her sister may well.", "THE VALUE IS UH NEGATIVE.", "We saw a, the ship there."]
    assert changed_by_a_later_hesitation(Cleaner("en", model=model), lines) == []


@pytest.mark.parametrize("name", ["en", "de", "lectures-en", "lectures-de"])
def test_nor_in_the_fluent_lines(data, name):
    lines = (data / f"fluent/{name}.test.txt").read_text().splitlines()
    assert changed_by_a_later_hesitation(Cleaner(name[-2:]), lines) == []
