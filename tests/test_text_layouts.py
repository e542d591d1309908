"""Labels, --field, --wrapped and --diff."""

import json

import pytest
from conftest import assert_fails, cleaned, run, srt

from sltclean.formats.document import Row
from sltclean.review.terminal import diff_line


@pytest.mark.parametrize(
    "before, after",
    [
        ("Speaker 1: Uh, hello.", "Speaker 1: Hello."),
        ("Speaker 1: Um.", "Speaker 1:"),
        ("Ah Chen: Um, hello.", "Ah Chen: Hello."),
        ("Lee Lee: Lee is my name.", "Lee Lee: Lee is my name."),
        ("Wei Wei  0:07  ", "Wei Wei  0:07  "),
        ("Ito, Ken: Um.", "Ito, Ken:"),
        ("[SPEAKER_02]: Uh, yes.", "[SPEAKER_02]: Yes."),
        ("00:01:02 Um, we we go.", "00:01:02 We go."),
        ("[00:12] Dr. Um (guest): Uh, yes.", "[00:12] Dr. Um (guest): Yes."),
        ("we saw the 00:01:02 the result", "we saw the 00:01:02 the result"),
        ("we saw the (laughs) the result", "we saw the (laughs) the result"),
        ("Um, the the point is: it works.", "The point is: it works."),
    ],
)
def test_names_times_and_notes_are_not_speech(en, before, after):
    tagged = en.tag(before)
    assert tagged.clean == en.clean(before) == after
    assert all(before[removal.start : removal.end] == removal.text for removal in tagged.removals)


@pytest.mark.parametrize(
    "before, after",
    [
        ("We begin with the\r\nthe first law, uh,\r\nof motion.", "We begin with\r\nthe first law\r\nof motion."),
        ("  Um,\n  we go.\n", "\n  We go.\n"),
        ("we take the\n\nthe end\n", "we take the\n\nthe end\n"),
        ("1\twe take the\tuh\n1\tthe road\tx\n", "1\twe take\t\n1\tthe road\tx\n"),
    ],
)
def test_wrapped_text_keeps_its_lines(en, before, after):
    assert cleaned(en, "wrapped", before) == after


def test_wrapped_is_an_option_of_plain_text():
    assert run("-l", "en", "--wrapped", stdin="We take the\nthe road.\n").stdout == b"We take\nthe road.\n"
    assert_fails(run("-l", "en", "--wrapped", "--format", "srt"), 2, "--wrapped is for plain text")


def test_one_field_of_a_table():
    table = "um\tUm, we we go.\ter um\r\n\nuh\tUh.\r\n"
    assert run("-l", "en", "--field", "2", stdin=table).stdout == b"um\tWe go.\ter um\r\n\nuh\t\r\n"
    assert json.loads(run("tag", "-l", "en", "--field", "2", stdin="um\tuh x").stdout)["removals"][0]["start"] == 3
    assert_fails(run("-l", "en", "--field", "3", stdin=table), 1, "line 3: there is no field 3")


def test_tag_gives_a_cues_place():
    record = json.loads(run("tag", "-l", "en", "--format", "srt", stdin=srt("Ann: Um, hi.")).stdout)
    assert [record[key] for key in ("text", "clean", "line", "speaker", "start_time")] == [
        "Um, hi.",
        "Hi.",
        3,
        "Ann",
        1,
    ]


def test_diff_shows_kinds_scores_times_and_counts():
    done = run("-l", "en", "--diff", "--format", "srt", stdin=srt("Ann: Um, hi.", "Bye\x1b[2J."))
    assert done.stdout == b"0:00:01.0  Ann: [-Um-]{filler 1.00}, hi.\n0:00:02.0  Ann: Bye\\x1b[2J.\n"
    assert b"1 of 3 words removed (1 filler, 0 copy, 0 non-copy)" in done.stderr


def test_diff_strikes_through_on_a_terminal(en):
    assert diff_line(Row(1, en.tag("uh no")), styled=True) == "\x1b[9;33m[-uh-]\x1b[0;2m{filler 1.00}\x1b[0m no\n"
