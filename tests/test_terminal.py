"""What reaches the terminal and the shell's files."""

import io
import subprocess

import pytest
from conftest import COMMAND, assert_fails, run

from sltclean import InputError
from sltclean.text.reading import LineReader
from sltclean.text.writing import replacing_file


def test_standard_output_by_name_is_appended_to(tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    with log.open("ab") as file:
        subprocess.run([*COMMAND, "-l", "en", "-o", "/dev/stdout"], input=b"um yes\n", stdout=file, check=True)
        file.write(b"later\n")
    assert log.read_text() == "earlier\nyes\nlater\n"


def test_a_link_to_an_open_file_is_written_through(tmp_path):
    with (tmp_path / "log").open("wb", buffering=0) as file:
        (tmp_path / "link").symlink_to(f"/dev/fd/{file.fileno()}")
        file.write(b"a")
        with replacing_file(tmp_path / "link") as stream:
            stream.write(b"b")
        file.write(b"c")
    assert (tmp_path / "log").read_bytes() == b"abc"


def test_control_characters_in_a_name_are_spelled_out(tmp_path):
    assert_fails(run("-l", "en", tmp_path / "a\x1b]0;b\x07\r\x9b\u202e"), 1, r"a\x1b]0;b\x07\x0d\x9b\u202e")


def lines_and_warnings(data, **options):
    warnings = []
    batches = LineReader(io.BytesIO(data).read, "talk", warn=warnings.append, **options).batches()
    return [line for batch in batches for line in batch.lines], warnings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_carriage_return_alone_is_named_once(encoding):
    lines, (warning,) = lines_and_warnings("a\r\nb\rc\nd\re".encode(encoding))
    assert lines == ["a\r", "b\rc", "d\re"] and warning.startswith("line 2 of talk has a carriage return alone")


def test_other_carriage_returns_are_not():
    assert lines_and_warnings(b"a\r\nb\r\r\nc\r")[1] == []


def test_a_long_line_of_carriage_returns_names_them():
    with pytest.raises(InputError, match="carriage return"):
        lines_and_warnings(b"abc\r" * 9, longest_line=20)
