import io
import os
import subprocess
import sys
from pathlib import Path

import pytest
from corpus_needs import data, pytest_configure, pytest_terminal_summary  # noqa: F401
from hypothesis import settings

from sltclean import Cleaner
from sltclean.formats.source import Source
from sltclean.formats.transcript import clean_source

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=int(os.environ.get("EXAMPLES", 300))
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests/fixtures"
COMMAND = [sys.executable, "-m", "sltclean"]
# As spoken and clean, with words enough to tell the language.
ENGLISH = tuple(f"We {own}think that he is coming with the others, and that it will be late." for own in ("um ", ""))
GERMAN = tuple(f"Wir {own}glauben, dass er um acht mit der Bahn kommt und nicht mit dem Rad." for own in ("äh ", ""))
FRENCH = "Nous pensons que le train est en retard, et je ne sais pas si elle vient avec nous dans la ville. " * 2


@pytest.fixture(scope="session")
def en():
    return Cleaner("en")


@pytest.fixture(scope="session")
def de():
    return Cleaner("de")


def run(*arguments, stdin=b""):
    stdin = stdin.encode() if isinstance(stdin, str) else stdin
    return subprocess.run([*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, timeout=600)


def assert_fails(done, status, words):
    """One line on standard error, which holds the words."""
    message = done.stderr.decode()
    assert done.returncode == status, message
    assert message.count("\n") == 1 and message.startswith("sltclean: error: "), message
    assert words in message


def cleaned(cleaner, format_name, content):
    """A file's bytes, or its text, as the filter writes them back."""
    given = content.encode() if isinstance(content, str) else content
    written = clean_source(
        Source(io.BytesIO(given).read, "talk", 0, "utf-8", None), format_name, cleaner.decider
    ).written()
    return written.decode() if isinstance(content, str) else written


def srt(*cues):
    return "\n".join(f"{n}\n00:00:{n:02},000 --> 00:00:{n + 1:02},000\n{text}\n" for n, text in enumerate(cues, 1))


def vtt(*cues):
    return "WEBVTT\n" + "".join(f"\n00:{n:02}.000 --> 00:{n + 1:02}.000\n{text}\n" for n, text in enumerate(cues, 1))
