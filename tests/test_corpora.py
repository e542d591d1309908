import gzip
import lzma

import pytest

from sltclean import InputError
from sltclean.text.labelled_files import parse_markup, read_labelled, read_pairs
from sltclean.text.units import Unit, surviving
from sltclean.train.labelling import labelled_sentences


@pytest.mark.parametrize(
    "line, text, labels, breaks",
    [
        ("go [ to A, + {F uh, } {E I mean} to B ] .", "go to A, uh, I mean to B.", "OEEFDDOO", {3}),
        ("[[a + a] + {D like} the] end /", "a a like the end", "EEDOO", {1, 2}),
        ("{C And } [ we {F um } were + ] <noise> it rained -/", "And we um were it rained", "OEFEOO", {4}),
        ("[laughter] 1 + 1", "[laughter] 1 + 1", "OOOO", set()),
    ],
)
def test_markup(line, text, labels, breaks):
    unit = parse_markup(line)
    assert (unit.text, unit.labels, unit.breaks) == (text, labels, breaks)


@pytest.mark.parametrize(
    "content, labels",
    [
        ('{"words": ["ö", "uh", "ö"], "labels": "EFO", "repairs": [[0, 1, 3]]}\n\n', "EFO"),
        ("[ ö + {F uh} ö ]\r\n", "EFO"),
        ("ö uh ö\tÖ.\n", "RRO"),
    ],
)
@pytest.mark.parametrize(
    "save", [str.encode, lambda text: text.encode("utf-16"), lambda text: lzma.compress(text.encode("utf-8-sig"))]
)
def test_layouts_are_told_apart(tmp_path, content, labels, save):
    (tmp_path / "data").write_bytes(save(content))
    assert [(unit.text, unit.labels) for unit in read_labelled(tmp_path / "data")] == [("ö uh ö", labels)]


@pytest.mark.parametrize(
    "content, message",
    [
        ("fine\n[ a + b", "line 2: a \\[ is never closed"),
        ("[ a b ] [ c + c ]", "line 1: unexpected ']'"),
        ("{Q what}", "line 1: unexpected '{Q'"),
        ('{"words": ["a"], "labels": "OO"}', "line 1: give"),
        ('{"words": ["a"], "labels": "X"}', "line 1: unknown label"),
        ('{"words": ["a b"], "labels": "O"}', "line 1: a word"),
        ('{"words": ["a"], "labels": "O", "repairs": [3]}', "line 1: give each"),
        ('{"words": ["a"], "labels": "O"}\n{"words"', "line 2: not valid JSON"),
        ("a a\ta\nb", "line 2: 1 column"),
        ("\n", "no labelled line"),
    ],
)
def test_bad_lines_are_named(tmp_path, content, message):
    (tmp_path / "data").write_text(content)
    with pytest.raises(InputError, match=message):
        read_labelled(tmp_path / "data")


def test_lines_that_end_in_a_carriage_return_alone(tmp_path):
    (tmp_path / "data").write_bytes(b"a a\ta\rb\tb\r")
    assert [unit.labels for unit in read_labelled(tmp_path / "data")] == ["RO", "O"]


def test_a_truncated_archive(tmp_path):
    (tmp_path / "data").write_bytes(gzip.compress(b"some words\n" * 100)[:-12])
    with pytest.raises(InputError, match="whole"):
        read_labelled(tmp_path / "data")


def test_two_files_side_by_side(tmp_path):
    verbatim, clean, warnings = tmp_path / "verbatim", tmp_path / "clean", []
    verbatim.write_text("a a b\ngonna go\n")
    clean.write_text("a b\ngoing to go\n\n")
    assert [unit.labels for unit in read_pairs(verbatim, clean, warnings.append)] == ["ROO"]
    assert "left out 1 of 2" in warnings[0]
    clean.write_text("a b\n")
    with pytest.raises(InputError, match="number of lines"):
        read_pairs(verbatim, clean)


def test_alignment_prefers_one_run_and_the_later_copy():
    assert surviving(["to", "a", "to", "b"], ["To", "b."]) == [False, False, True, True]
    assert surviving(["a", "-", "a"], ["a"]) == [False, True, True]
    assert surviving(["a"], ["b"]) is None


@pytest.mark.parametrize(
    "line, expected",
    [
        ("[ to Rome + {F uh} to Oslo ]", "copy/first copy/last filler fluent fluent"),
        ("[ [ a + a ] + a ]", "copy/only copy/only fluent"),
        ("[ he was so + ] they left", "non-copy/first non-copy/inner non-copy/last fluent fluent"),
        ("[ wh- + ] yes", "copy/only fluent"),
        ("[ it's + it is ]", "copy/only fluent fluent"),
        ("[ red + {E no} blue ]", "non-copy/only filler fluent"),
        ("g-g-green", "copy/only copy/only fluent"),
    ],
)
def test_copy_and_non_copy_follow_from_the_overlap(en, line, expected):
    [(_, labels)] = labelled_sentences(parse_markup(line), en.model.splitter)
    assert " ".join(labels) == expected


def test_words_removed_for_an_unknown_reason_get_a_kind(en):
    unit = Unit(["a", "cat", "uh", "sorry", "a", "dog"], "RRRROO")
    [(_, labels)] = labelled_sentences(unit, en.model.splitter)
    assert labels == ["copy/first", "copy/last", "filler", "filler", "fluent", "fluent"]


def test_an_undecided_word_costs_its_sentence_only(en):
    sentences = labelled_sentences(Unit(["so", "then.", "Yes."], "O?O"), en.model.splitter)
    assert [[word.norm for word in words] for words, _ in sentences] == [["yes"]]
