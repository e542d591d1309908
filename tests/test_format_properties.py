import csv
import io
import json
import re

import pysubs2
import pytest
import srt as srt_package
import webvtt
from conftest import cleaned, srt, vtt
from fuzz_formats import SEEDS, check, letters
from hypothesis import given
from hypothesis import strategies as st

from sltclean.formats.passages import clean_pieces
from sltclean.formats.registry import FORMATS, Layout
from sltclean.formats.subtitles import Srt

WORDS = [
    "um",
    "Um,",
    "uh.",
    "the",
    "the,",
    "The",
    "we",
    "you know,",
    "go",
    "home.",
    "th-",
    '"we',
    'go"',
    "[cough]",
    "é",
]
TAGS = ["<i>um</i>", "<b>we go</b>", "<v Ann>", "<v Bob>", "- ", "Ann:", "&amp;", "<00:00:01.500>", "\n"]
speech = st.lists(st.sampled_from(WORDS), min_size=1, max_size=6).map(" ".join)
marked_up = st.lists(st.sampled_from(WORDS + TAGS), min_size=1, max_size=7).map(
    lambda own: "a " + " ".join(own) + " um"
)


@given(st.lists(speech, min_size=1, max_size=6))
def test_every_format_keeps_the_same_text(en, cues):
    expected = " ".join(cleaned(en, "wrapped", "\n".join(cues)).split())
    assert en.clean(" ".join(cues)) == expected
    assert " ".join(cue.content for cue in srt_package.parse(cleaned(en, "srt", srt(*cues)))) == expected
    assert " ".join(cue.raw_text for cue in webvtt.from_buffer(io.StringIO(cleaned(en, "vtt", vtt(*cues))))) == expected
    segments = [{"text": f" {cue}", "words": [{"word": f" {word}"} for word in cue.split()]} for cue in cues]
    result = json.loads(cleaned(en, "whisper", json.dumps({"text": " " + " ".join(cues), "segments": segments})))
    assert result["text"].strip() == expected == "".join(segment["text"] for segment in result["segments"]).strip()
    assert all(own["text"] == "".join(word["word"] for word in own["words"]) for own in result["segments"])
    lines = "".join(f"t A {n / 4} 0.25 {word}\n" for n, word in enumerate(" ".join(cues).split()))
    assert letters(" ".join(line.split()[4] for line in cleaned(en, "ctm", lines).splitlines())) == letters(expected)


def table(cues, delimiter):
    file = io.StringIO()
    rows = [(n * 1000, n * 1000 + 1000, cue) for n, cue in enumerate(cues)]
    csv.writer(file, delimiter=delimiter).writerows([("start", "end", "text"), *rows])
    return file.getvalue()


def cells(text, delimiter):
    return [row["text"] for row in csv.DictReader(io.StringIO(text), delimiter=delimiter, strict=True)]


def ass(cues):
    file = pysubs2.SSAFile()
    file.extend(pysubs2.SSAEvent(n * 1000, n * 1000 + 1000, cue) for n, cue in enumerate(cues))
    return file.to_string("ass")


def timed_words(cues, key, unit):
    return [{key: word, "start": n * unit, "end": (n + 1) * unit} for n, word in enumerate(" ".join(cues).split())]


def deepgram(cues):
    words = [own | {"word": letters(own["punctuated_word"])} for own in timed_words(cues, "punctuated_word", 0.25)]
    return json.dumps({"results": {"channels": [{"alternatives": [{"transcript": " ".join(cues), "words": words}]}]}})


# Each layout's format, how to write cues in it, and how to get its speech back without sltclean.
RUNNING = {
    "srt": ("srt", lambda cues: srt(*cues), lambda text: [cue.content for cue in srt_package.parse(text)]),
    "vtt": ("vtt", lambda cues: vtt(*cues), lambda text: [cue.raw_text for cue in webvtt.from_string(text)]),
    "sbv": (
        "sbv",
        lambda cues: "\n".join(f"0:00:0{n}.000,0:00:0{n + 1}.000\n{cue}\n" for n, cue in enumerate(cues)),
        lambda text: text.splitlines()[1::3],
    ),
    "ass": ("ass", ass, lambda text: [event.text for event in pysubs2.SSAFile.from_string(text)]),
    "youtube": (
        "export",
        lambda cues: "".join(f"0:0{n}\n{cue}\n" for n, cue in enumerate(cues)),
        lambda text: re.sub(r"0:0\d", "", text).split(),
    ),
    "ctm": (
        "ctm",
        lambda cues: "".join(f"t A {own['start']} 0.25 {own['word']}\n" for own in timed_words(cues, "word", 0.25)),
        lambda text: [line.split()[4] for line in text.splitlines()],
    ),
    "csv": ("table", lambda cues: table(cues, ","), lambda text: cells(text, ",")),
    "semicolons": ("table", lambda cues: table(cues, ";"), lambda text: cells(text, ";")),
    "whisper": (
        "whisper",
        lambda cues: json.dumps({"segments": [{"text": f" {cue}"} for cue in cues]}),
        lambda text: [own["text"] for own in json.loads(text)["segments"]],
    ),
    "assemblyai": (
        "json",
        lambda cues: json.dumps(
            {"status": "completed", "text": " ".join(cues), "words": timed_words(cues, "text", 250)}
        ),
        lambda text: [own["text"] for own in json.loads(text)["words"]],
    ),
    "deepgram": (
        "json",
        deepgram,
        lambda text: [own["word"] for own in json.loads(text)["results"]["channels"][0]["alternatives"][0]["words"]],
    ),
    "jsonl": (
        "jsonl",
        lambda cues: json.dumps({"text": " ".join(cues)}) + "\n",
        lambda text: [json.loads(text)["text"]],
    ),
    "kaldi": ("kaldi", lambda cues: f"t-1 {' '.join(cues)}\n", lambda text: text.split()[1:]),
    "dialogue": ("dialogue", lambda cues: "Ann: " + "\n".join(cues), lambda text: text.split()[1:]),
}


