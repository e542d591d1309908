import gzip
from random import Random

import pytest

from recipes.training import phrase_table
from sltclean import InputError
from sltclean.models.parts import extractor_of
from sltclean.train.phrases import _words, best_translations, phrases_part, table_entries


@pytest.mark.parametrize(
    "line",
    [
        "Der Hund ||| the dog ||| 0.7",
        "der hund ||| the dog ||| 0.7 ||| 0-0 1-1 ||| ",
        "der hund ||| the dog ||| 0.1 0.2 0.7 0.4 ||| 0-0 1-1 ||| 3 4 2",
        "der hund ||| the dog ||| 0.1 0.2 0.7 0.4 2.718 ||| ||| ||| sparse 1",
        "der hund ||| the dog ||| (0) (1) ||| (0) (1) ||| 0.1 0.2 7.0E-1 0.4 2.718 ",
        "der hund [X] ||| the dog [X] ||| 0.1 0.2 0.7 0.4 2.718 ||| 0-0 ||| 9 9",
        "der|ART hund|NN ||| the|DT dog|NN ||| 0.7",
    ],
)
def test_layouts(tmp_path, line):
    ignored = "a [X][X] [X] ||| b [X][X] [X] ||| 1\n, ja ||| , yes ||| 1\na b c d ||| e ||| 1\n"
    (tmp_path / "table.gz").write_bytes(gzip.compress(f"{ignored}{line}\n".encode()))
    assert list(table_entries(tmp_path / "table.gz")) == [(("der", "hund"), ("the", "dog"), 0.7)]


@pytest.mark.parametrize("line", ["just text", "a ||| b", "a ||| b ||| high"])
def test_a_bad_line_is_named(tmp_path, line):
    (tmp_path / "table").write_text(f"a ||| b ||| 1\n{line}\n")
    with pytest.raises(InputError, match="line 2"):
        list(table_entries(tmp_path / "table"))


def test_every_sample_table_is_read(data):
    tables = [*data.glob("moses-sample/**/*-table*")]
    assert len(tables) > 5
    for table in tables:
        chances = [chance for _, _, chance in table_entries(table)]
        assert chances and all(0 <= chance <= 1 for chance in chances), table


def test_the_best_translations_of_the_best_phrases_survive_any_order():
    entries = [((str(n),), (str(k),), k / 10) for n in range(500) for k in range(1, 7)]
    Random(0).shuffle(entries)
    best = best_translations(entries, lambda source: int(source[0]), 10)
    assert {source: sorted(targets) for source, targets in best.items()} == {
        (str(n),): [("4",), ("5",), ("6",)] for n in range(490, 500)
    }


@pytest.mark.parametrize(
    "text, first, second",
    [
        ("nun jetzt", ("nun",), ("jetzt",)),
        ("zur zeit momentan", ("zur", "zeit"), ("momentan",)),
        ("momentan gerade in diesem", ("momentan",), ("gerade", "in", "diesem")),
        ("Gletscherwasser nass", ("wasser",), ("nass",)),
    ],
)
def test_a_shared_translation_is_a_feature(de, text, first, second):
    def feature_count(translation):
        table = phrases_part({first: [("a",), ("now",)], second: [(translation,)]})
        extractor = extractor_of({**de.model.parts, "phrases": table, "cascade": {}}, de.model.lexicon)
        words = de.model.splitter.split(text)
        return extractor.features(extractor.analyse(words, 0, len(words)))[0][1][0]

    assert feature_count("now") > feature_count("other")


def test_a_table_from_parallel_text(tmp_path):
    rng, words = Random(0), {"rot": "red", "haus": "house", "baum": "tree", "alt": "old", "see": "lake"}
    sources = [rng.sample(list(words), 3) for _ in range(200)]
    targets = [[words[word] for word in (a, c, b)] for a, b, c in sources]
    phrase_table.write_table(sources, targets, phrase_table.align(sources, targets), tmp_path / "table.gz")
    best = best_translations(table_entries(tmp_path / "table.gz"), lambda source: 1, 1000)
    assert {source: best[source,][0][0] for source in words} == words
    assert best["rot", "haus"] == [("house", "red")]


def test_a_factored_word_may_hold_a_no_break_space():
    assert _words("new\xa0york|new\xa0york|NNP") == ("new", "york")
