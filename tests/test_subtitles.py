import codecs
import io

import pytest
import srt as srt_package
import webvtt
from conftest import assert_fails, cleaned, run, srt, vtt

from sltclean import InputError


@pytest.mark.parametrize(
    "before, after",
    [
        (["We begin with the", "the first law."], ["We begin with", "the first law."]),
        (["We need, uh,", "a basis."], ["We need", "a basis."]),
        (["That is all", "uh. Next question."], ["That is all.", "Next question."]),
        (['He said "um', 'hello" to us.'], ["He said", '"hello" to us.']),
        (["It is done. Um,", "now we rest."], ["It is done.", "Now we rest."]),
        (["Um,\nwe go on."], ["We go on."]),
        (["We go\nuh\nhome."], ["We go\nhome."]),
        (["<i>Um,\nwe go</i> on."], ["<i>We go</i> on."]),
        (["<i>We go,\nuh</i>", "home."], ["<i>We go</i>", "home."]),
        (["We <b>uh</b> go."], ["We go."]),
        (["{\\an8}Um, up here."], ["{\\an8}Up here."]),
        (["Salt &amp; uh pepper &lt;3"], ["Salt &amp; pepper &lt;3"]),
        (["- Um.\n- Yes, it is."], ["- Yes, it is."]),
        (["- Take the\n- The red one?"], ["- Take the\n- The red one?"]),
        (["Um Kulthum: We we sing."], ["Um Kulthum: We sing."]),
        (["Ann: Take the", "Bob: the red one?"], ["Ann: Take the", "Bob: the red one?"]),
        (["[applause] Um, thank you. [applause] [applause]"], ["[applause] Thank you. [applause] [applause]"]),
        (["x --> uh y"], ["x --> y"]),
    ],
)
@pytest.mark.parametrize("name, layout", [("srt", srt), ("vtt", vtt)])
def test_edits_go_back_into_their_cues(en, name, layout, before, after):
    assert cleaned(en, name, layout(*before)) == layout(*after)


def test_emptied_cues_are_dropped_and_srt_is_renumbered(en):
    result = cleaned(en, "srt", srt("Um.", "One.", "Uh.", "Er.", "Two.", "Um."))
    assert result == "1\n00:00:02,000 --> 00:00:03,000\nOne.\n\n2\n00:00:05,000 --> 00:00:06,000\nTwo.\n"
    assert [cue.content for cue in srt_package.parse(result)] == ["One.", "Two."]
    assert cleaned(en, "srt", srt("Um.")) == ""


def test_a_name_outlives_its_emptied_cue(en):
    assert cleaned(en, "srt", srt("Ann: Um,", "hello.")).endswith("\nAnn: Hello.\n")
    assert cleaned(en, "vtt", vtt("<v Ann>Um,", "hello.")).endswith("\n<v Ann>Hello.\n")
    assert "Ann" not in cleaned(en, "srt", srt("Ann: Um.", "Bob: Hello."))


def test_a_name_passes_a_cue_without_text(en):
    result = cleaned(en, "srt", srt("Ann: Um,", "", "hello."))
    assert [cue.content for cue in srt_package.parse(result)] == ["", "Ann: Hello."]


def test_a_word_never_moves_with_a_mark_into_another_cue(en):
    result = cleaned(en, "srt", srt("in plan B", 'uh,"uh', 'uh,"we go.'))
    words = [cue.content.replace('"', "").strip(",.") for cue in srt_package.parse(result)]
    assert words == ["in plan B", "we go"]


def test_all_that_is_not_speech_survives(en):
    def file(first, second):
        head = "WEBVTT um um\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE um the the\nuh\n"
        return f"{head}\n{first}7\n00:02.000 --> 00:03.000 align:start line:0\n<v.loud Um>{second}</v>\n\nNOTE uh"

    result = cleaned(en, "vtt", file("um-1\n00:01.000 --> 00:02.000\nUh.\n\n", "It is, uh, late."))
    assert result == file("", "It is late.")
    assert [(cue.voice, cue.text) for cue in webvtt.from_buffer(io.StringIO(result))] == [("Um", "It is late.")]


