"""The review page. It has no script and fetches nothing, and the template escapes all text."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from sltclean.formats.document import Row
from sltclean.formats.tally import Tally
from sltclean.review.parts import clock, kind_name, stretches
from sltclean.text.printable import printable


def review_page(title: str, language: str, rows: Sequence[Row], tally: Tally) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"clock": clock, "kind_name": kind_name, "stretches": stretches, "count": "{:,}".format}
    template = environment.from_string(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    spoken = [row for row in rows if row.tagged.text.strip()]
    page = template.render(title=title, language=language, rows=spoken, tally=tally)
    # Without -o, the page goes to the terminal.
    return "\n".join(map(printable, page.split("\n")))
