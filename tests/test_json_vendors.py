"""The JSON of AWS Transcribe, AssemblyAI and Deepgram. In a script, "before>after" is a word that changes."""

import json
import re
from itertools import groupby
from typing import NamedTuple

import pytest
from conftest import cleaned

from sltclean import InputError
from sltclean.formats.json_files import read_json

TALK = [
    (0, "Um,> we>We take the> the ferry,>ferry. uh.>"),
    (1, "Um.>"),
    (0, "Hand me the"),
    (1, "the b-b-blue>blue one?"),
]


class Word(NamedTuple):
    text: str
    at: int
    speaker: int
    turn: int


def words_of(script, clean):
    said = [(token, speaker, turn) for turn, (speaker, text) in enumerate(script) for token in text.split()]
    words = [Word(token.split(">")[-clean], at, *rest) for at, (token, *rest) in enumerate(said)]
    return [word for word in words if word.text]


def turns_of(words):
    """Each turn with its times, which stay when its first or last word goes."""
    for turn, own in groupby(words, lambda word: word.turn):
        times = [word.at for word in words_of(TALK, False) if word.turn == turn]
        yield list(own), times[0], times[-1] + 1


def text_of(words):
    return " ".join(word.text for word in words)


def assembly_ai(words, key="speaker"):
    def entries(own):
        return [{"text": w.text, "start": w.at * 300, "end": w.at * 300 + 300, key: "AB"[w.speaker]} for w in own]

    turns = [
        {"text": text_of(own), "start": start * 300, "end": end * 300, key: "AB"[own[0].speaker], "words": entries(own)}
        for own, start, end in turns_of(words)
    ]
    topics = [{"text": own["text"], "timestamp": {"start": own["start"], "end": own["end"]}} for own in turns]
    return {
        "status": "completed",
        "language_code": "en_us",
        "text": text_of(words),
        "words": entries(words),
        "utterances": turns,
        "iab_categories_result": {"results": topics},
        "summary": "Um, a ferry.",
    }


def deepgram(words, channels=1):
    def entries(own):
        return [
            {"word": w.text.lower().strip(".,?"), "start": w.at, "end": w.at + 1, "speaker": w.speaker}
            | {"punctuated_word": w.text}
            for w in own
        ]

    def alternative(own):
        turns = list(turns_of(own))
        paragraphs = [
            {"sentences": [{"text": text_of(t), "start": a, "end": b}], "num_words": len(t), "start": a, "end": b}
            for t, a, b in turns
        ]
        labelled = "\n" + "\n\n".join(f"Speaker {t[0].speaker}: {text_of(t)}" for t, _, _ in turns)
        return {
            "transcript": text_of(own),
            "words": entries(own),
            "paragraphs": {"transcript": labelled, "paragraphs": paragraphs},
            "summaries": [{"summary": "A ferry.", "start_word": 0, "end_word": len(own)}],
            "entities": [
                {"value": "me", "start_word": n, "end_word": n + 1} for n, w in enumerate(own) if w[0] == "me"
            ],
        }

    parts = [[word for word in words if word.speaker % channels == n] for n in range(channels)]
    utterances = [
        {"start": a, "end": b, "channel": t[0].speaker % channels, "transcript": text_of(t), "words": entries(t)}
        for t, a, b in turns_of(words)
    ]
    moods = [
        {"text": text_of(t), "start_word": parts[0].index(t[0]), "end_word": parts[0].index(t[-1])}
        for t, _, _ in turns_of(parts[0])
    ]
    own = [{"alternatives": [alternative(part)], "detected_language": "en"} for part in parts]
    return {"results": {"channels": own, "utterances": utterances, "sentiments": {"segments": moods}}}


