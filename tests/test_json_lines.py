"""JSON Lines and NeMo's manifests."""

import json

import pytest
from conftest import cleaned

from sltclean import InputError
from sltclean.formats.document import NotATranscriptError
from sltclean.formats.json_files import read_json
from sltclean.formats.json_lines import JsonLines, looks_like
from sltclean.formats.passages import clean_pieces
from sltclean.text.cuts import apply_cuts


def lines(*records, end="\n"):
    return "".join(json.dumps(record) + end for record in records)


def manifest(*texts, end="\n"):
    return lines(*({"audio_filepath": "um.wav", "duration": 1.50, "text": text} for text in texts), end=end)


@pytest.mark.parametrize("name", ["jsonl", "json"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\n\n"])
def test_each_record_stands_alone_and_stays(en, name, end):
    before = manifest("um take the", "the the road", "Um.", None, "One.\nUm, two.\tUm, three.", end=end)
    assert cleaned(en, name, before) == manifest("take the", "the road", "", None, "One.\nTwo.\tThree.", end=end)


def test_a_manifest_of_one_line(en):
    assert cleaned(en, "json", manifest("um yes")) == manifest("yes")


@pytest.mark.parametrize("recording, first", [("a.wav", "We take"), ("b.wav", "We take the")])
def test_a_repair_crosses_the_timed_records_of_one_recording(en, recording, first):
    def file(text):
        second = {"audio": recording, "start": 1, "end": 2, "text": "the road."}
        return lines({"audio": "a.wav", "start": 0, "end": 1, "text": text}, second)

    assert cleaned(en, "jsonl", file("We take the")) == file(first)


def test_a_record_may_be_a_recognisers_whole_result(en):
    def result(text):
        return {"text": text, "segments": [{"text": text, "words": [{"word": word} for word in text.split()]}]}

    assert cleaned(en, "jsonl", lines(result("Um, yes."), result("We we go."))) == lines(
        *map(result, ["Yes.", "We go."])
    )


@pytest.mark.parametrize("reader", [JsonLines, read_json])
@pytest.mark.parametrize(
    "column, template",
    [
        (None, '{"Sentence": "%s", "audio_filepath": "um"}'),
        ("pred_text", '{"text": "um no", "pred_text": "%s"}'),
        ("Said", '[{"said": "%s"}]'),
        ("pair.en", '{"pair": {"en": "%s", "de": "um acht"}}'),
    ],
)
def test_only_the_column_changes(en, reader, column, template):
    document = reader(template % "um yes", "talk", column)
    clean_pieces(document, en.decider)
    assert apply_cuts(document.text, document.cuts()) == template % "yes"


def test_records_without_speech_are_no_transcript():
    with pytest.raises(NotATranscriptError, match=r"log has no key .* --column \(keys: 'said'\)"):
        JsonLines('{"said": "um"}\n', "log")


@pytest.mark.parametrize(
    "line, message",
    [
        ('{"text": "cut of', "not valid JSON"),
        ('"um"', "a record is no JSON object"),
        ('{"text": ["um"]}', "'text' is no string"),
        ('{"text": "a", "transcript": "b"}', "both .* --column"),
    ],
)
def test_a_malformed_record(line, message):
    with pytest.raises(InputError, match=f"talk, line 2: {message}"):
        JsonLines(manifest("yes") + line, "talk")


def test_a_language_is_declared_if_the_records_agree():
    german, english = {"text": "ja", "lang": "de"}, {"text": "yes", "lang": "en"}
    assert [JsonLines(lines(german, other), "talk").language for other in (german, english)] == ["de", ""]


def test_json_lines_are_told_from_json():
    assert looks_like(manifest("a", "b")) and not looks_like(json.dumps([{"text": "a"}, {"text": "b"}], indent=0))
