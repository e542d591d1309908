"""`sltclean parse`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams, as_report
from sltclean.formats.readings import conllu_utterances
from sltclean.formats.source import Source
from sltclean.formats.transcript import read_document
from sltclean.models.model import parser_of

_EXAMPLES = """\b
Examples:
  echo 'We we, uh, start.' | sltclean parse -l en
  sltclean parse -l de talk.txt -o talk.conllu
  sltclean parse -l en --format dialogue --rescore 10 interview.txt
"""


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@options.streaming
def parse(**values: Any) -> None:
    """Write the dependency trees of FILE or standard input as CoNLL-U.

    In plain text, the words that the filter would remove are kept and attached, and a sent_id is the line's number
    and the sentence's number in it. Other formats give utterances with their speakers, and both readings of each
    repair.
    """
    cleaner, streams = Cleaner(**options.take_cleaning(values)), Streams(**values)
    parser_of(cleaner.model)
    if streams.format_name == "text":
        streams.report(partial(_trees, cleaner))
    else:
        streams.convert(partial(_utterances, cleaner, streams.format_name))


def _trees(cleaner: Cleaner, first: int, lines: list[str]) -> Iterator[str]:
    return (cleaner.parse(line, str(number)) for number, line in enumerate(lines, first))


def _utterances(cleaner: Cleaner, format_name: str, source: Source) -> bytes:
    return as_report(conllu_utterances(read_document(source, format_name), cleaner.decider))
