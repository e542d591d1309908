"""The filter."""

from typing import Any

import click

from sltclean.cli import options
from sltclean.cli.streams import Streams
from sltclean.version import __version__

_MORE = """\b
Examples:
  sltclean -l de < talk.txt
  sltclean -l en talk.srt -o clean.srt --keep discourse --protect 'UM|Mm'
  sltclean -l en talk.vtt --diff
  sacremoses -l en tokenize < talk.txt | sltclean -l en --tokenized

\b
Other commands, each with its own --help:
  sltclean bulk       a folder of transcripts, the same tree back
  sltclean review     an HTML page of what goes
  sltclean tag        what would go and why, as JSON Lines
  sltclean parse      dependency trees, as CoNLL-U
  sltclean train      a model from your own data
  sltclean evaluate   precision, recall and F1 on labelled text
"""


@click.command(context_settings=options.CONTEXT, epilog=_MORE)
@options.cleaning
@options.streaming
@options.field
@click.option("--diff", is_flag=True, help="Show what goes, with its kind and score, instead of the clean text.")
@click.version_option(__version__, "--version", message="sltclean %(version)s")
def clean(diff: bool, **values: Any) -> None:
    """Take fillers, repeats and abandoned starts out of a speech transcript.

    Reads FILE or standard input, and writes it back in its format. Plain text gets one line for each line.
    """
    streams = Streams.of(values)
    cleaner = streams.cleaner
    if diff:
        from sltclean.cli.diff import show_diff

        show_diff(cleaner, streams)
    elif streams.format_name == "text":
        streams.filter(streams.lines.clean)
    else:
        from sltclean.formats.transcript import clean_source

        streams.convert(lambda source: clean_source(source, streams.format_name, cleaner.decider).written())
