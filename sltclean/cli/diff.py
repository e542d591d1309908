"""`--diff`."""

import os
import sys
from collections.abc import Iterator
from dataclasses import replace

from sltclean.cleaner import Cleaner
from sltclean.cli.messages import say
from sltclean.cli.streams import Streams, as_report
from sltclean.formats.document import Row
from sltclean.formats.source import Source
from sltclean.formats.tally import Tally
from sltclean.formats.transcript import clean_source
from sltclean.review.terminal import diff_line


def show_diff(cleaner: Cleaner, streams: Streams) -> None:
    styled = not (streams.output or os.environ.get("NO_COLOR")) and bool(sys.stdout) and sys.stdout.isatty()
    tally = Tally()

    def describe_lines(first: int, lines: list[str]) -> Iterator[str]:
        for number, tagged in enumerate(streams.lines.tag(first, lines), first):
            tally.add(tagged.text, tagged.removals)
            yield diff_line(Row(number, tagged), styled)

    def describe_file(source: Source) -> bytes:
        cleaned = clean_source(source, streams.format_name, cleaner.decider)
        tally.include(cleaned.tally)
        return as_report(diff_line(row, styled) for row in cleaned.document.rows())

    if streams.format_name == "text":
        replace(streams, processes=1).report(describe_lines)  # the tally is this process's
    else:
        streams.convert(describe_file)
    if not streams.quiet:
        say(str(tally))
