"""`sltclean parse`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import click

from sltclean.cleaner import Cleaner
from sltclean.cli import options
from sltclean.cli.streams import Streams, as_report
from sltclean.errors import InputError
from sltclean.formats.language_choice import LanguageChoice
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
    streams = Streams.of(values)
    for cleaner in streams.cleaners.values():
        parser_of(cleaner.model)
    if streams.format_name == "text":
        streams.report(partial(_trees, streams.cleaners, streams.lines.choice))
    else:
        streams.convert(partial(_utterances, streams.cleaner, streams.format_name))


def _trees(cleaners: dict[str, Cleaner], choice: LanguageChoice, first: int, lines: list[str]) -> Iterator[str]:
    if choice.language is None and any(map(str.strip, lines)):
        raise InputError(f"line {first} has too few words to tell the language of its tree; name it with -l")
    cleaner = cleaners[choice.language or next(iter(cleaners))]
    return (cleaner.parse(line, str(number)) for number, line in enumerate(lines, first))


def _utterances(cleaner: Cleaner, format_name: str, source: Source) -> bytes:
    document = read_document(source, format_name)
    LanguageChoice({cleaner.language: cleaner.decider}, source.name, source.warn).of_document(document)
    return as_report(conllu_utterances(document, cleaner.decider))
