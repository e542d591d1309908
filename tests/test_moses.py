import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sacremoses import MosesTokenizer

from sltclean import Cleaner
from sltclean.text.moses import MosesLine


@pytest.mark.parametrize(
    "line, reading",
    [
        ("we don &apos;t , &quot; see &quot; it .", 'we don\'t, "see" it.'),
        ("do n't", "don't"),
        ("geht &apos; s", "geht's"),
        ("a well @-@ known um@@ pire", "a well-known umpire"),
        ("dogs|NNS|dog &#124;|SYM", "dogs |"),
        ("&lt; unk &gt; &#91; 1 &#93;", "<unk> [1]"),
        ("http : / / a.example / um", "http://a.example/um"),
        ('a <np t="x y"> b <wall /> c </np> d <wall/>', "a [element] d [element]"),
    ],
)
def test_reading(line, reading):
    assert MosesLine(line).reading == reading


@pytest.mark.parametrize(
    "line, expected",
    [
        ("Um , we we &apos;re here .", "we &apos;re here ."),
        ("we &apos;re we &apos;re here , uh .", "we &apos;re here ."),
        ("a  uh  b uh\r", "a  b\r"),
        ("u@@ h the dr@@ um", "the dr@@ um"),
        ("uh|UH ,|, a|DT dog|NN", "a|DT dog|NN"),
        ("g @-@ g @-@ green tea", "green tea"),
        ("g-g-green uh tea", "g-g-green tea"),
        ("uh <zone> uh the the </zone> um end", "<zone> uh the the </zone> end"),
        ("mail um @ a.example uh now", "mail um @ a.example now"),
        ("uh\tum , yes", "\tyes"),
    ],
)
def test_whole_tokens_go(line, expected):
    assert Cleaner("en", tokenized=True).clean(line) == expected


def test_offsets_are_those_of_the_tokens():
    removals = Cleaner("en", tokenized=True).tag("so it &apos;s it &apos;s uh|UH fine").removals
    assert [removal.text for removal in removals] == ["it &apos;s", "uh|UH"]


@pytest.mark.parametrize("pattern", ["it's", "&apos;s"])
def test_protect_sees_tokens_and_their_reading(pattern):
    line = "it &apos;s it &apos;s fine"
    assert Cleaner("en", tokenized=True, protect=pattern).clean(line) == line


def test_tokenised_and_raw_text_get_the_same_decisions(en):
    text = "Mr. Lee said, \"Um, it's, it's up 5%,\" and, uh, we- we agreed."
    tokenise = MosesTokenizer("en").tokenize
    cleaned = Cleaner("en", tokenized=True).clean(tokenise(text, return_str=True))
    assert cleaned.lower() == tokenise(en.clean(text), return_str=True).lower()
    assert "Um" not in cleaned and "we-" not in cleaned


@pytest.mark.parametrize(
    "line, expected",
    [
        ("▁a ▁u h ▁dr um ▁for ▁h er", "▁a ▁dr um ▁for ▁h er"),
        ("▁the ▁the ory ▁hold s", "▁the ▁the ory ▁hold s"),
        ("▁we ' re ▁we ' re ▁he re , ▁um .", "▁we ' re ▁he re ."),
        ("▁take ▁ uh ▁ 4 0 ▁ um", "▁take ▁ 4 0"),
        ("▁a ▁ <unk> um ▁ <0xC3> <0xA4> um ▁uh </s>", "▁a ▁ <unk> um ▁ <0xC3> <0xA4> um </s>"),
        ("▁some ▁g - g - green ▁tea", "▁some ▁g - g - green ▁tea"),
        ("the the ##ory uh holds", "the the ##ory holds"),
        ("a -LRB- uh -RRB- b", "a b"),
        ("a -lsb- uh the the -rsb- -LCB- b -RCB- -RRB- -RRB-", "a -lsb- uh the the -rsb- -LCB- b -RCB- -RRB- -RRB-"),
        ("say `` uh , yes '' -LRB- we we do -RRB-", "say `` yes '' -LRB- we do -RRB-"),
    ],
)
def test_subwords_and_penn_brackets(line, expected):
    assert Cleaner("en", tokenized=True).clean(line) == expected


@settings(max_examples=200)
@given(st.lists(st.sampled_from(["▁we", "▁uh", "um", "go", "▁", ",", "▁,", "...", "▁...", '▁"', "-", "."]), max_size=8))
def test_pieces_never_join_into_a_new_word(en, pieces):
    def words(tokens):
        return set(re.findall(r"[a-z]+", "".join(tokens)))

    assert words(en.clean_tokens(["▁see", *pieces])) <= words(["▁see", *pieces])
