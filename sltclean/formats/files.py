"""Cleans one file on disk into another."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager
from io import BufferedIOBase
from typing import BinaryIO

from sltclean.formats.language_choice import Deciders, LanguageChoice
from sltclean.formats.registry import Layout
from sltclean.formats.source import Source
from sltclean.formats.tally import Tally
from sltclean.formats.text import ChoosingLineCleaner
from sltclean.formats.transcript import clean_in_its_language
from sltclean.text.reading import LineReader


def clean_into(
    file: BufferedIOBase,
    name: str,
    format_name: str,
    layout: Layout,
    deciders: Deciders,
    output: Callable[[], AbstractContextManager[BinaryIO]],
    warn: Callable[[str], None],
) -> Tally:
    """`output` is opened as late as may be, so that a refused file leaves no folder behind."""
    if format_name != "text":
        whole = Source(file.read1, name, os.fstat(file.fileno()).st_size, layout.encoding, warn, layout.column)
        cleaned = clean_in_its_language(whole, format_name, deciders)
        with output() as sink:
            sink.write(cleaned.written())
        return cleaned.tally
    tally, lines = Tally(), ChoosingLineCleaner(LanguageChoice(deciders, name, warn), layout.field, name)
    with output() as sink:
        for batch in LineReader(file.read1, name, layout.encoding, warn).batches():
            lines.hear(batch.lines)
            found = list(lines.tag(batch.first_number, batch.lines))
            sink.write(batch.encode([tagged.clean for tagged in found]))
            for tagged in found:
                tally.add(tagged.text, tagged.removals)
    return tally