def aws(words, labels="items"):
    def items(own, with_speaker=labels == "items"):
        found = []
        for word in own:
            spoken, mark = re.fullmatch(r"(.*?)([.,?]?)", word.text).groups()
            label = {"speaker_label": f"spk_{word.speaker}"} if with_speaker else {}
            times = {"start_time": f"{word.at}.0", "end_time": f"{word.at}.9"}
            found.append({"id": 2 * word.at, "alternatives": [{"content": spoken}], **times, **label})
            if mark:
                # The full stop that "ferry" ends up with is the one after "uh".
                found.append({"id": 2 * (word.at + (word.text == "ferry.")) + 1, "alternatives": [{"content": mark}]})
        return found

    turns = [(own, {"start_time": f"{a}.0", "end_time": f"{b - 1}.9"}) for own, a, b in turns_of(words)]
    results = {
        "language_code": "en-US",
        "transcripts": [{"transcript": text_of(words)}],
        "items": items(words),
        "audio_segments": [
            {"transcript": text_of(own), "items": [item["id"] for item in items(own)], **times} for own, times in turns
        ],
    }
    if labels == "channels":
        channels = [{"channel_label": f"ch_{n}", "items": items(w for w in words if w.speaker == n)} for n in (0, 1)]
        return {"results": results | {"channel_labels": {"channels": channels}}}
    keys = ("start_time", "end_time", "speaker_label")
    segments = [
        times | {"items": [{key: item[key] for key in keys} for item in items(own, True) if keys[0] in item]}
        for own, times in turns
    ]
    return {"results": results | {"speaker_labels": {"segments": segments}}}


FILES = {
    "assemblyai": assembly_ai,
    "assemblyai channels": lambda words: assembly_ai(words, "channel"),
    "deepgram": deepgram,
    "deepgram channels": lambda words: deepgram(words, 2),
    "aws": aws,
    "aws speakers apart": lambda words: aws(words, "segments"),
    "aws channels": lambda words: aws(words, "channels"),
}


@pytest.mark.parametrize("vendor", FILES)
def test_texts_words_and_references_stay_consistent(en, vendor):
    before, after = (json.dumps(FILES[vendor](words_of(TALK, clean)), indent=1) for clean in (False, True))
    assert cleaned(en, "json", before) == after
    assert cleaned(en, "json", after) == after


@pytest.mark.parametrize("vendor", FILES)
def test_the_speech_is_read_once(vendor):
    document = read_json(json.dumps(FILES[vendor](words_of(TALK, False))), "talk")
    assert " ".join(piece.text for piece in document.pieces) == text_of(words_of(TALK, False))
    assert document.language.startswith("en")


@pytest.mark.parametrize("vendor", FILES)
def test_an_emptied_file_reads_back(en, vendor):
    once = cleaned(en, "json", json.dumps(FILES[vendor](words_of([(0, "Um.")], False))))
    assert "Um." not in once and cleaned(en, "json", once) == once


def test_milliseconds_are_read_as_such():
    assert read_json(json.dumps(assembly_ai(words_of(TALK, False))), "talk").pieces[0].end == 2.1


def test_another_alternative_is_cleaned_by_itself(en):
    template = '{"results": {"channels": [{"alternatives": [{"transcript": "%s"}, {"transcript": "%s"}]}]}}'
    assert cleaned(en, "json", template % ("um we sail", "we we sell")) == template % ("we sail", "we sell")


@pytest.mark.parametrize(
    "text, message",
    [
        ('{"results": {"transcripts": [], "items": [\n{"alternatives": []}]}}', "line 2: a word has no"),
        ('{"status": "queued", "text": null, "words": null, "audio_url": "a.wav"}', "talk is JSON, but"),
        ('{"text": "Um, a post.", "likes": 3}', "--column"),
    ],
)
def test_what_cannot_be_read_is_refused(en, text, message):
    with pytest.raises(InputError, match=message):
        cleaned(en, "json", text)


def test_a_stray_space_in_one_word_glues_no_others():
    items = [{"alternatives": [{"content": word}]} for word in (" we", "sail", ".")]
    (piece,) = read_json(json.dumps({"results": {"transcripts": [], "items": items}}), "talk").pieces
    assert piece.text == "we sail."
