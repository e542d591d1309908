"""`sltclean tag`."""

import json
from functools import partial
from pathlib import Path
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams

_EXAMPLES = """\b
Examples:
  echo 'We we, uh, start.' | sltclean tag -l en
  sltclean tag -l de talk.txt | jq -r '.removals[] | [.kind, .text] | @tsv'
"""
# Some readers of JSON Lines take these for the end of a line.
_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def _describe(cleaner: Cleaner, _: int, line: str) -> str:
    text = json.dumps(cleaner.tag(line).to_dict(), ensure_ascii=False)
    return (text if text.isascii() else text.translate(_SEPARATORS)) + "\n"


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@options.streaming
def tag(file: Path | None, output: Path | None, processes: int, encoding: str, quiet: bool, **cleaning: Any) -> None:
    """Show what would go and why: one JSON object for each line of FILE or standard input."""
    Streams(file, output, processes, encoding, quiet).report(partial(_describe, Cleaner(**cleaning)))
