"""The corpora of lectures: which document goes where, and how the labels get back their text."""

import json
from pathlib import Path

import pytest

from recipes.corpora import lectures
from recipes.corpora.lecture_registry import LABELLED, REGISTRY
from recipes.corpora.lecture_sets import SETS
from recipes.training.lectures import LABELS as TRAINING_LABELS

SOURCES = json.loads(REGISTRY.sources.read_bytes())
SELECTION = json.loads(lectures.SELECTION.read_bytes())


def cue(text):
    return f"1\n00:00:01,000 --> 00:00:02,000\n{text}\n"


@pytest.fixture
def choose(tmp_path, monkeypatch):
    """Puts a selection, and files of labels, in place of the committed ones."""
    monkeypatch.setattr(lectures, "SELECTION", tmp_path / "selection.json")
    monkeypatch.setattr(lectures, "LABELS", tmp_path)
    return lambda name, content: (tmp_path / f"{name}.json").write_text(json.dumps(content))


@pytest.fixture
def convert(tmp_path):
    """Converts a corpus whose sources all hold these files."""

    def converted(corpus, files):
        for name, text in files.items():
            (tmp_path / "checkout" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "checkout" / name).write_text(text, encoding="utf-8")
        return REGISTRY.corpora[corpus].convert(*[tmp_path / "checkout"] * len(REGISTRY.corpora[corpus].sources))

    return converted


def test_training_text_is_in_order_and_opens_no_held_out_document(choose, convert):
    choose("selection", {"architektur.de": {"dev": ["1"], "test": ["2"], "unused": ["3"]}})
    files = {f"transcriptions/{number}.json": "no JSON" for number in (1, 2, 3)}
    files |= {"transcriptions/9.json": '{"text": "Neun."}', "transcriptions/10.json": '{"text": "Zehn. Elf."}'}
    assert convert("architektur", files) == {"speech/architektur.de.tsv.xz": ["10\tZehn.", "10\tElf.", "9\tNeun."]}


@pytest.mark.parametrize("damaged", ["", "[]", "{}", '{"text": 1}'])
def test_a_damaged_document_is_named(convert, damaged):
    with pytest.raises(ValueError, match=r"9\.json is not in the format of architektur\.de"):
        convert("architektur", {"transcriptions/9.json": damaged})


def test_fluent_lines_have_four_words_and_no_marker(choose, convert):
    choose("selection", {"maths.en": {"dev": ["1-a"]}, "maths.de": {"test": ["1-a"]}})
    script = "Too short here.\nIt is, you know, round.\nA circle  is round.\n"
    subtitles = cue("Er ist, äh, rund. Ein Kreis ist rund.")
    files = {"1/a/english/transcript.txt": script, "1/a/german/community.srt": subtitles}
    assert convert("fluent-lectures", files | {"1/b/english/transcript.txt": "This is for training."}) == {
        "fluent/lectures-en.dev.txt": ["A circle is round."],
        "fluent/lectures-en.test.txt": [],
        "fluent/lectures-de.dev.txt": [],
        "fluent/lectures-de.test.txt": ["Ein Kreis ist rund."],
    }


def test_labels_get_back_their_words_or_say_that_they_do_not_fit(choose, convert):
    choose("selection", {"coderefinery.en": {"dev": ["may-day-1"]}})
    choose("lectures-en.dev", {"coderefinery.en/may-day-1": {"first": 1, "labels": ["EOO"]}})
    choose("lectures-en.test", {})
    files = convert("lectures-en", {"may/out/day_1.srt": cue("Hello. We we begin. Bye.")})
    row = {"doc": "coderefinery.en/may-day-1", "line": 1, "words": ["We", "we", "begin."], "labels": "EOO"}
    assert files["labelled/lectures-en.dev.jsonl.xz"] == [row]
    for text, count in (("Hello. We begin.", 2), ("Hello.", 0)):
        with pytest.raises(ValueError, match=f"sentence 1 of .*may-day-1 has {count} words for 3 labels"):
            convert("lectures-en", {"may/out/day_1.srt": cue(text)})


def test_talks_come_with_their_translations(choose, convert):
    choose("talks-en.test", {talk: {"first": 0, "labels": ["FO"]} for talk in ("elitr/romanian", "acl6060/7")})
    paths = [path for name in REGISTRY.corpora["talks-en"].sources for path in SOURCES[name]["paths"]]
    texts = {
        ".OSt": "Em  yes.\n",
        ".TTde": "Ja.\n",
        ".jsonl": json.dumps({"doc_id": "7", "src_ref": "Uh no.", "tgt_ref": "Nein,  danke."}),
    }
    assert convert("talks-en", {path[1:]: texts[Path(path).suffix] for path in paths}) == {
        "labelled/talks-en.test.jsonl.xz": [
            {"doc": "elitr/romanian", "words": ["Em", "yes."], "labels": "FO", "german": "Ja."},
            {"doc": "acl6060/7", "words": ["Uh", "no."], "labels": "FO", "german": "Nein, danke."},
        ]
    }


@pytest.mark.parametrize("corpus", LABELLED)
@pytest.mark.parametrize("split", ["dev", "test"])
def test_the_labelled_documents_are_those_that_are_held_out(corpus, split):
    held_out = {f"{name}/{document}" for name in LABELLED[corpus] for document in SELECTION[name].get(split, ())}
    assert set(json.loads((lectures.LABELS / f"{corpus}.{split}.json").read_bytes())) == held_out


def test_every_training_label_points_into_a_training_document():
    files = list(TRAINING_LABELS.glob("*/*.tsv"))
    assert {file.stem for file in files} == set(SETS)
    for file in files:
        labelled = {row[2:] for row in file.read_text(encoding="utf-8").splitlines() if row.startswith("# ")}
        assert all(labelled.isdisjoint(listed) for listed in SELECTION.get(file.stem, {}).values())
