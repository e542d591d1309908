import gzip
import json
import os
import signal
import subprocess
from functools import partial

import pytest
from conftest import COMMAND, assert_fails, run

import sltclean

PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.mark.parametrize(
    "given, expected",
    [
        (b"", b""),
        (b"uh one\r\n\nuh\ntwo um", b"one\r\n\n\ntwo"),
        (b"\xef\xbb\xbfUh, one\n", b"\xef\xbb\xbfOne\n"),
        (b"\xef\xbb\xbf", b"\xef\xbb\xbf"),
        # U+0A41 U+0100 holds the bytes of a newline, astride the two.
        ("\ufeffuh \u0a41\u0100\r\num b".encode("utf-16-le"), "\ufeff\u0a41\u0100\r\nb".encode("utf-16-le")),
        ("\ufeffuh é\n".encode("utf-16-be"), "\ufeffé\n".encode("utf-16-be")),
    ],
)
def test_text_goes_out_the_way_it_came(given, expected):
    done = run("-l", "en", stdin=given)
    assert (done.stdout, done.stderr, done.returncode) == (expected, b"", 0)


def test_lines_that_are_not_utf8_are_windows_1252_with_one_warning():
    done = run("-l", "de", stdin=b"\xc4h, \xfcber \x81\x80\n" + "äh schön\n".encode() + b"\xe4h gr\xfcn\n")
    assert done.stdout == b"\xdcber \x81\x80\n" + "schön\n".encode() + b"gr\xfcn\n"
    assert done.returncode == 0 and done.stderr.count(b"\n") == 1 and b"line 1 " in done.stderr


def test_a_named_encoding():
    done = run("-l", "de", "-e", "mac-roman", stdin="Äh, grün\n".encode("mac-roman"))
    assert (done.stdout, done.stderr) == ("Grün\n".encode("mac-roman"), b"")


def test_tag_prints_an_object_for_each_line():
    done = run("tag", "-l", "en", stdin="uh é\u2028b\r\n\nno")
    rows = [json.loads(line) for line in done.stdout.decode().splitlines()]
    filler = {"start": 0, "end": 2, "text": "uh", "kind": "filler", "discourse": False, "score": 1.0}
    filler["reason"] = "hesitation"
    assert rows[0] == {"text": "uh é\u2028b", "clean": "é\u2028b", "removals": [filler]}
    assert [row["clean"] for row in rows[1:]] == ["", "no"]


def test_processes_keep_the_order():
    text = "".join(f"Um, line {n} of the the text.\n" for n in range(20_000))
    done = run("-l", "en", "-j", 3, stdin=text)
    assert done.stdout.decode() == "".join(f"Line {n} of the text.\n" for n in range(20_000))


@pytest.mark.parametrize("processes", ["1", "2"])
def test_it_answers_a_live_pipe_and_ends_quietly_on_ctrl_c(processes):
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*COMMAND, "-l", "en", "-j", processes], **PIPES, preexec_fn=listen) as process:
        for word in (b"one", b"two"):
            process.stdin.write(b"uh " + word + b"\n")
            process.stdin.flush()
            assert process.stdout.readline() == word + b"\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
        assert process.stderr.read() == b""


@pytest.mark.parametrize("processes", ["1", "2"])
def test_a_closed_pipe_ends_it_quietly(tmp_path, processes):
    (tmp_path / "in").write_text("uh a line of text\n" * 100_000)
    with subprocess.Popen([*COMMAND, "-l", "en", "-j", processes, tmp_path / "in"], **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.wait(60) == 0
        assert process.stderr.read() == b""


@pytest.mark.parametrize(
    "arguments, stdin, status, words",
    [
        ([], "", 2, "-l"),
        (["-l", "xx"], "", 2, "de or en"),
        (["-l", "en", "--keep", "nouns"], "", 2, "--keep"),
        (["-l", "en", "--protect", "["], "", 2, "regular expression"),
        (["-l", "en", "--threshold", "2"], "", 2, "0 to 1"),
        (["-l", "en", "-e", "rot13"], "", 2, "unknown encoding"),
        (["-l", "en", "--nonsense"], "", 2, "--help"),
        (["-l", "en", "no-such-file"], "", 1, "no-such-file"),
        (["-l", "en", "."], "", 1, "cannot read"),
        (["-l", "en", "-o", "no/such/folder"], "", 1, "cannot write"),
        (["--model", "no-such-model"], "", 1, "no model in"),
        (["-l", "en"], b"\x7fELF\x02\x00\x00\n", 1, "binary"),
        (["-l", "en", "-j", "2"], gzip.compress(b"uh", mtime=0), 1, "binary"),
        (["-l", "en", "-e", "ascii"], "é", 1, "not valid ascii"),
    ],
)
def test_errors_are_one_line(arguments, stdin, status, words):
    assert_fails(run(*arguments, stdin=stdin), status, words)


def test_an_endless_line_is_refused_before_it_ends():
    with subprocess.Popen([*COMMAND, "-l", "en"], **PIPES, bufsize=0) as process:
        with pytest.raises(BrokenPipeError):
            for _ in range(20):
                process.stdin.write(b"uh " * 350_000)
        assert process.wait(30) == 1
        assert b"16 MiB" in process.stderr.read()


def test_output_replaces_a_file_and_keeps_its_permissions(tmp_path):
    output = tmp_path / "out"
    output.write_text("old")
    output.chmod(0o640)
    assert run("-l", "en", "-o", output, stdin="uh new\n").returncode == 0
    assert (output.read_text(), output.stat().st_mode & 0o777) == ("new\n", 0o640)


def test_a_failed_run_leaves_the_old_output(tmp_path):
    (tmp_path / "out").write_text("old")
    assert_fails(run("-l", "en", "-o", tmp_path / "out", stdin=b"fine\n" * 50_000 + b"\0\n"), 1, "binary")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out", "old")]


def test_a_terminated_run_leaves_no_file(tmp_path):
    with subprocess.Popen([*COMMAND, "-l", "en", "-o", tmp_path / "out"], **PIPES) as process:
        # More than a pipe holds, so the command is at work when this returns.
        process.stdin.write(b"uh a line\n" * 50_000)
        process.terminate()
        assert process.wait(30) == 143
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_the_input_is_never_the_output(tmp_path, link):
    source = output = tmp_path / "talk"
    source.write_text("uh yes\n")
    if link:
        link(source, output := tmp_path / "alias")
    assert_fails(run("-l", "en", source, "-o", output), 2, "another file")
    with source.open() as stdin:
        assert subprocess.run([*COMMAND, "-l", "en", "-o", output], stdin=stdin, capture_output=True).returncode == 2
    assert source.read_text() == "uh yes\n"


def test_version_and_help():
    assert run("--version").stdout.decode() == f"sltclean {sltclean.__version__}\n"
    for command in ([], ["tag"], ["parse"], ["train"], ["evaluate"]):
        done = run(*command, "--help")
        assert done.returncode == 0 and b"Examples:" in done.stdout


def test_the_filter_imports_nothing_heavy():
    done = subprocess.run(
        [COMMAND[0], "-X", "importtime", *COMMAND[1:], "-l", "en"], input=b"uh\n", capture_output=True
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "numpy" in imported
    assert not imported & {"gensim", "sklearn", "scipy", "pycrfsuite", "tqdm", "multiprocessing"}
