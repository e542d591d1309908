"""`sltclean review`."""

from typing import Any

import click

from sltclean.cli import options
from sltclean.cli.streams import Streams, as_report
from sltclean.formats.document import Row
from sltclean.formats.source import Source
from sltclean.formats.tally import Tally
from sltclean.formats.transcript import clean_source
from sltclean.review.page import review_page

_EXAMPLES = """\b
Example:
  sltclean review -l en lecture.srt -o lecture.html
"""


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@options.cleaning
@options.streaming
@options.field
def review(**values: Any) -> None:
    """Write one self-contained HTML page that shows what goes from FILE, and why."""
    streams = Streams.of(values)

    def page(source: Source) -> bytes:
        if streams.format_name == "text":
            lines = [line.removesuffix("\r") for line in source.text.split("\n")]
            streams.input.check_plain(lines)
            streams.lines.hear(lines)
            rows = [Row(*own) for own in enumerate(streams.lines.tag(1, lines), 1)]
            cleaner = streams.cleaner
            tally = Tally()
            for row in rows:
                tally.add(row.tagged.text, row.tagged.removals)
        else:
            cleaner = streams.cleaner
            _, document, tally = clean_source(source, streams.format_name, cleaner.decider)
            rows = list(document.rows())
        title = streams.input.file.name if streams.input.file else "Transcript"
        return as_report([review_page(title, cleaner.language, rows, tally)])

    streams.convert(page)
