"""The formats by name, and a file's format by its name."""

from pathlib import PurePath

from sltclean.errors import OptionError

FORMATS = ("text", "srt", "vtt", "ctm", "whisper", "dialogue")
WRAPPED = "wrapped"  # text, with --wrapped
SUFFIXES = {".txt": "text", ".srt": "srt", ".vtt": "vtt", ".ctm": "ctm", ".json": "whisper"}


def format_of(file: PurePath | None, asked: str | None, wrapped: bool) -> str:
    name = asked or SUFFIXES.get(file.suffix.lower() if file else "", "text")
    return WRAPPED if wrapped and name == "text" else name


def check_layout(name: str, wrapped: bool, field: int | None) -> None:
    if field and name != "text":
        raise OptionError("--field is for plain text that is cleaned line by line; leave it out, or give --format text")
    if wrapped and name != WRAPPED:
        raise OptionError(f"--wrapped is for plain text, and this is read as {name}; leave it out")
