"""The filter."""

from pathlib import Path
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams
from sltclean.version import __version__

_MORE = """\b
Examples:
  sltclean -l de < talk.txt
  sltclean -l en talk.txt -o clean.txt --keep discourse --protect 'UM|Mm'
  sacremoses -l en tokenize < talk.txt | sltclean -l en --tokenized

\b
Other commands, each with its own --help:
  sltclean tag        what would go and why, as JSON Lines
  sltclean parse      dependency trees, as CoNLL-U
  sltclean train      a model from your own data
  sltclean evaluate   precision, recall and F1 on labelled text
"""


@click.command(context_settings=options.CONTEXT, epilog=_MORE)
@options.cleaning
@options.streaming
@click.version_option(__version__, "--version", message="sltclean %(version)s")
def clean(file: Path | None, output: Path | None, processes: int, encoding: str, quiet: bool, **cleaning: Any) -> None:
    """Take fillers, repeats and abandoned starts out of a speech transcript.

    Reads FILE or standard input, and writes one line for each line.
    """
    Streams(file, output, processes, encoding, quiet).filter(Cleaner(**cleaning).clean)
