"""Whisper's JSON: parts of words, and every copy of the text."""

import json

import pytest
from conftest import FIXTURES, cleaned
from hypothesis import given, settings
from hypothesis import strategies as st

from sltclean.formats.json_files import looks_like, read_json


def clean(cleaner, value):
    return json.loads(cleaned(cleaner, "json", json.dumps(value)))


def chunks(parts):
    return [{"text": part, "timestamp": [n / 4, (n + 1) / 4]} for n, part in enumerate(parts.split("|"))]


@pytest.mark.parametrize(
    "before, after",
    [
        (" The| car|pet| pet|ers| out|,| um|.", " The| car|pet| pet|ers| out|."),
        (" U|m|,| we| we| sa|il|.", " We| sa|il|."),
        (" Uh|-huh|,| we| we| do.", " Uh|-huh|,| we| do."),
        (" It| is| b|-b|-basic|.", " It| is| basic|."),
        (" We|—|uh|—|sail|.", " We| sail|."),
    ],
)
@pytest.mark.parametrize("with_text", [True, False])
def test_segments_that_are_parts_of_words(en, before, after, with_text):
    result = clean(en, {"chunks": chunks(before)} | ({"text": before.replace("|", "")} if with_text else {}))
    assert "|".join(chunk["text"] for chunk in result["chunks"]) == after
    assert result.get("text") == (after.replace("|", "") if with_text else None)


def test_whisper_cpp_may_end_a_long_segment_within_a_word(en):
    def file(*texts):
        return {"transcription": [{"offsets": {"from": 0, "to": 90}, "text": text} for text in texts]}

    assert clean(en, file(" Um, the long car", "pet peters out.")) == file(" The long car", "pet peters out.")


def test_stripped_segments_are_not_glued(en):
    result = clean(en, {"segments": chunks(" It is late.|Um, we go| It is far.| It rains.")})
    assert [segment["text"] for segment in result["segments"]] == [" It is late.", "We go", " It is far.", " It rains."]


@pytest.mark.parametrize(
    "text, words, gone",
    [
        ("A face-to-face talk is hard to, um, to plan.", "A face to face talk is hard to um to plan", {7, 8}),
        ("It costs $4.50, um, a day.", "It costs 4 50 um a day", {4}),
        ("Take 5 of, um, them.", "Take five of um them", {3}),
        ("One two three four five six seven eight nine ten, um, is all we had.", "One um is all we had", {1}),
    ],
)
def test_the_apis_words_lose_the_right_entries(en, text, words, gone):
    entries = [{"word": word, "start": n, "end": n + 1} for n, word in enumerate(words.split())]
    assert clean(en, {"text": text, "words": entries})["words"] == [own for own in entries if own["start"] not in gone]


def with_all_copies(text):
    words = [{"word": f" {word}"} for word in text.split()]
    segment = {"text": f" {text}", "words": words, "chars": [{"char": character} for character in f" {text}"]}
    inner = {"text": f" {text}", "segments": [segment]}
    return inner | {"word_segments": words, "speakers": [{"speaker": "A", "text": f" {text}"}], "ori_dict": inner}


@settings(max_examples=100)
@given(st.lists(st.sampled_from(["um", "Um,", "uh,", "uh.", "we", "the", "We", "road.", "b-b-big", "go,"]), min_size=1))
def test_every_copy_gets_the_edit_of_plain_text(en, words):
    text = " ".join(["Boats", *words])
    assert clean(en, with_all_copies(text)) == with_all_copies(en.clean(text))


def test_a_removed_first_word_in_every_copy(en):
    assert clean(en, with_all_copies("Um, we we row.")) == with_all_copies("We row.")


def test_speakers_beside_the_chunks_part_them(en):
    own = chunks(" Um, take the| the red one?")
    speakers = [chunk | {"speaker": name} for chunk, name in zip(own, "AB", strict=True)]
    result = clean(en, {"speakers": speakers, "chunks": own})
    for key in ("speakers", "chunks"):
        assert [chunk["text"] for chunk in result[key]] == [" Take the", " the red one?"]


def test_a_change_of_speaker_parts_segments_and_outlives_its_own(en):
    def file(*turns):
        return {"transcription": [{"text": text, "speaker_turn_next": turn} for text, turn in turns]}

    first, last = [(" Take the", True), (" the red one?", False)], (" Yes.", False)
    assert clean(en, file(*first, (" Um.", True), last)) == file(first[0], (" the red one?", True), last)


def test_logprobs_stay(en):
    logprobs = [{"token": "Um", "logprob": -0.5, "bytes": [85, 109]}]
    assert clean(en, {"text": "Um, yes.", "logprobs": logprobs}) == {"text": "Yes.", "logprobs": logprobs}


def test_escapes_stay_as_they_were(en):
    template = r'{"text": "%s caf\u00E9 and\/or thé \ud83d\ude00 \ud800."}'
    assert cleaned(en, "json", template % "Um, a") == template % "A"


@pytest.mark.parametrize("time", ["1e308", "-1e308", "1e999", "NaN", "9" * 5000, '"soon"'], ids=range(6))
def test_an_impossible_time_is_no_time(time):
    (piece,) = read_json(f'{{"segments": [{{"start": {time}, "end": 2, "text": "Yes."}}]}}', "talk").pieces
    assert (piece.start, piece.end) == (None, None)


@pytest.mark.parametrize(
    "value",
    [
        [{"start": 0, "end": 1, "text": "Um."}],
        [{"start": 0, "end": 1, "text": "Um."}, {"text": "Yes."}],
        [{"segments": [{"text": "Um."}]}],
        {"segments": [{"text": "Um."}], "file": "a.wav"},
        {"transcription": [{"text": "Um."}], "systeminfo": ""},
        {"text": "Um.", "words": [{"word": "Um"}], "id": 7},
    ],
)
def test_an_emptied_file_reads_back(en, value):
    once = cleaned(en, "json", json.dumps(value))
    assert "Um" not in once and cleaned(en, "json", once) == once


@pytest.mark.parametrize(
    "beside, language",
    [
        ({"language": "german"}, "german"),
        ({"result": {"language": "de"}}, "de"),
        ({"result": {"language": "de"}, "params": {"translate": True}}, "en"),
        ({}, ""),
    ],
)
def test_the_declared_language(beside, language):
    assert read_json(json.dumps({"segments": []} | beside), "talk").language == language


def test_json_is_told_from_prose():
    assert looks_like('{\n "text": "') and looks_like('[{"start": 0')
    assert not any(map(looks_like, ["[laughs] Um, yes.", '{"so" he said}', "{F uh} yes"]))


@pytest.mark.parametrize("timestamps", ["words", "segments"])
def test_a_real_result_of_whisper_tiny(en, timestamps):
    """The Transformers pipeline made it with openai/whisper-tiny, from speech that Flite synthesised."""
    result = json.loads((FIXTURES / "whisper-tiny.json").read_text())[timestamps]
    for chunk in result["chunks"]:
        chunk["timestamp"] = tuple(chunk["timestamp"])
    before, new = repr(result), en.clean_result(result)
    assert repr(result) == before and "we, we need" in result["text"]
    assert "we need a well-known map" in new["text"] and "we, we" not in new["text"].lower()
    assert "".join(chunk["text"] for chunk in new["chunks"]) == new["text"]
    assert {tuple(own["timestamp"]) for own in new["chunks"]} <= {own["timestamp"] for own in result["chunks"]}
