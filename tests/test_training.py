import json
from random import Random

import pytest
from conftest import FIXTURES, ROOT, assert_fails, run

from sltclean import Cleaner, InputError
from sltclean.text.labelled_files import parse_markup
from sltclean.text.units import Unit, core
from sltclean.train import forms
from sltclean.train.synthetic import Synthesiser
from sltclean.train.tagging import TagSet
from sltclean.train.treebanks import read_trees

SENTENCES = ROOT / "recipes/sentences/en"


def test_a_users_own_marker_is_learned(tmp_path):
    things = ["the engine", "our plan", "this bridge", "my code", "that paper", "the kettle"]
    lines = [f"{thing} is {{D basically}} {state}" for thing in things for state in ("fine", "done", "old", "new")]
    (tmp_path / "labelled").write_text("\n".join([*lines, *(f"{thing} is fine" for thing in things)]))
    done = run("train", "-l", "en", tmp_path / "labelled", "-o", tmp_path / "model")
    assert done.returncode == 0 and b"CRF" in done.stderr and done.stdout == b""
    assert run("--model", tmp_path / "model", stdin="the door is uh basically open\n").stdout == b"the door is open\n"


def test_every_kind_of_data_and_a_resumed_run(tmp_path):
    (tmp_path / "labelled").write_text("".join((SENTENCES / "disfluent.txt").open().readlines()[:200]))
    (tmp_path / "verbatim").write_text("we we go\n")
    (tmp_path / "clean").write_text("we go\n")
    (tmp_path / "table").write_text("big ||| groß ||| 1\nlarge ||| groß ||| 1\n")
    (tmp_path / "lm").write_text("\\data\\\n\\1-grams:\n-1 the\n-2 cell\n\\end\\\n")
    command = ["train", "-l", "en", "--labelled", tmp_path / "labelled", "--text", SENTENCES / "fluent.txt"]
    command += ["--pairs", tmp_path / "verbatim", tmp_path / "clean", "--speech", tmp_path / "verbatim"]
    command += ["--phrase-table", tmp_path / "table", "--arpa", tmp_path / "lm", "--treebank", FIXTURES / "tiny.conllu"]
    command += ["--work", tmp_path / "work", "-o", tmp_path / "model"]
    assert run(*command, "-q").stderr == b""
    cleaner = Cleaner(model=tmp_path / "model")
    assert cleaner.clean("We look at the, uh, at the cell.") == "We look at the cell."
    assert [len(cleaner.model.parts[part]["keys"]) for part in ("phrases", "word-lm")] == [2, 2]

    assert "1\tCells\t_\tNOUN\tNNS\t_\t2\tdep" in cleaner.parse("Cells divide")

    manifest = (tmp_path / "model/manifest.json").read_text()
    assert b"crf: done before" in run(*command).stderr
    assert (tmp_path / "model/manifest.json").read_text() == manifest


def test_a_new_language_needs_lexicons_and_no_code(tmp_path):
    (tmp_path / "nl").mkdir()
    (tmp_path / "nl/hesitations.txt").write_text("# Dutch\neh+m?\n")
    words = ["het", "een", "wij", "dat", "in"]
    (tmp_path / "data").write_text("".join(f"{a} {a} {b} huis\t{a} {b} huis\n" for a in words for b in words if a != b))
    arguments = ["train", "-l", "nl", tmp_path / "data", "-o", tmp_path / "model"]
    assert_fails(run(*arguments), 2, "--lexicons")
    assert run(*arguments, "--lexicons", tmp_path / "nl").returncode == 0
    assert_fails(run("parse", "--model", tmp_path / "model"), 1, "no parser")
    assert Cleaner("nl", model=tmp_path / "model").clean("de de ehm grote boom") == "de grote boom"


def test_training_stops_early_on_bad_input(tmp_path):
    command = ["train", "-q", "-l", "en", "-o", tmp_path / "model", "--text", SENTENCES / "fluent.txt"]
    assert_fails(run(*command), 2, "--labelled")
    assert_fails(run(*command, SENTENCES / "fluent.txt"), 1, "marks no repair")
    assert_fails(run(*command, SENTENCES / "disfluent.txt", "--arpa", "missing"), 1, "missing")
    assert not (tmp_path / "model").exists()


