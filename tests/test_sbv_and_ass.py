import pysubs2
import pytest
import webvtt
from conftest import cleaned, vtt

from sltclean import InputError
from sltclean.formats.ass import Ass
from sltclean.formats.subtitles import WebVtt

HEAD = """[Script Info]
Title: um um
ScriptType: v4.00+

[V4+ Styles]
Format: Name, Fontname

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Comment: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,um, the the note
"""


def event(second, text, name="", style="Default", layer=0):
    return f"Dialogue: {layer},0:00:{second:02}.00,0:00:{second + 1:02}.00,{style},{name},0,0,0,,{text}\n"


def ass(*texts):
    return HEAD + "".join(event(n, text) for n, text in enumerate(texts))


def sbv(*cues):
    return "\n".join(f"0:00:{n:02}.000,0:00:{n + 1:02}.000\n{text}\n" for n, text in enumerate(cues) if text)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_sbv(en, tmp_path, ending):
    before = sbv("Uh.", ">> KEN: Um, we boil the", "the water[br]uh for\n12\nminutes.", "Uh.", "Then salt.")
    after = sbv("", ">> KEN: We boil", "the water[br]for\n12\nminutes.", "", "Then salt.")
    result = cleaned(en, "sbv", before.replace("\n", ending))
    assert result == after.replace("\n", ending)
    (tmp_path / "a.sbv").write_bytes(result.encode())
    assert [cue.start_in_seconds for cue in webvtt.from_sbv(tmp_path / "a.sbv")] == [1, 2, 4]


@pytest.mark.parametrize(
    "before, after",
    [
        (["We boil the", "the water, uh, first."], ["We boil", "the water first."]),
        (["Um,\\Nwe boil\\Nuh\\Nit\\Nuh"], ["We boil\\Nit"]),
        (["{\\an8\\pos(1,2)}Um,\\Nwe boil it."], ["{\\an8\\pos(1,2)}We boil it."]),
        (["We {\\i1}uh{\\i0} boil it."], ["We boil it."]),
        (["We boil{um, check\\Nthis} it\\nuh now."], ["We boil{um, check\\Nthis} it\\nnow."]),
        (["We\\hwe boil it."], ["We boil it."]),
        (["{\\k20}we {\\k30}uh {\\k40}boil"], ["{\\k20}we {\\k30}{\\k40}boil"]),
        (["{\\p1}m 0 0 l 1 1 l 1 1 l 1 1 l 1 1{\\p0}"], ["{\\p1}m 0 0 l 1 1 l 1 1 l 1 1 l 1 1{\\p0}"]),
        (
            ["{\\1c&HFF&}Um,{\\r} we go", "Um, {\\1c&HFF&}we{\\r} go"],
            ["{\\1c&HFF&}{\\r}We go", "{\\1c&HFF&}We{\\r} go"],
        ),
    ],
)
def test_ass_edits_leave_overrides_alone(en, before, after):
    assert cleaned(en, "ass", ass(*before)) == ass(*after)


@pytest.mark.parametrize("dialect", ["ass", "ssa"])
def test_pysubs2_reads_back_what_it_wrote(en, dialect):
    file = pysubs2.SSAFile()
    for n, text in enumerate(["Uh.", "Um, salt, then oil.", "Um."]):
        file.append(pysubs2.SSAEvent(start=n * 1000, end=n * 1000 + 900, text=text, name="Um"))
    result = pysubs2.SSAFile.from_string(cleaned(en, "ass", file.to_string(dialect)))
    assert [(own.start, own.name, own.text) for own in result] == [(1000, "Um", "Salt, then oil.")]
    assert list(result.styles) == list(file.styles)


@pytest.mark.parametrize("other", [{"name": "Jo"}, {"style": "Sign"}])
def test_a_name_or_a_style_is_another_speaker(en, other):
    text = HEAD + event(0, "we boil the") + event(1, "the water is cold", **other)
    assert cleaned(en, "ass", text) == text


def test_events_are_read_in_the_order_of_time_and_layers_once(en):
    def file(first):
        return HEAD + event(1, "the water") + event(0, first) + event(0, "{\\blur2}" + first, layer=1)

    assert cleaned(en, "ass", file("we boil the")) == file("we boil")


def test_the_format_line_gives_the_fields():
    text = "[Events]\nFormat: Start, End, Actor, Text\nDialogue: 0:00:01.50,0:00:02.00,Jo,One, two.\n"
    assert [(own.text, own.speaker, own.start) for own in Ass(text, "a").pieces] == [("One, two.", "Jo", 1.5)]


def test_a_header_declares_the_language():
    assert Ass(ass("Ja.").replace("Title", "Language: de\nTitle"), "a").language == "de"
    assert WebVtt(vtt("Ja.").replace("WEBVTT", "WEBVTT\nLanguage: de-CH"), "a").language == "de-CH"
    assert WebVtt(vtt("Language: German"), "a").language == ""


@pytest.mark.parametrize(
    "name, text, line",
    [
        ("sbv", "Just some text.\n", 1),
        ("sbv", sbv("One.") + "\n0:00:02.000,later\nTwo.\n", 4),
        ("ass", "Just some text.\n", 1),
        ("ass", HEAD + "Dialogue: 0,0:00:01.00,0:00:02.00,Def", 11),
        ("ass", HEAD + event(1, "One.").replace("0:00:01.00", "soon"), 11),
        ("ass", "[Events]\nFormat: Text, Start, End\n", 2),
    ],
)
def test_a_malformed_cue_is_named_by_its_line(en, name, text, line):
    with pytest.raises(InputError, match=f"talk, line {line}: "):
        cleaned(en, name, text)
