"""Who speaks in subtitles, in which language, and what is only shown again."""

import io

import pysubs2
import pytest
import srt as srt_package
import webvtt
from conftest import cleaned, srt, vtt

from sltclean.text.labels import label_of, names_in


def timed(*cues):
    def stamp(seconds):
        return f"00:{int(seconds) // 60:02}:{int(seconds) % 60:02},{round(seconds % 1 * 1000):03}"

    return "\n".join(f"{n}\n{stamp(a)} --> {stamp(b)}\n{text}\n" for n, (a, b, text) in enumerate(cues, 1))


def contents(text):
    return [cue.content for cue in srt_package.parse(text)]


def highlighted(line, opening="<u>", closing="</u>"):
    words = line.split(" ")
    return [" ".join([*words[:n], opening + word + closing, *words[n + 1 :]]) for n, word in enumerate(words)]


HIGHLIGHTS = [("<u>", "</u>"), ('<font color="#00ff00">', "</font>"), ("<c.now>", "</c>"), ("{\\b1}", "{\\b0}")]


@pytest.mark.parametrize("tags", HIGHLIGHTS)
def test_a_highlighted_line_is_cleaned_once(en, tags):
    first, second = highlighted("We uh boil the", *tags), highlighted("the water first.", *tags)
    result = cleaned(en, "srt", srt(*first, "We uh boil the", *second))
    we, boil = highlighted("We boil", *tags)
    assert contents(result) == [we, "We boil", boil, "We boil", "We boil", *second]
    assert cleaned(en, "srt", result) == result


def test_a_highlighted_line_of_two_rows_and_a_name(en):
    cues = ["Ann: <u>Um,</u> we\nboil it.", "Ann: Um, <u>we</u>\nboil it.", "Ann: Um, we\n<u>boil</u> it."]
    after = ["Ann: We\nboil it.", "Ann: <u>We</u>\nboil it.", "Ann: We\n<u>boil</u> it."]
    assert cleaned(en, "srt", srt(*cues)) == srt(*after)


def test_each_showing_takes_over_a_name(en):
    result = cleaned(en, "srt", srt("Ann: Um.", *highlighted("Boil it.")))
    assert contents(result) == ["Ann: <u>Boil</u> it.", "Ann: Boil <u>it.</u>"]


@pytest.mark.parametrize(
    "saying",
    [["Like and share this."], ["Like and\nshare this."], ["Like and", "share this."], highlighted("Stay tuned now.")],
)
def test_a_loop_across_cues_leaves_one_saying_in_a_valid_file(en, saying):
    cues = ["It boils.", *saying * 6, "Goodbye."]
    after = ["It boils.", *saying, "Goodbye."]
    result = cleaned(en, "srt", srt(*cues))
    assert [(cue.index, cue.content) for cue in srt_package.parse(result)] == list(enumerate(after, 1))
    assert len(pysubs2.SSAFile.from_string(result)) == len(after)
    assert [cue.raw_text for cue in webvtt.from_buffer(io.StringIO(cleaned(en, "vtt", vtt(*cues))))] == after


@pytest.mark.parametrize(
    "first, second",
    [
        ('<font color="yellow">{}</font>', '<font color="cyan">{}</font>'),
        ("{}", "<font color=#00ff00>{}</font>"),
        ("<c.yellow.bg_black>{}</c>", "<c.lime.bg_black>{}</c>"),
        ("{{\\c&H00FFFF&}}{}", "{{\\c&HFFFF00&}}{}"),
        ("[SPEAKER_03]: {}", "[SPEAKER_04]: {}"),
        ("(speaker 0) {}", "(speaker 1) {}"),
        ("{} [SPEAKER_TURN]", "{}"),
        ("&lrm;-{}", "&lrm;-{}"),
        ("\u202a- {}\u202c", "\u202a- {}\u202c"),
        ("Ito, Ken: {}", "Doe, Jo: {}"),
    ],
)
def test_no_repair_runs_across_speakers(en, first, second):
    one, other = first.format("we boil the"), second.format("the water is cold")
    for text in (srt(one, other), srt(f"{one}\n{other}")):
        assert cleaned(en, "srt", text) == text