def test_every_format_is_held_to_the_properties():
    assert set(FORMATS) - {"text"} == {name for name, _, _ in RUNNING.values()} == set(SEEDS) - {"wrapped"}


@pytest.mark.parametrize("layout", RUNNING)
@given(cues=st.lists(speech, min_size=1, max_size=6))
def test_the_same_speech_gets_the_same_words(en, layout, cues):
    name, write, read = RUNNING[layout]
    written = cleaned(en, name, write(cues))
    assert letters("".join(read(written))) == letters(en.clean(" ".join(cues)))
    assert check(en, name, written.encode())


@pytest.mark.parametrize("layout", RUNNING)
@given(
    words=st.permutations(["Seven", "cafés", "opened,", '"Rome"', "grew."]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    ending=st.sampled_from(["\n", "\r\n"]),
    last=st.booleans(),
)
def test_nothing_to_remove_comes_back_byte_for_byte(en, layout, words, encoding, ending, last):
    name, write, _ = RUNNING[layout]
    text = re.sub(r"\r?\n", ending, write([" ".join(words[:2]), " ".join(words[2:])]))
    data = (text if last else text.rstrip()).encode(encoding)
    assert cleaned(en, name, data) == data


@given(st.lists(marked_up, min_size=1, max_size=4))
def test_markup_stays_balanced_and_no_speech_is_lost(en, cues):
    check(en, "vtt", vtt(*cues).encode())
    result = cleaned(en, "vtt", vtt(*cues))
    assert result.count("<i>") == result.count("</i>") and result.count("<b>") == result.count("</b>")


@pytest.mark.parametrize("name", SEEDS)
@given(data=st.data())
def test_damage_gives_an_error_or_loses_no_text(en, name, data):
    file = SEEDS[name].encode()
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(file)))
        put = data.draw(
            st.sampled_from([b"", b"\n", b"\n\n", b"\r", b" ", b"um", b"-->", b"1", b"<", b'"', b"\xe4", b":"])
        )
        file = file[:start] + put + file[start + data.draw(st.integers(0, 6)) :]
    check(en, name, file)


def test_every_sample_is_read_and_written_back(en, de, data):
    files = sorted(data.glob("asr-samples/*/*"))
    assert len(files) > 30
    for file in files:
        cleaner, name = (
            de if "de" in re.split(r"[-.]", file.name) else en,
            Layout(wrapped=True).format_of(file, file.read_text("utf-8-sig")),
        )
        assert check(cleaner, name, file.read_bytes()), file
        written = cleaned(cleaner, name, file.read_bytes()).decode("utf-8-sig")
        if name == "vtt":
            assert webvtt.from_buffer(io.StringIO(written)).captions, file
        elif name == "srt" and "no-cue-numbers" not in file.name:
            assert len(list(srt_package.parse(written))) == written.count("-->"), file


def test_cues_of_seven_words_get_the_decisions_of_sentences(en, data):
    def gone(text, removals):
        return [
            any(own.start < word.end() and word.start() < own.end for own in removals)
            for word in re.finditer(r"\S+", text)
        ]

    for file in sorted(data.glob("earnings22/*.txt"))[::30]:
        lines = file.read_text().splitlines()
        words = " ".join(lines).split()
        cues = (f"{n}\n0:00:00,0 --> 0:00:01,0\n{' '.join(words[n : n + 7])}\n\n" for n in range(0, len(words), 7))
        document = Srt("".join(cues), file.name)
        clean_pieces(document, en.decider)
        by_cue = []
        for n, piece in zip(range(0, len(words), 7), document.pieces, strict=True):
            own = gone(piece.text, piece.removals)
            by_cue += [False] * (len(words[n : n + 7]) - len(own)) + own
        by_sentence = [word for tagged in en.tag_many(lines) for word in gone(tagged.text, tagged.removals)]
        assert any(by_cue) and sum(a != b for a, b in zip(by_cue, by_sentence, strict=True)) <= 0.003 * len(words)
