"""The readers of lectures and talks, on invented transcripts."""

import json

import pytest

from recipes.corpora import lecture_readers as readers
from recipes.corpora.mit_drafts import read_draft
from recipes.corpora.transcripts import heard_sentences, sentences


@pytest.fixture
def write(tmp_path):
    def written(content, name="document"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes((content if isinstance(content, str) else json.dumps(content)).encode())
        return path

    return written


@pytest.mark.parametrize(
    "text",
    ["Am 3. Mai kam Dr. Roth.|Gut.", "Es ging... Na ja.", 'Er rief "Halt!"|Nichts.', "Es gab 100.|Mehr nicht. oder"],
)
def test_where_a_sentence_ends(text):
    assert sentences(text.replace("|", " ").split()) == text.split("|")


def test_an_endless_sentence_is_cut_between_pieces():
    assert sentences(["a b", "c", "d e f", "g"], most_words=3) == ["a b c d e f", "g"]


@pytest.mark.parametrize(
    ("sentence", "is_kept"),
    [
        ("Ja, ja, ja, ja, ja.", True),
        ("Ja, ja, ja, ja, ja, ja.", False),
        ("Na gut, na gut, na gut.", True),
        ("Na gut, na gut, na gut, na gut.", False),
        ("Das heißt state of the art.", True),
        ("State of the art.", False),
        ("Untertitel von uns.", False),
        ("[Musik] ...", False),
    ],
)
def test_what_a_recogniser_made_up_is_dropped(sentence, is_kept):
    assert heard_sentences([sentence], "de") == [sentence] * is_kept


def test_only_an_immediate_copy_is_dropped():
    assert heard_sentences(["Yes. Yes. No. Yes."], "en") == ["Yes.", "No.", "Yes."]


@pytest.mark.parametrize(
    "subtitles",
    [
        "\ufeff1\r\n00:00:01,000 --> 00:00:02,000\r\nEin <i>Baum</i>\r\nhat\r\n\r\n"
        "2\r\n00:00:02,000 --> 00:00:03,000\r\nÄste. Zwei.\r\n",
        "0:00:01.000,0:00:02.000\nEin Baum hat\n \n0:00:02.000,0:00:03.000\nÄste. Zwei.",
    ],
)
def test_cues_are_joined(write, subtitles):
    assert readers.read_corrected_subtitles(write(subtitles)) == ["Ein Baum hat Äste.", "Zwei."]


def test_a_draft_gets_back_its_hesitations_and_no_other_struck_word(write):
    heard = ["we", "uh", "sea", "the", "the", "lock", "a", "cross", "um", "threads", "done"]
    words = [{"OffsetStartMs": 10 * place, "Word": word} for place, word in enumerate(heard)]
    write({"Data": {"ResultDetail": [{"StartMs": 61_000, "Words": words}]}}, "asr-res/One.json")
    draft = (
        "1\n00:01:01,000 --> 00:01:01,070\n0,9 10,19 20,29 30,39 40,49 50,59 60,69\n"
        "We {} {can,see -} {} lock| {across\n\n"
        "2\n00:01:01,070 --> 00:01:02,000\n0,9 10,19 20,29 30,39\n-} {} {1\\,000,threads.} {[].}\n"
    )
    assert read_draft(write(draft, "draft/One.draft.srt")) == [
        "We uh can see lock across um 1,000 threads.",
        "[inaudible].",
    ]


def test_a_wiki_page_loses_its_header_and_its_turn_marks(write):
    page = write("---\ntitle: Eins\n---\n&gt;&gt; Hallo&nbsp;du. >> Na --- du.")
    assert readers.read_wiki_page(page) == ["Hallo du.", "Na --- du."]


def test_a_sentence_ends_with_its_utterance_but_not_with_its_segment(write):
    pieces = [{"text": "Ich wollte"}, {"text": "nur fragen."}]
    assert readers.read_utterances(write({"utterances": pieces})) == ["Ich wollte", "nur fragen."]
    assert readers.read_utterances(write({"utterances": None})) == []
    assert readers.read_whisper_result(write({"segments": pieces})) == ["Ich wollte nur fragen."]
    assert readers.read_whisper_result(write({"text": "Ganz."})) == ["Ganz."]


def test_only_the_councils_members_are_read(write):
    write({"persons": [{"name": "Ida Rat"}]}, "data/earlier/registry.json")
    speeches = [
        {"speaker": "Ida Rat", "transcription": "Ich stimme zu."},
        {"speaker": "Ida Rat"},
        {"speaker": "Otto Gast", "transcription": "Ich wohne hier."},
    ]
    assert readers.read_council_session(write(speeches, "data/now/day/speeches.json")) == ["Ich stimme zu."]


def test_a_plenary_record_gives_neither_the_chair_nor_hecklers(write):
    record = """<protokoll><rede><p klasse="redner">A:</p><p klasse="J_1">Wir be\xadginnen</p>
        <kommentar>(Zuruf)</kommentar><p klasse="O">jetzt.</p><name>Präsidentin:</name><p klasse="J">Ruhe!</p>
        <p klasse="redner">A:</p><p klasse="J">Danke.</p></rede></protokoll>"""
    assert readers.read_plenary_record(write(record)) == ["Wir beginnen jetzt.", "Danke."]


def test_a_yale_sentence_with_a_hole_is_dropped(write):
    text = "Chapter 1. Stars [00:00:00]Professor Ann Lee: It’s Dr. Bell.We call  the mass. Take . Student: Why?"
    assert readers.read_yale_lecture(write(text)) == ["It's Dr. Bell.", "Why?"]