def test_colours_change_within_a_line_and_span_lines(en):
    text = srt('<font color="red">we boil the</font> <font color="lime">the water is cold</font>')
    assert cleaned(en, "srt", text) == text
    assert contents(cleaned(en, "srt", srt('<font color="red">we boil the\nthe water</font>'))) == [
        '<font color="red">we boil\nthe water</font>'
    ]


@pytest.mark.parametrize(
    "before, after",
    [
        (["<c.red>we boil the</c>", "<c.red>the water</c>"], ["<c.red>we boil</c>", "<c.red>the water</c>"]),
        (["<c.colorCCCCCC>we boil the</c>", "the water"], ["<c.colorCCCCCC>we boil</c>", "the water"]),
        (["Um, <c.red>never</c> boil it."], ["<c.red>Never</c> boil it."]),
    ],
)
def test_one_speaker_in_colour_is_cleaned(en, before, after):
    assert cleaned(en, "vtt", vtt(*before)) == vtt(*after)


def test_cues_shown_together_are_apart(en):
    text = timed((1, 4, "we boil the"), (2, 5, "the water is cold"))
    assert cleaned(en, "srt", text) == text
    beside = timed((1, 3, "we boil the"), (1, 3.2, "{\\an8}KITCHEN"), (3.2, 5, "the water"))
    assert contents(cleaned(en, "srt", beside)) == ["we boil", "{\\an8}KITCHEN", "the water"]


def test_cues_that_all_linger_run_on(en):
    text = timed((0, 4, "first we boil the"), (2, 6, "the water and then"), (4, 8, "add salt"))
    assert contents(cleaned(en, "srt", text))[0] == "first we boil"


def test_a_file_that_names_its_speakers_may_name_them_anyhow(en):
    names = ["kim", "Um, Jae", "Jo's iPhone", "Er Li | Acme (he/him)", "jo.doe@example.org"]
    result = cleaned(en, "srt", srt(*[f"{name}: {text}" for text in ("Uh, yes.", "Um.") for name in names]))
    assert contents(result) == [f"{name}: Yes." for name in names]


def test_a_word_before_a_colon_is_no_name(en):
    assert "said" in cleaned(en, "srt", srt("And then she", "said: um,", "- Stop."))
    assert label_of("Okay, Question: why?").speaker is None
    assert names_in(["um: one", "so: two", "kim: three"]) == {"kim"}


def test_a_name_passes_to_no_later_scene_and_no_other_voice(en):
    assert contents(cleaned(en, "srt", timed((1, 2, "KEN: Uh."), (30, 31, "It snows.")))) == ["It snows."]
    assert contents(cleaned(en, "srt", timed((1, 3, "KEN: Uh."), (1, 3, "It snows.")))) == ["It snows."]
    assert "KEN" not in cleaned(en, "srt", srt("KEN: Uh.", "<font color=red>It snows.</font>"))


@pytest.mark.parametrize(
    "before, after",
    [
        ("Um, say <lang de-AT>um neun, um\nzehn</lang> now.", "Say <lang de-AT>um neun, um\nzehn</lang> now."),
        ("<lang pt>um dia\num ano</lang>", "<lang pt>um dia\num ano</lang>"),
        ("<lang en-GB>Um, we we go.</lang>", "<lang en-GB>We go.</lang>"),
    ],
)
def test_words_marked_as_another_language_stay(en, before, after):
    assert cleaned(en, "vtt", vtt(before)) == vtt(after)


def test_a_time_and_an_arrow_may_be_text(en):
    text = srt("Lunch from\n12:15 -> 13:00")
    assert cleaned(en, "srt", text) == text


def test_a_title_may_stand_above_the_cues(en):
    assert cleaned(en, "srt", "Um Kulthum\n\n" + srt("Uh, yes.")) == "Um Kulthum\n\n" + srt("Yes.")
