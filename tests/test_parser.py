from random import Random

import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

from recipes.corpora.head_rules import dependencies
from recipes.experiments.parser_table import utterance_of
from sltclean.evaluation.measures import Score
from sltclean.models.parts import cascade_of
from sltclean.parser import arrangements
from sltclean.parser.state import DM, IJ, RP, State
from sltclean.text import flags
from sltclean.text.labelled_files import read_labelled
from sltclean.text.words import Word
from sltclean.train import examples, parsing


def projective_heads(rng, start, end, head=-1):
    if start == end:
        return []
    top = rng.randrange(start, end)
    sides = []
    for low, high in ((start, top), (top + 1, end)):
        middle = rng.randint(low, high)
        sides.append(projective_heads(rng, low, middle, top) + projective_heads(rng, middle, high, top))
    return [*sides[0], head, *sides[1]]


@given(st.lists(st.sampled_from([0, 0, 0, RP, RP, DM, IJ]), max_size=12), st.integers(0, 10**6))
def test_every_cheapest_path_of_the_oracle_rebuilds_the_gold_analysis(en, removals, seed):
    """Whatever arcs are made within a reparandum, RP undoes them."""
    rng = Random(seed)
    words = [
        Word(f"w{i}", flags={DM: flags.MARKER, IJ: flags.EDITING}.get(r, 0), pause=1) for i, r in enumerate(removals)
    ]
    breaks = [
        r == RP and (following != RP or rng.random() < 0.3)
        for r, following in zip(removals, [*removals[1:], 0], strict=False)
    ]
    fluent = [i for i, removal in enumerate(removals) if not removal]
    heads = projective_heads(rng, 0, len(fluent))
    gold = parsing.real_gold(en.model.extractor.analyse(words, 0, len(words)), removals, breaks, heads)
    state = State(gold.analysis)
    gold.oracle.follow(state, rng.randrange)
    assert state.removals() == removals
    assert [state.heads()[i] for i in fluent] == [fluent[head] if head >= 0 else -1 for head in heads]


@pytest.fixture(scope="module")
def golds(en):
    units = examples.folded(read_labelled(ROOT / "recipes/sentences/en/disfluent.txt"))
    golds = []
    for _, analysis, words, labels in examples.analysed(units, en.model.splitter, [en.model.extractor] * 4):
        removals = list(map(parsing.removal_of, words, labels))
        chain = list(range(-1, removals.count(0) - 1))
        breaks = [label.endswith(("last", "only")) for label in labels]
        golds.append((parsing.real_gold(analysis, removals, breaks, chain), removals))
    return Random(0).sample(golds, len(golds))


@pytest.mark.parametrize("name, least", [("M1", 30), ("RT13", 50), ("M2E", 50), ("M6", 50), ("DEFAULT", 65)])
def test_each_arrangement_learns_repairs(golds, name, least):
    first, train = getattr(arrangements, name), [gold for gold, _ in golds[150:]]
    parser = cascade_of(parsing.train_cascade(first, train, train, 100_000, lambda: None), first)
    score = Score()
    for gold, removals in golds[:150]:
        for truth, guess in zip(removals, parser.parse(gold.analysis).removals(), strict=True):
            score.add(truth == RP, guess == RP)
    assert score.f1 >= least


def test_the_shipped_cascade_alone_finds_a_repair(en):
    words = en.model.splitter.split("we went to the, you know, to a museum")
    parse = en.model.extractor.cascade.parse(en.model.extractor.analyse(words, 0, len(words)))
    assert parse.removals() == [0, 0, RP, RP, DM, DM, 0, 0, 0]
    assert parse.heads() == [1, -1, -1, -1, -1, -1, 1, 8, 6]


TREE = (
    r"(S (INTJ (UH Well)) (EDITED (RM (-DFL- \[)) (NP-SBJ (PRP we)) (, ,) (IP (-DFL- \+))) (INTJ (UH uh)) "
    r"(NP-SBJ-1 (PRP we)) (VP (MD can) (VP (^VB walk) (NP (-NONE- *)) "
    r"(PP-DIR (IN to) (NP (DT the) (XX sh-) (NN shop))))) (. .) (-DFL- E_S))"
)


def test_head_rules():
    leaves = dependencies(TREE)
    assert [(leaf.word, leaves[leaf.head].word, leaf.relation) for leaf in leaves if leaf.head >= 0] == [
        ("Well", "can", "discourse"),
        ("we", "can", "reparandum"),
        (",", "we", "punct"),
        ("uh", "can", "discourse"),
        ("we", "can", "dep"),
        ("walk", "can", "dep"),
        ("to", "walk", "dep"),
        ("the", "shop", "dep"),
        ("sh-", "shop", "dep"),
        ("shop", "to", "dep"),
        (".", "can", "punct"),
    ]


def test_the_tables_input_has_no_punctuation_and_no_partial_words():
    utterance = utterance_of("doc", dependencies(TREE))
    assert " ".join(word.norm for word in utterance.words) == "well we uh we can walk to the shop"
    assert utterance.removals == [IJ, RP, IJ, 0, 0, 0, 0, 0, 0]
    assert utterance.breaks == [False, True] + [False] * 7
    assert utterance.heads == [1, -1, 1, 2, 5, 3]
