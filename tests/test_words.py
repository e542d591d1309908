import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sltclean.text import flags
from sltclean.text.spelling import TOKEN
from sltclean.text.words import sentence_ends


def norms(cleaner, text, flag=None):
    return [word.norm for word in cleaner.model.splitter.split(text) if flag is None or word.flags & flag]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("Don’t,stop", ["don't", "stop"]),
        ("1,000.5 at 10:30, $5 or 7%", ["1,000.5", "at", "10:30", "$5", "or", "7%"]),
        ("well...maybe--not", ["well", "maybe", "not"]),
        ("<i>one</i> [two three] <unk>", ["one", "[two three]", "<unk>"]),
        ("see https://a.example/x?y=1.", ["see", "https://a.example/x?y=1"]),
        ("g-g-green th-that we-we-we", ["g", "g", "green", "th", "that", "we", "we", "we"]),
        ("one-on-one so-so", ["one-on-one", "so-so"]),
        ("re-read t-test no-no-no self-selfish", ["re-read", "t-test", "no-no-no", "self-selfish"]),
    ],
)
def test_words(en, text, expected):
    assert norms(en, text) == expected


@pytest.mark.parametrize(
    "text, expected",
    [
        ("uh um erm uhhh hmm ah", ["uh", "um", "erm", "uhhh", "hmm", "ah"]),
        ("uh-huh mhm uh-uh oh huh err umbrella", []),
        ("a gap of 2 mm, mm, and a 5 Ah battery", ["mm"]),
        ("the UH campus and Dr. Um", []),
        ("THE UH CAMPUS", ["uh"]),
        ("so, eh, it works, eh?", ["eh"]),
        ("he wrote “uh” twice", []),
    ],
)
def test_english_hesitations(en, text, expected):
    assert norms(en, text, flags.HESITATION) == expected


def test_german_words_are_no_hesitations(de):
    assert norms(de, "Er ist eh um vier am See, mhm, ähm, öh", flags.HESITATION) == ["ähm", "öh"]


def test_decomposed_umlauts_are_the_same_words(de):
    assert norms(de, unicodedata.normalize("NFD", "Ähm, Größe übt")) == ["ähm", "größe", "übt"]


def test_half_a_compound_is_no_fragment(en, de):
    assert norms(de, "Vor-, Haupt- oder Nachspeise", flags.SUSPENDED) == ["vor", "haupt"]
    assert norms(en, "short- and long-term", flags.SUSPENDED) == ["short"]
    assert norms(en, "the a- and the end", flags.FRAGMENT) == ["a"]


@pytest.mark.parametrize(
    "text, prefixes",
    [
        ("a non- linear map", ["non"]),
        ("it is non- linear", ["non"]),
        ("in the mid- 1970s", ["mid"]),
        ("a pre-, uh, industrial town", ["pre"]),
        ("a non- non- linear map", ["non"]),
        ("a non- nonlinear map", []),
        ("a pre- uh previous town", []),
        ("it was un- it was odd", []),
        ("it was un- uh", []),
        ("it was pre-. Towns grew", []),
        ("a mol- large atom", []),
    ],
)
def test_a_prefix_belongs_to_a_stem_after_a_space(en, text, prefixes):
    assert norms(en, text, flags.SUSPENDED) == prefixes


@pytest.mark.parametrize(
    "text, symbols",
    [
        ("She got a B- in maths.", ["b"]),
        ("They cut its rating to BB-.", ["bb"]),
        ("Type A- is rare, and so is O-, they say.", ["a", "o"]),
        ("Send it by E- mail.", ["e"]),
        ("We sell in the U- in the US.", []),
        ("It was the N-, the League.", []),
        ("It was a K- uh large screen.", []),
        ("Well M- maybe not.", []),
        ("And I- we left.", []),
        ("B- but why?", []),
        ("IT WAS A K- LARGE SCREEN.", []),
    ],
)
def test_a_capital_with_a_minus_is_no_fragment(en, text, symbols):
    assert norms(en, text, flags.SUSPENDED) == symbols


def test_a_german_capital_is_likelier_the_start_of_a_noun(de):
    assert norms(de, "Sie hing an der T- alten Wand neben dem US- Wappen.", flags.SUSPENDED) == ["us"]


@pytest.mark.parametrize(
    "text, ends",
    [
        ("Go. Now? Yes", [1, 2, 3]),
        ("Ask Mr. Lee, e.g. today", [5]),
        ("In the U.S. We left", [3, 5]),
        ("Well... so", [2]),
    ],
)
def test_sentence_ends(en, text, ends):
    assert sentence_ends(en.model.splitter.split(text)) == ends


@given(st.text("abäʼ中1 ,.:'<>[]/") | st.text())
def test_the_quick_scanner_finds_the_words_that_the_pattern_does(en, text):
    starts = {word.start for word in en.model.splitter.split(text) if text[word.start - 1 : word.start] not in "-‐‑"}
    matches = [match for match in TOKEN.finditer(text) if not match.lastindex]
    assert starts == {match.start() for match in matches if text[match.start() - 1 : match.start()] not in "-‐‑"}
