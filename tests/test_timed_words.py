"""CTM and Whisper's JSON."""

import json

import pytest
from conftest import cleaned

from sltclean import InputError


def ctm(*words):
    return "".join(f"{stream} {start:.2f} 0.20 {word} 0.9\n" for stream, start, word in words)


def said(stream, text, start=0):
    return [(stream, start + n * 0.3, word) for n, word in enumerate(text.split())]


def test_ctm_loses_only_the_lines_of_removed_words(en):
    words = said("talk A", "WE UH TOOK THE THE;tag ROAD")
    assert cleaned(en, "ctm", ";; uh uh\n\n" + ctm(*words)) == ";; uh uh\n\n" + ctm(words[0], words[2], *words[4:])


def test_ctm_channels_and_recordings_are_separate(en):
    apart = ctm(*said("one A", "we took the"), *said("one B", "the road", 0.9), *said("two B", "road works", 1.5))
    assert cleaned(en, "ctm", apart) == apart


def test_a_ctm_repair_runs_through_the_other_channel(en):
    first, other, rest = said("t A", "we took the"), said("t B", "uh-huh", 1.5), said("t A", "the second road", 2.9)
    assert cleaned(en, "ctm", ctm(*first, *rest, *other)) == ctm(*first[:2], *rest, *other)


def test_ctm_keeps_alternatives_and_its_last_line_end(en):
    alternatives = "t A * * <ALT_BEGIN>\nt A 1 0.2 uh\nt A * * <ALT>\nt A 1 0.2 um\nt A * * <ALT_END>\n"
    assert cleaned(en, "ctm", alternatives + "t A 2 0.2 yes\nt A 2.2 0.2 um") == alternatives + "t A 2 0.2 yes"


def test_punctuated_ctm_is_mended(en):
    result = cleaned(en, "ctm", ctm(*said("t 1", "Um, that is all, uh.")))
    assert [line.split()[4] for line in result.splitlines()] == ["That", "is", "all."]


@pytest.mark.parametrize("line", ["t A 1.0 word", "t A soon 0.2 word", "t A nan 0.2 word"])
def test_a_malformed_ctm_line(en, line):
    with pytest.raises(InputError, match="talk, line 2: "):
        cleaned(en, "ctm", f"t A 0 0.2 yes\n{line}\n")


def whisper(*texts, key="word", space=" "):
    segments = [
        {"id": n, "start": n, "end": n + 1, "text": f" {text}", "x": [1e-07, None]}
        for n, text in enumerate(texts)
        if text
    ]
    for segment in segments:
        segment["words"] = [{key: space + word, "p": 0.5} for word in segment["text"].split()]
    return {"text": "".join(segment["text"] for segment in segments), "segments": segments, "extra": {"text": "um"}}


@pytest.mark.parametrize("layout", [{}, {"indent": 2, "ensure_ascii": False}, {"separators": (",", ":")}])
@pytest.mark.parametrize("words", [{}, {"key": "text", "space": ""}])
def test_text_segments_and_words_stay_consistent(de, layout, words):
    before = whisper("Äh.", "Ähm, über die", "die Brücke, äh.", "Äh, ähm.", "Schön.", **words)
    after = whisper("", "Über", "die Brücke.", "", "Schön.", **words)
    assert cleaned(de, "whisper", json.dumps(before, **layout)) == json.dumps(after, **layout)


def test_whisperx_has_speakers_and_a_list_of_all_words(en):
    def file(*texts):
        result = whisper(*texts, space="")
        for segment, speaker in zip(result["segments"], "AB", strict=True):
            segment["speaker"] = speaker
        return json.dumps(result | {"word_segments": [word for own in result["segments"] for word in own["words"]]})

    assert cleaned(en, "whisper", file("Um, take the", "the red one?")) == file("Take the", "the red one?")


@pytest.mark.parametrize(
    "before, after",
    [
        (["[*]", " Um,", " well", "-read", " uh", " folk."], ["[*]", " Well", "-read", " folk."]),
        (["Um", "well-read", "uh", "folk"], ["Well-read", "folk"]),
    ],
)
def test_words_that_are_split_or_spelled_otherwise(en, before, after):
    file = {"segments": [{"text": " Um, well-read uh folk.", "words": [{"word": word} for word in before]}]}
    (segment,) = json.loads(cleaned(en, "whisper", json.dumps(file)))["segments"]
    assert segment == {"text": " Well-read folk.", "words": [{"word": word} for word in after]}


@pytest.mark.parametrize(
    "template",
    [
        '{"text": "%s"}',
        '[{"start": 0, "end": 1, "text": "%s"}]',
        '{"transcription": [{"offsets": {"from": 0, "to": 900}, "text": " %s"}]}',
        '{"text": "%s", "segments": [{"text": "Something else."}]}',
    ],
)
def test_the_layouts_of_whispers_relatives(en, template):
    assert cleaned(en, "whisper", template % "Um, we we go.") == template % "We go."


@pytest.mark.parametrize(
    "text, message",
    [
        ('{"segments": [\n{"text": "a"},\n', "line 3: not valid JSON"),
        ('{"segments": [\n{"text": 5}]}', 'line 2: a segment has no "text"'),
        ('{\n"segments": "um"}', "line 2: the segments are no list"),
        ('{"name": "slides"}', 'no "segments"'),
        ("[" * 100_000, "nested"),
        ('{"segments": [], "x": ' + "[" * 200 + "]" * 200 + "}", "nested"),
    ],
    ids=range(6),
)
def test_malformed_json(en, text, message):
    with pytest.raises(InputError, match=message):
        cleaned(en, "whisper", text)
