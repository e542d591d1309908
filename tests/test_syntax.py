import conllu
import pytest
from conftest import run
from hypothesis import given
from test_output_rules import lines

from sltclean import Cleaner


def arcs(sentence):
    return [(t["form"], sentence[t["head"] - 1]["form"] if t["head"] else None, t["deprel"]) for t in sentence]


def test_removed_words_are_kept_and_attached(en):
    [sentence] = conllu.parse(en.parse("She has fed the, uh, the cat."))
    assert arcs(sentence) == [
        ("She", "has", "dep"),
        ("has", None, "root"),
        ("fed", "has", "dep"),
        ("the", "the", "reparandum"),
        (",", "the", "punct"),
        ("uh", "has", "discourse"),
        (",", "uh", "punct"),
        ("the", "cat", "dep"),
        ("cat", "fed", "dep"),
        (".", "cat", "punct"),
    ]
    assert [t["misc"]["Removed"] for t in sentence if "Removed" in (t["misc"] or {})] == ["copy", "filler"]
    assert (sentence[8]["upos"], sentence[8]["xpos"]) == ("NOUN", "NN")


def test_german_heads_are_content_words(de):
    [sentence] = conllu.parse(de.parse("Kinder spielen äh im Garten"))
    assert [head for _, head, _ in arcs(sentence)] == ["spielen", None, "spielen", "Garten", "spielen"]


@pytest.mark.parametrize("options", [{}, {"keep": ["filler"]}, {"tokenized": True}])
@given(line=lines)
def test_any_line_gives_valid_trees_that_spell_it(options, line):
    output = Cleaner("en", **options).parse(line)
    assert all(row.count("\t") == 9 and "" not in row.split("\t") for row in output.splitlines() if row[:1] not in "#")
    sentences = conllu.parse(output)
    for sentence in sentences:
        assert [token["id"] for token in sentence] == list(range(1, len(sentence) + 1))
        assert [token["deprel"] for token in sentence if token["head"] == 0] == ["root"]
        assert len(sentence.to_tree().to_list()) == len(sentence)
    rows = [row.split("\t") for row in output.splitlines() if row[:1] not in "#"]
    spelled = "".join(row[1] + ("" if "SpaceAfter=No" in row[9] else " ") for row in rows)
    assert "tokenized" in options or spelled.split() == line.split()


def test_a_long_sentence_is_one_tree(en):
    [sentence] = conllu.parse(en.parse("and we went to the the station " * 100))
    assert len(sentence.to_tree().to_list()) == 700


def test_the_command_names_sentences_by_line():
    sentences = conllu.parse(run("parse", "-l", "en", "-j", 2, stdin='Hello. "Um, yes."\r\n\nuh\n').stdout.decode())
    assert [tuple(sentence.metadata.values()) for sentence in sentences] == [
        ("1-1", "Hello."),
        ("1-2", '"Um, yes."'),
        ("3-1", "uh"),
    ]