def test_contractions_and_coarse_tags(en):
    sentences = list(read_trees(FIXTURES / "tiny.conllu", en.model.splitter))
    assert [word.norm for word in sentences[0].words] == ["we", "don't", "know"]
    tag_set = TagSet(sentences)
    allowed = [[{tag_set.names[n] for n in tag_set.allowed(*tag)} for tag in sentence.tags] for sentence in sentences]
    assert allowed[0] == [{"PRP"}, {"VBP+RB"}, {"VB"}]
    assert allowed[-1] == [{"NNS"}, {"VBP+RB", "VB", "VBP"}]


def test_a_tree_without_its_reparandum(en):
    tree = next(tree for tree in read_trees(FIXTURES / "tiny.conllu", en.model.splitter) if tree.doc == "repair")
    assert (tree.unit.text, tree.unit.labels, tree.unit.breaks) == ("The wet, uh the cells divide.", "EEFOOO", {2})
    assert ([word.norm for word in tree.fluent], tree.heads) == (["the", "cells", "divide"], [1, 2, -1])


def test_heads_in_a_circle_are_refused(en, tmp_path):
    (tmp_path / "trees").write_text("1\ta\t_\tX\t_\t_\t2\tdep\t_\t_\n2\tb\t_\tX\t_\t_\t1\tdep\t_\t_\n")
    with pytest.raises(InputError, match="do not lead to a root"):
        list(read_trees(tmp_path / "trees", en.model.splitter))


def test_a_treebank_that_is_none(en):
    with pytest.raises(InputError, match="line 1: not ten"):
        list(read_trees(SENTENCES / "fluent.txt", en.model.splitter))


def test_synthetic_disfluencies_hide_the_sentence_they_came_from(en):
    lines = (SENTENCES / "fluent.txt").read_text().splitlines()
    extractor = en.model.extractor
    maker = Synthesiser(en.model.splitter, extractor.vocabulary, extractor.tagger, [Unit(["Uh,"], "F")], Random(0))
    units = maker.disfluent(map(Unit.fluent, lines))
    assert len(units) > len(lines) / 2 and {label for unit in units for label in unit.labels} == set("OEFD")
    assert {core(unit.only([label == "O" for label in unit.labels]).text) for unit in units} <= set(map(core, lines))


def test_forms_vary_and_keep_the_fluent_words():
    units = forms.varied([parse_markup("[ We wa-, + {F uh,} we want, ] it.")] * 400, Random(0))
    texts = {unit.text for unit in units}
    assert {"We wa-, uh, we want, it.", "We wa- uh we want, it.", "we uh we want it", "we we want it"} <= texts
    assert "".join(core(unit.only([label == "O" for label in unit.labels]).text) for unit in units) == "wewantit" * 400


def test_evaluate(tmp_path):
    rows = [("a a uh cat", "EOFO"), ("red cars are fast", "EOOO"), ("we we left", "OOO"), ("the the end", "?OO")]
    (tmp_path / "data").write_text("".join(json.dumps({"words": t.split(), "labels": s}) + "\n" for t, s in rows))
    result = json.loads(run("evaluate", "-l", "en", "--json", tmp_path / "data").stdout)
    counts = {name: [result[name][key] for key in ("hits", "gold", "predicted")] for name in result if name != "harm"}
    assert counts == {
        "filler": [1, 1, 1],
        "copy": [1, 1, 2],
        "non-copy": [0, 1, 0],
        "edit": [1, 2, 2],
        "removal": [2, 3, 3],
        "restarts": [0, 1, 0],
    }
    table = run("evaluate", "-l", "en", tmp_path / "data").stdout.decode().splitlines()
    assert table[4].split() == ["edit", "50.0", "50.0", "50.0", "2", "2"]
    assert table[-3:-1] == ["non-copy recall: 0 of 1 words went, 0.0%", "loss: 1 of 10 meant words, 1000.0 in 10,000"]
    assert table[-1] == "harm: 1 of 1 fluent lines changed, 100.00%"