def test_a_long_silence_ends_a_repair(en):
    apart = "1\n00:00:01,000 --> 00:00:02,000\nwe take the\n\n2\n00:01:00,000 --> 00:01:02,000\nthe end is near\n"
    assert cleaned(en, "srt", apart) == apart


def rolling(*lines):
    """As YouTube writes them. A line is its words, each but the first with its time."""
    cues, shown = [], " "
    for n, words in enumerate(lines):
        timed = words[0] + "".join(f"<00:00:0{n}.{time}><c> {word}</c>" for time, word in words[1:])
        cues.append(f"00:00:0{n}.000 --> 00:00:0{n}.990\n{shown}\n{timed}\n")
        shown = " ".join([words[0], *(word for _, word in words[1:])])
        cues.append(f"00:00:0{n}.990 --> 00:00:0{n + 1}.000\n{shown}\n \n")
    return "WEBVTT\n\n" + "\n".join(cues)


def test_rolling_captions_are_no_repeats_and_each_copy_gets_the_edit(en):
    last = ["of", (200, "light")]
    before = rolling(["we", (100, "uh"), (200, "measure"), (300, "the")], ["the", (500, "speed"), (700, "um")], last)
    after = rolling(["we", (200, "measure")], ["the", (500, "speed")], last)
    assert cleaned(en, "vtt", before) == after
    assert cleaned(en, "vtt", after) == after


def test_a_cue_that_repeats_the_last_is_a_repeat(en):
    assert cleaned(en, "srt", srt("and then we", "and then we", "went home.")).count("and then we") == 1


SAVED = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "two encodings": lambda text: text.encode().replace("schön".encode(), "schön".encode("cp1252")),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "extra blank lines": lambda text: ("\n" + text.replace("\n\n", "\n\n\n") + "\n\n").encode(),
    "blanks in blank lines": lambda text: text.replace("\n\n", "\n \n").encode(),
    "no blank lines": lambda text: text.replace("\n\n", "\n").encode(),
    "doubled line ends": lambda text: text.replace("\n", "\n\n").encode(),
    "full stops": lambda text: text.replace(",000", ".000").encode(),
}


@pytest.mark.parametrize("saved", SAVED)
def test_files_come_back_as_they_were_saved(de, saved):
    before = srt("Ähm, über die die Brücke", "ist es schön.", "Äh.")
    assert cleaned(de, "srt", SAVED[saved](before)) == SAVED[saved](srt("Über die Brücke", "ist es schön."))


@pytest.mark.parametrize(
    "name, text, line",
    [
        ("srt", srt("One.") + "\n2\n00:00:02,000 -> 00:00:03,000\nTwo.\n", 6),
        ("srt", srt("One.") + "\n2\n00:00:xx,000 --> 00:00:03,000\nTwo.\n", 6),
        ("srt", srt("One.") + "\n2\nTwo.\n", 6),
        ("srt", srt("One.") + "\n2\n00:00:02,000 --> 00:0", 6),
        ("srt", "Just some text.\n", 1),
        ("vtt", srt("One."), 1),
        ("vtt", vtt("One.") + "\n00:02.000 --> later\nTwo.\n", 6),
        ("vtt", vtt("One.") + "\nTwo.\n", 6),
    ],
)
def test_a_malformed_cue_is_named_by_its_line(en, name, text, line):
    with pytest.raises(InputError, match=f"talk, line {line}: "):
        cleaned(en, name, text)


def test_the_format_comes_from_the_name(tmp_path):
    (tmp_path / "TALK.SRT").write_text(srt("Um.", "We we go."))
    assert run("-l", "en", tmp_path / "TALK.SRT").stdout == b"1\n00:00:02,000 --> 00:00:03,000\nWe go.\n"
    assert run("-l", "en", "--format", "text", tmp_path / "TALK.SRT").stdout.startswith(b"1\n00:00:01,000")
    assert_fails(run("-l", "en", "--field", "1", tmp_path / "TALK.SRT"), 2, "--field is for plain text")


def test_a_huge_file_is_refused_at_once(tmp_path):
    with (tmp_path / "huge.srt").open("wb") as file:
        file.truncate(513 << 20)
    assert_fails(run("-l", "en", tmp_path / "huge.srt", "-o", tmp_path / "out"), 1, "over 512 MiB")
    assert not (tmp_path / "out").exists()
