import conllu
import pytest
from conftest import cleaned, run, vtt
from hypothesis import given
from hypothesis import strategies as st

from sltclean import Cleaner, OptionError
from sltclean.decide.rescoring import best_hypotheses
from sltclean.formats.lines import Dialogue
from sltclean.formats.readings import conllu_utterances


@pytest.mark.parametrize(
    "before, after",
    [
        ("A: we took the,/B: uh-huh/A: the second road", "A: we took/B: uh-huh/A: the second road"),
        (
            "A: we took the/B: mhm/Cy Young: right/A: the second road",
            "A: we took/B: mhm/Cy Young: right/A: the second road",
        ),
        ("A: we took the/the second road", "A: we took/the second road"),
        ("A: we took the,/A: the second road", "A: we took/A: the second road"),
        ("no name at the/the start/A: uh, yes", "no name at/the start/A: yes"),
        ("A: The rule is: we we wait./at 10:30, uh, sharp", "A: The rule is: we wait./at 10:30 sharp"),
        ("A: Um./B: Well?//interviewer: Uh, go on.", "A:/B: Well?//interviewer: Go on."),
        ("A: we took the second road/B: the second road", None),
        ("A: we go to Boston/B: no, to Denver", None),
        ("A: Yeah,/B: It was late./A: Yeah.", None),
    ],
)
def test_the_filter(en, before, after):
    assert cleaned(en, "dialogue", before.replace("/", "\n")) == (after or before).replace("/", "\n")


def test_voices_get_the_same_treatment(en):
    before = vtt("<v A>we took the,", "<v B>uh-huh", "<v A>the second road")
    assert cleaned(en, "vtt", before) == before.replace("took the,", "took")


def analysis(cleaner, text):
    trees = conllu.parse("".join(conllu_utterances(Dialogue(text.replace("/", "\n"), "talk"), cleaner.decider)))
    for tree in trees:
        assert [token["head"] for token in tree].count(0) == 1 and tree.to_tree()
    assert len({tree.metadata["sent_id"] for tree in trees}) == len(trees)
    return trees


def readings(cleaner, text):
    return [tuple(tree.metadata[key] for key in ("reading", "speakers", "text")) for tree in analysis(cleaner, text)]


def test_both_readings_of_a_repair_across_a_turn(en):
    assert readings(en, "A: we took the, um,/B: uh-huh/A: the second road") == [
        ("spoken", "A", "we took the, um, the second road"),
        ("corrected", "A", "we took the second road"),
        ("begun", "A", "we took the"),
        ("editing-term", "A", "um"),
        ("spoken", "B", "uh-huh"),
    ]


def test_one_speaker_corrects_the_other(en):
    text = "A: Then we drive to Boston./B: No, to Denver."
    assert readings(en, text)[1:3] == [
        ("corrected", "A, B", "Then we drive to Denver."),
        ("begun", "A", "Then we drive to Boston"),
    ]
    spoken, _, begun, _ = analysis(en, text)
    assert [token["form"] for token in spoken if (token["misc"] or {}).get("CorrectedBy") == "B"] == ["to", "Boston"]
    assert not any("Removed" in (token["misc"] or {}) for token in spoken)
    assert (begun.metadata["reparandum"], begun.metadata["repaired_by"]) == ("to Boston", "B")


@pytest.mark.parametrize(
    "text, speakers",
    [
        ("A: and then we go back to the/B: main road", ["A, B"]),
        ("A: and then we go back/B: okay", ["A", "B"]),
        ("A: we took the second road/B: the second road", ["A", "B"]),
        ("A: Do we drive to Boston?/B: No, to Denver.", ["A", "B"]),
        ("A: It was late./B: We left./C: Why?", ["A", "B", "C"]),
    ],
)
def test_continuing_or_starting_anew(en, text, speakers):
    assert [own for _, own, _ in readings(en, text)] == speakers


@given(
    st.lists(
        st.sampled_from(["/A:", "/B:", "/", "the", "the,", "to", "no,", "um", "go.", "I mean", "b-b-b", '"', "th-"]),
        max_size=14,
    )
)
def test_every_word_is_in_one_spoken_utterance(en, tokens):
    text = " ".join(tokens).replace(": /", ":/")
    spoken = "".join(tree.metadata["text"] for tree in analysis(en, text) if tree.metadata["reading"] == "spoken")
    assert sorted(filter(str.islower, spoken)) == sorted(filter(str.islower, text))


def test_parse_reads_dialogue():
    done = run(
        "parse", "-l", "de", "--format", "dialogue", "--rescore", "5", stdin="A: wir nehmen den\nB: mhm\nA: den Zug\n"
    )
    assert "# lines = 1 3\n# text = wir nehmen den Zug\n" in done.stdout.decode()


def test_hypotheses_come_best_first_and_skipping_nothing_stays_possible():
    found = best_hypotheses([0.9, 0.4, 0, 0.3], 0.5, 10)
    assert [sorted(own.skipped) for own in found] == [[0], [0, 1], [0, 3], [0, 1, 3], [], [3]]
    with pytest.raises(OptionError, match="rescore"):
        Cleaner("en", rescore=0)
