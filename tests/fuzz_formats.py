"""What must hold for any file, and a fuzzer that looks for a file where it does not: `make fuzz`."""

import io
import re
import sys
from collections import Counter
from contextlib import suppress
from importlib import import_module
from pathlib import Path, PurePath

# ruff: noqa: E501 (the seeds read best whole)
SEEDS = {
    "srt": "1\n00:00:01,000 --> 00:00:02,000\n- Um, <i>we we</i> go\n- Uh.\n\n2\n00:00:02,000 --> 00:00:03,000\nAnn: um\n\n"
    "3\n00:00:03,000 --> 00:00:04,000\nto the, uh, the end.\n",
    "vtt": "WEBVTT\n\nNOTE um\n\nid\n00:01.000 --> 00:02.000 line:0\n \nuh<00:01.500><c> we</c><00:01.700><c> go</c>\n\n"
    "00:02.000 --> 00:02.010\nuh we go\n \n\n00:02.010 --> 00:03.000\n<v Ann>The &amp; um end</v>\n",
    "ctm": ";; note\nt A 0.1 0.2 we 0.9\nt A 0.3 0.2 we;x\nt B 0.3 0.1 um\nt A * * <ALT_BEGIN>\nt A * * <ALT_END>\nt A 1 1 uh",
    "whisper": '{"text": " Um, we we go. Uh.", "segments": [{"start": 0, "end": 1, "text": " Um, we we go.", "words": '
    '[{"word": " Um,"}, {"word": " we"}, {"word": " we"}, {"word": " go."}]},\n{"text": " Uh.", "speaker": "B"}]}',
    "sbv": "0:00:01.000,0:00:02.000\nUm, we we go\nto the\n\n0:00:02.000,0:00:03.000\nuh\n\n0:00:03.000,0:00:04.000\n>> the end.\n",
    "ass": "[Script Info]\nScriptType: v4.00+\n\n[Events]\nFormat: Start, End, Name, Text\nComment: 0:00:00.00,0:00:01.00,,um\n"
    "Dialogue: 0:00:01.00,0:00:02.00,Ann,{\\i1}Um, we{\\i0} we\\Ngo, uh\nDialogue: 0:00:02.00,0:00:03.00,,Uh.\n",
    "export": "Ann Lee  0:01\nUm, we we go to the\n\nBo Um  0:04\nUh.\n\nAnn Lee  0:06\nthe end.\n",
    "kaldi": "t-01 um we we go\nt-02 uh\nt-03\nt-04\tthe the end\n",
    "table": 'start,end,speaker,text\n0,900,Ann,"Um, we ""we"" go\nto the"\n900,1500,Ann,the end uh\n1500,1900,Um,uh -1\n',
    "jsonl": '{"id": "um", "text": "Um, we we go.\\nUh, \\u00e9"}\n\n{"text": "uh", "duration": 1}\n',
    "json": '{"results": {"transcripts": [{"transcript": "Um, go."}], "items": [{"type": "pronunciation", "start_time": "0", '
    '"end_time": "1", "alternatives": [{"content": "Um"}]}, {"type": "punctuation", "alternatives": [{"content": ","}]}, '
    '{"type": "pronunciation", "alternatives": [{"content": "go"}]}, {"type": "punctuation", "alternatives": [{"content": "."}]}]}}',
    "dialogue": "A: Um, we took the,\nB: uh-huh\nA: the road\tuh\nand uh so: on\n",
    "wrapped": "Um, we took the\r\nthe road, uh.\n\n00:00:01 Ann: uh\n",
}
LIKE_A_HEAD = re.compile(r"\W*\d+(:|\W*$)")


def letters(text):
    return "".join(filter(str.isalnum, text.upper().lower()))


def check(cleaner, name, data):
    """The file is refused with a message, or it can be read again and has all the text that was not removed."""
    from sltclean import InputError
    from sltclean.formats.registry import Layout
    from sltclean.formats.source import Source
    from sltclean.formats.transcript import clean_source, read_document

    def source_of(own):
        return Source(io.BytesIO(own).read, "talk", 0, "utf-8", None)

    with suppress(InputError):
        Layout().format_of(PurePath("talk.txt"), data.decode(errors="replace"))
    try:
        result = clean_source(source_of(data), name, cleaner.decider)
    except InputError:
        return False
    written = result.written()
    if not any(result.tally.removals.values()):
        assert written == data
    if name in ("dialogue", "wrapped"):
        assert source_of(written).text.count("\n") == result.source.text.count("\n")
    for piece in result.document.pieces:
        # A removal may enclose a tag, which stays, and so counts twice.
        kept, removed = Counter(letters(piece.clean)), Counter(letters("".join(r.text for r in piece.removals)))
        assert kept <= Counter(letters(piece.text)) <= kept + removed
    # A line of speech like "uh 00:04,000" rightly keeps its digits, which may then read as a broken cue's head.
    if name in ("srt", "vtt", "sbv") and any(
        own.removals and LIKE_A_HEAD.match(own.clean) for own in result.document.pieces
    ):
        return True
    again = read_document(source_of(written), name)
    clean = "".join(piece.clean for piece in result.document.pieces)
    # What is left of a line in Windows-1252 may happen to be UTF-8, and then reads as other letters.
    wanted = Counter(letters(clean if data.decode(errors="ignore").encode() == data else re.sub(r"[^ -~]", "", clean)))
    # What a cut leaves may read as a label or a time, so the file as a whole counts too.
    assert wanted <= Counter(letters(again.text + "".join(piece.text for piece in again.pieces)))
    return True


def main(folder, seconds):
    import atheris

    with atheris.instrument_imports(include=["sltclean"]):
        import sltclean.formats.transcript

        for module, _ in sltclean.formats.transcript.READERS.values():
            import_module(f"sltclean.formats.{module}")

    cleaner, names = sltclean.Cleaner("en"), list(SEEDS)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for n, name in enumerate(names):
        Path(folder, name).write_bytes(bytes([n]) + SEEDS[name].encode())
    options = [f"-max_total_time={seconds}", "-max_len=600", "-timeout=5", f"-artifact_prefix={folder}-", folder]

    def run_one(data):
        if data:
            check(cleaner, names[data[0] % len(names)], data[1:])

    atheris.Setup([__file__, *options], run_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
