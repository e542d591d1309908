"""The rules for the output, on arbitrary Unicode mixed with disfluent speech."""

import io
import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sltclean import Cleaner
from sltclean.text.reading import LineReader

SPEECH = ["uh", "Um", "äh", "Ähm", "the", "the", "The", "we", "die", "die", "you know", "th-", "s-s-so", "cat", "7"]
MARKS = [" ", " ", " ", " ", ", ", ". ", "?", "...", " - ", '"', "'", "(", ")", "\t", "\r", "\u2028", "\u0308"]
MOSES = ["&apos;s", "&quot;", "@-@", "um@@", "the|DT", "<a>", "</a>", '<n t="uh">', "</n>", "[noise]"]

word = st.sampled_from(SPEECH)
piece = st.one_of(word, word.map(" {} ".format), st.sampled_from(MARKS), st.sampled_from(MOSES), st.text(max_size=4))
lines = st.lists(piece, max_size=30).map("".join)


@st.composite
def tidy_sentences(draw):
    """Well-formed text: single spaces, commas, paired quotes and brackets, and a full stop."""
    phrases = []
    for words in draw(st.lists(st.lists(word, min_size=1, max_size=4), min_size=1, max_size=5)):
        opener, closer = draw(st.sampled_from([("", "")] * 4 + [("(", ")"), ('"', '"'), ("„", "“")]))
        phrases.append(opener + " ".join(words) + closer + draw(st.sampled_from(["", ","])))
    return " ".join(phrases) + " end."


@pytest.fixture(scope="module", params=["en", "de"])
def cleaner(request):
    return Cleaner(request.param)


@pytest.fixture(scope="module", params=["en", "de"])
def tokenized(request):
    return Cleaner(request.param, tokenized=True)


def letters(text):
    return "".join(c for c in text if c.isalnum()).casefold()


def is_subsequence(part, whole):
    rest = iter(whole)
    return all(item in rest for item in part)


@given(st.binary(max_size=200).filter(lambda data: b"\0" not in data).map(b"a".__add__))
def test_any_bytes_come_back_as_they_came(data):
    batches = list(LineReader(io.BytesIO(data).read1, "test").batches())
    assert sum(len(batch.lines) for batch in batches) == len(data.removesuffix(b"\n").split(b"\n"))
    assert b"".join(batch.encode(batch.lines) for batch in batches) == data


@given(lines)
def test_it_deletes_the_reported_words_and_no_others(cleaner, line):
    tagged = cleaner.tag(line)
    rest, done = "", 0
    for removal in tagged.removals:
        assert done <= removal.start < removal.end and removal.text == line[removal.start : removal.end]
        assert 0 <= removal.score <= 1
        # Markup between removed words stays.
        rest += line[done : removal.start] + "".join(re.findall(r"</?a>|</n>", removal.text))
        done = removal.end
    assert letters(tagged.clean) == letters(rest + line[done:])
    assert is_subsequence(tagged.clean.casefold().replace(" ", ""), line.casefold())
    assert tagged.clean == cleaner.clean(line)


@given(lines)
def test_borders_stay_and_an_untouched_line_is_unchanged(cleaner, line):
    tagged = cleaner.tag(line)
    assert re.findall(r"[\t\n]", tagged.clean) == re.findall(r"[\t\n]", line)
    assert tagged.clean.endswith("\r") >= line.endswith("\r")
    assert tagged.removals or tagged.clean == line


@given(lines)
def test_tokenized_only_whole_tokens_go(tokenized, line):
    cleaned = tokenized.clean(line)
    assert is_subsequence(cleaned.split(), line.split())
    assert is_subsequence(cleaned, line)
    assert re.findall(r"[\t\n]", cleaned) == re.findall(r"[\t\n]", line)


@given(st.lists(piece, max_size=12))
def test_clean_tokens_gives_a_subsequence(cleaner, tokens):
    assert is_subsequence(cleaner.clean_tokens(tokens), tokens)


@given(tidy_sentences())
def test_a_cut_leaves_no_scar(cleaner, line):
    cleaned = cleaner.clean(line)
    assert not re.search(r'  |^[ ,]|[ ,(„],|\( | \)|,\)|\(\)|„“|""|„ | “', cleaned)
    assert cleaned.endswith(".")
    assert cleaned.count("(") == cleaned.count(")") and cleaned.count("„") == cleaned.count("“")
    assert cleaned.count('"') % 2 == 0
    assert is_subsequence(re.findall(r"\w+", cleaned.lower()), re.findall(r"\w+", line.lower()))


@given(
    tidy_sentences(), tidy_sentences(), st.sampled_from(["http://uh.example/um", "um@uh.example", "[uh uh]", "4 4 4"])
)
def test_what_is_not_speech_stays(cleaner, before, after, item):
    assert item in cleaner.clean(f"{before[:-1]} {item} {after}")


@given(lines, lines)
def test_a_line_does_not_depend_on_its_neighbours(cleaner, first, second):
    alone = cleaner.clean(second)
    assert cleaner.clean(f"{first}\n{second}") == f"{cleaner.clean(first)}\n{alone}"


@given(tidy_sentences())
def test_composed_and_decomposed_text_get_the_same_decisions(cleaner, line):
    assert unicodedata.normalize("NFC", cleaner.clean(unicodedata.normalize("NFD", line))) == cleaner.clean(line)
