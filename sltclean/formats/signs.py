"""Tells a file's format from its first text, and names the structured formats that have no reader."""

import codecs
import os
import re
import stat
from pathlib import PurePath

from sltclean.formats.document import NotATranscriptError

_START, _SHORT_START = 1 << 16, 1 << 13
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_CTM_LINE = re.compile(r"\S+\s+\S+\s+\d+\.\d+\s+\d+\.\d+\s+\S+(?:\s+\S+){0,3}\s*")
_TRACE_OF_SUBTITLES = re.compile(r"\d:\d|WEBVTT|\[(?:script|events|v4)", re.IGNORECASE)
_TRACE_OF_HEADER = re.compile(r"text|transcript|sentence", re.IGNORECASE)
_UTTERANCE_ID = re.compile(r"\d|\w[-_]\w")
_AS_SUBTITLES, _AS_TEXT, _AS_TABLE = "convert it to SRT or WebVTT", "save it as plain text", "export it as CSV or TSV"
# What a file is, the cure, its suffixes, and how it begins.
_FOREIGN = (
    ("TTML", _AS_SUBTITLES, ".ttml .ttml2 .dfxp .itt", r"(?:<\?xml[^>]*>\s*)?<(?:tt:)?tt\s"),
    ("SAMI", _AS_SUBTITLES, ".smi .sami", r"<SAMI>"),
    ("a caption format", _AS_SUBTITLES, ".scc .stl .sub .srv1 .srv2 .srv3", r"Scenarist_SCC"),
    ("MicroDVD", _AS_SUBTITLES, "", r"\{\d+\}\{\d+\}"),
    ("LRC", _AS_SUBTITLES, ".lrc", ""),
    ("a Praat TextGrid", _AS_TABLE, ".textgrid", r'File type = "ooTextFile'),
    ("an annotation file", _AS_TABLE, ".eaf .exb .trs .cha", r"@UTF8\s|@Begin\s"),
    ("a NIST table other than CTM", _AS_TABLE, ".stm .rttm", ""),
    ("CoNLL", _AS_TEXT, ".conllu .conll", r"# (?:sent_id|newdoc|global\.columns)\b"),
    ("a spreadsheet", _AS_TABLE, ".xlsx .xls .ods", ""),
    ("a word processor's document", _AS_TEXT, ".docx .doc .odt .rtf", r"\{\\rtf"),
    ("HTML", _AS_TEXT, ".html .htm .xhtml", r"<!DOCTYPE html|<html[\s>]"),
    ("XML", _AS_TEXT, ".xml .sgm .tmx .xlf .xliff", r"<\?xml\s"),
    ("YAML or TOML", "convert it to JSON Lines", ".yaml .yml .toml", ""),
    ("JSON of an unknown layout", _AS_SUBTITLES, ".json3 .json5", ""),
)


def start_of(descriptor: int, encoding: str) -> str:
    """The first text of an open file, which stays unread. A pipe has none, since looking would use it up."""
    if not stat.S_ISREG(os.fstat(descriptor).st_mode):
        return ""
    at = os.lseek(descriptor, 0, os.SEEK_CUR)
    try:
        data = os.read(descriptor, _START)
        os.lseek(descriptor, at, os.SEEK_SET)
        text = data.decode(next((name for marks, name in _MARKS if data.startswith(marks)), encoding), "replace")
    except (OSError, UnicodeError):
        return ""  # reading it will tell what is wrong
    return re.sub(r"\r{0,2}\n|\r", "\n", text)


def subtitles_by_content(start: str) -> str | None:
    """For subtitles that were saved under another subtitle format's name."""
    name = format_by_content(start)
    return name if name in ("srt", "vtt", "sbv", "ass") else None


def format_by_content(start: str) -> str | None:
    """A reader's own test is imported only if the text has something of its format, so that prose starts quickly."""
    short = start[:_SHORT_START]
    if start.lstrip().startswith(("{", "[")):
        from sltclean.formats import json_files, json_lines

        if json_lines.looks_like(start):
            return "jsonl"
        if json_files.looks_like(start):
            return "json"
    if _TRACE_OF_SUBTITLES.search(short):
        from sltclean.formats import subtitle_signs

        if name := subtitle_signs.format_by_content(short):
            return name
    lines = [line for line in _whole_lines(start) if not line.startswith(";;")]
    if len(lines) > 1 and all(map(_CTM_LINE.fullmatch, lines)):
        return "ctm"
    if not _TRACE_OF_HEADER.search(short):
        return None
    from sltclean.formats import table

    return "table" if table.looks_like(short) else None


def is_kaldi(start: str) -> bool:
    """Whether the lines begin with identifiers, since prose too may be in a file named "text"."""
    firsts = [line.split()[0] for line in _whole_lines(start)]
    return sum(bool(_UTTERANCE_ID.search(first)) for first in firsts) >= 0.9 * len(firsts) > 0


def _whole_lines(start: str) -> list[str]:
    lines = start[:_SHORT_START].split("\n")
    return [line for line in (lines[:-1] if len(start) > _SHORT_START else lines) if line.strip()]


def refuse_foreign(file: PurePath, start: str = "") -> None:
    """Cleaning such a file as prose would damage its structure."""
    start = start.lstrip()[:_SHORT_START]
    for kind, cure, suffixes, opening in _FOREIGN:
        if file.suffix.lower() in suffixes.split() or (opening and re.match(opening, start, re.IGNORECASE)):
            raise NotATranscriptError(f"{file} is {kind}, which sltclean cannot clean; {cure}, or give --format")
