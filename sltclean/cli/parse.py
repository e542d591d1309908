"""`sltclean parse`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams
from sltclean.syntax import parser_of

_EXAMPLES = """\b
Examples:
  echo 'We we, uh, start.' | sltclean parse -l en
  sltclean parse -l de talk.txt -o talk.conllu
"""


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@options.streaming
def parse(file: Path | None, output: Path | None, processes: int, encoding: str, quiet: bool, **cleaning: Any) -> None:
    """Write the dependency trees of FILE or standard input as CoNLL-U.

    The words that the filter would remove are kept and attached. A sentence's sent_id is its line's number and its
    own number in that line.
    """
    cleaner = Cleaner(**cleaning)
    parser_of(cleaner.model)
    Streams(file, output, processes, encoding, quiet).report(partial(_trees, cleaner))


def _trees(cleaner: Cleaner, number: int, line: str) -> str:
    return cleaner.parse(line, str(number))
