"""`sltclean tag`."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams, as_report
from sltclean.formats.source import Source
from sltclean.formats.text import ChoosingLineCleaner

_EXAMPLES = """\b
Examples:
  echo 'We we, uh, start.' | sltclean tag -l en
  sltclean tag -l de talk.srt | jq -r '.removals[] | [.kind, .text] | @tsv'
"""
# Some readers of JSON Lines take these for the end of a line.
_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def _record(fields: dict[str, Any]) -> str:
    text = json.dumps(fields, ensure_ascii=False)
    return (text if text.isascii() else text.translate(_SEPARATORS)) + "\n"


def _describe_lines(cleaner: ChoosingLineCleaner, first: int, lines: list[str]) -> Iterator[str]:
    return (_record(tagged.to_dict()) for tagged in cleaner.tag(first, lines))


def _describe_file(cleaner: Cleaner, format_name: str, source: Source) -> bytes:
    from sltclean.formats.transcript import clean_source

    records = []
    for row in clean_source(source, format_name, cleaner.decider).document.rows():
        place = {"line": row.line, "speaker": row.speaker or None, "start_time": row.start, "end_time": row.end}
        tagged = replace(row.tagged, kept=row.tagged.kept or []) if cleaner.decider.explain else row.tagged
        records.append(_record(tagged.to_dict() | {key: own for key, own in place.items() if own is not None}))
    return as_report(records)


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@options.streaming
@options.field
@click.option("--explain", is_flag=True, help="Also list the candidates that stayed, and what kept each.")
def tag(explain: bool, **values: Any) -> None:
    """Show what would go and why: one JSON object for each line of speech in FILE or standard input."""
    streams = Streams.of(values, explain)
    if streams.format_name == "text":
        streams.report(partial(_describe_lines, streams.lines))
    else:
        streams.convert(partial(_describe_file, streams.cleaner, streams.format_name))
