"""Which reader a file gets, and which language."""

import json
import subprocess
from pathlib import PurePath

import pytest
from conftest import COMMAND, ENGLISH, FRENCH, GERMAN, assert_fails, run, srt, vtt
from fuzz_formats import SEEDS

from sltclean import InputError, OptionError
from sltclean.formats.registry import Layout

TEXT = "Um, we we go.\n"


@pytest.mark.parametrize(
    "name, start, expected",
    [
        *[("talk.txt", SEEDS[name], name) for name in ("srt", "vtt", "sbv", "ass", "export", "jsonl", "table")],
        ("talk.txt", SEEDS["whisper"], "json"),
        ("talk.txt", "t A 0.10 0.20 we\nt A 0.30 0.20 go\n", "ctm"),
        ("talk", SEEDS["srt"], "srt"),
        ("talk.srt", SEEDS["vtt"], "vtt"),
        ("talk.SSA", "", "ass"),
        ("manifest.json", SEEDS["jsonl"], "jsonl"),
        ("data/text", SEEDS["kaldi"], "kaldi"),
        ("data/text", TEXT, "text"),
        ("talk.en", TEXT, "text"),
        ("talk.txt", "[applause] " + TEXT, "text"),
        ("talk.txt", "{breath} " + TEXT, "text"),
        ("talk.txt", "<unk> " + TEXT, "text"),
    ],
)
def test_a_format_is_told_by_name_and_content(name, start, expected):
    assert Layout().format_of(PurePath(name), start) == expected


def test_what_the_user_says_comes_first():
    assert Layout(format="text").format_of_one(PurePath("a.xml"), "<?xml ") == "text"
    assert Layout(field=2).format_of_one(PurePath("a.tsv"), "id\ttext\n1\tum\n") == "text"
    assert Layout(wrapped=True).format_of_one(PurePath("a.tsv")) == "wrapped"
    assert Layout(tokenized=True).format_of_one(PurePath("a.sgm"), "<seg> um </seg>\n") == "text"
    assert Layout(column="said").format_of_one(None) == "table"
    with pytest.raises(OptionError, match="--column is for"):
        Layout(column="said").format_of_one(PurePath("a.srt"))


@pytest.mark.parametrize(
    "name, start, kind",
    [
        ("a.ttml", "", "TTML"),
        ("a.txt", '<?xml version="1.0"?>\n<tt xmlns="x">', "TTML"),
        ("a.TextGrid", "", "Praat"),
        ("a.txt", "{\\rtf1 um}", "word processor"),
        ("a.txt", "{1}{25}Um, hello", "MicroDVD"),
        ("page", "<!doctype html>", "HTML"),
    ],
)
def test_a_structured_file_without_a_reader_is_refused(name, start, kind):
    with pytest.raises(InputError, match=f"{name} is .*{kind}"):
        Layout().format_of(PurePath(name), start)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_content_is_told_in_any_encoding(tmp_path, en, encoding):
    (tmp_path / "a.txt").write_bytes(srt("Uh.", "Um, café.").replace("\n", "\r\n").encode(encoding))
    en.clean_file(tmp_path / "a.txt", tmp_path / "b.txt")
    assert (tmp_path / "b.txt").read_bytes() == "1\r\n00:00:02,000 --> 00:00:03,000\r\nCafé.\r\n".encode(encoding)


def test_a_pipe_is_text_with_a_hint():
    done = run("-l", "en", stdin=vtt("Uh."))
    assert done.stdout.decode() == vtt("") and b"give --format vtt" in done.stderr
    assert run("-l", "en", "--format", "text", stdin=vtt("Uh.")).stderr == b""


@pytest.mark.parametrize("command", [[], ["tag"], ["review"], ["--diff"]])
def test_every_command_takes_column_and_auto(tmp_path, command):
    (tmp_path / "a.csv").write_text(f'text,said\nuh,"{GERMAN[0]}"\n')
    done = run(*command, "-l", "auto", "--column", "said", tmp_path / "a.csv")
    assert done.returncode == 0 and b"warning" not in done.stderr and b"um acht" in done.stdout
    assert (GERMAN[1] if command in ([], ["tag"]) else "filler") in done.stdout.decode()


@pytest.mark.parametrize("processes", ["1", "2"])
def test_auto_answers_a_live_pipe_before_and_after_it_knows(processes):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "-l", "auto", "-j", processes], **pipes, encoding="utf-8") as process:
        for line, answer in [("Okay.", "Okay."), ("Um 8.", "Um 8."), GERMAN, ("Äh, um 8.", "Um 8.")]:
            process.stdin.write(line + "\n")
            process.stdin.flush()
            assert process.stdout.readline() == answer + "\n"
        assert "line 2 of standard input stays as it is" in process.communicate(timeout=60)[1]


def test_auto_takes_the_declaration_and_refuses_a_third_language():
    def result(language):
        return json.dumps({"text": "Äh, um 8.", "language": language})

    assert json.loads(run("-l", "auto", "--format", "json", stdin=result("german")).stdout)["text"] == "Um 8."
    assert_fails(run("-l", "auto", "--format", "json", stdin=result("fr")), 1, "'fr'")
    assert_fails(run("-l", "auto", stdin=FRENCH), 1, "neither English nor German")
    assert_fails(run("-l", "auto", "--format", "srt", stdin=srt("Um 8.")), 1, "too few words")
    assert_fails(run("-l", "auto", "--model", "folder"), 2, "leave -l out")


def test_the_other_language_gets_one_warning():
    done = run("-l", "en", stdin=(GERMAN[0] + "\n") * 2000)
    assert done.returncode == 0 and done.stderr.count(b"\n") == 1 and b"give -l de" in done.stderr
    assert run("-l", "en", "--field", 2, stdin=f"{GERMAN[0] * 9}\t{ENGLISH[0]}\n").stderr == b""
