"""The text that Otter, Teams, Zoom and YouTube export, and telling a file by its start."""

import pytest
from conftest import cleaned, srt, vtt

from sltclean.formats.exports import Export
from sltclean.formats.subtitle_signs import format_by_content

OTTER_HEAD = (
    "Um Team\nMon, Mar 03, 2025 9:00AM • 12:30\n\nSUMMARY KEYWORDS\nwater, water bath\n\nSPEAKERS\nJae Um, Wei Wei\n\n"
)
# What stands above the transcript, a turn, and what stands below.
LAYOUTS = {
    "Otter": ("", "{name}  0:{second:02}  \n{text}\n\n", "Transcribed by https://otter.ai\n"),
    "Otter from Word": (OTTER_HEAD, "{name} 00:{second:02}\n{text}\n\n", ""),
    "Teams": (
        "Um Team-Meeting Recording\nMarch 3, 2025, 9:00AM\n12m 30s\n\nJae Um started transcription\n\n",
        "{name}   0:{second:02}\n{text}\n\n",
        "Jae Um stopped transcription\n",
    ),
    "Teams run in": ("", "{name}   0:{second:02} {text}\n", ""),
    "Teams of old": ("", "0:0:{second}.0 --> 0:0:{second}.900\n{name}\n{text}\n", ""),
    "Zoom": ("", "[{name}] 14:05:{second:02}\n{text}\n\n", ""),
    "Zoom without brackets": ("", "{name} 14:05:{second:02}\n{text}\n\n", ""),
    "Zoom with spans": ("", "14:05:{second:02} --> 14:05:{second:02}\n{name}: {text}\n\n", ""),
    "Rev": ("", "{name} (00:{second:02}):\n{text}\n\n", ""),
}


def exported(layout, *turns):
    above, turn, below = LAYOUTS[layout]
    return above + "".join(turn.format(name=name, second=n, text=text) for n, (name, text) in enumerate(turns)) + below


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_names_stay_and_a_repair_is_one_speakers(en, layout, ending):
    others = [("Wei Wei", "Then we add the"), ("Jae Um", "The salt is gone.")]
    before = exported(layout, ("Jae Um", "Um, we boil the"), ("Jae Um", "the water."), *others).replace("\n", ending)
    after = exported(layout, ("Jae Um", "We boil"), ("Jae Um", "the water."), *others).replace("\n", ending)
    assert format_by_content(before) == "export"
    assert cleaned(en, "export", before) == after
    assert [piece.name for piece in Export(before, "a").pieces] == ["Jae Um", "Jae Um", "Wei Wei", "Jae Um"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_emptied_turn_keeps_its_lines_and_reads_back(en, layout):
    before = exported(layout, ("Jae Um", "Uh."), ("Wei Wei", "Yes."), ("Jae Um", "Um."), ("Wei Wei", "Good."))
    result = cleaned(en, "export", before)
    assert result.count("\n") == before.count("\n") and result.count("Jae Um") == before.count("Jae Um")
    assert format_by_content(result) == "export"
    assert [piece.text for piece in Export(result, "a").pieces] == ["Yes.", "Good."]


@pytest.mark.parametrize(
    "before, after",
    [
        ("0:00\nuh we boil the\n0:02\nthe water\n", "0:00\nwe boil\n0:02\nthe water\n"),
        ("0:00 Uh, we boil the\n0:02 the water\n0:04 uh\n", "0:00 We boil\n0:02 the water\n0:04\n"),
        ("0:00\nwe boil the\n1:02\nthe water\n", None),
        ("0:00\nwe boil the\n0:02\n>> the water is cold\n", None),
        ("Intro\n0:00\nnow\n0:01\nadd the salt\nThe salt\n0:03\nis coarse\n0:04\nand grey\n", None),
    ],
)
def test_youtube(en, before, after):
    assert format_by_content(before) == "export"
    assert cleaned(en, "export", before) == (after or before)


def test_speech_that_ends_in_a_time_is_no_heading(de):
    text = "Jo  0:01\nÄhm Montag 10:30\n"
    assert cleaned(de, "export", text) == "Jo  0:01\nMontag 10:30\n"


@pytest.mark.parametrize(
    "start, name",
    [
        (srt("One."), "srt"),
        ("\ufeff\r\nA title\r\n\r\n" + srt("One."), "srt"),
        ("00:00:01,000 --> 00:00:02,000\nOne.\n", "srt"),
        ("slide 2\n00:00:01,000 --> 00:00:02,000\nNew York\nis far.\n", "srt"),
        (vtt("One."), "vtt"),
        ("0:00:01.000,0:00:02.000\nOne.\n", "sbv"),
        ("[Script Info]\nTitle: x\n", "ass"),
        ("", None),
        ("10:30\n", None),
        ("We meet at 10:30\nand leave at 11:45\nor at 12:00\nsharp\n", None),
        ("When is it?\n10:30\nThank you.\n", None),
        ("Monday 10:30\nis fine\n", None),
        ("00:00:01 We boil it.\n00:00:02 Then salt.\n00:00:03 Done.\n", None),
        ("[00:01.000 --> 00:02.000] We boil it.\n", None),
        ("00:01.000 --> 00:02.000 We boil it.\n", None),
        ("0:00:01.000,0:00:02.000,We boil it.\n", None),
        ("Ann: We boil it.\nBob: Why?\n", None),
    ],
)
def test_a_file_is_told_by_its_start(start, name):
    assert format_by_content(start) == name
