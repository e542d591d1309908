"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from sltclean.policy import KEEPABLE

_F = TypeVar("_F", bound=Callable[..., Any])
CONTEXT = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
# The commands check paths themselves: a missing file is bad input, not wrong usage.
PATH = click.Path(path_type=Path, readable=False)


def _together(*decorators: Callable[[Any], Any]) -> Callable[[_F], _F]:
    def apply(function: _F) -> _F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


encoding = click.option("-e", "--encoding", default="utf-8", metavar="NAME", help="The text's encoding [utf-8].")
quiet = click.option("-q", "--quiet", is_flag=True, help="Show no progress.")

# The arguments of `Cleaner`.
cleaning: Callable[[Any], Any] = _together(
    click.option("-l", "--language", metavar="LANG", help="en or de. Optional with --model DIR."),
    click.option("--model", default="default", metavar="DIR", help="A folder from `sltclean train` [default]."),
    click.option("--keep", multiple=True, type=click.Choice(KEEPABLE), help="Leave this kind in. Repeatable."),
    click.option("--protect", multiple=True, metavar="REGEX", help="Never remove what matches. Repeatable."),
    click.option("--threshold", type=float, metavar="P", help="Remove only what scores at least P, from 0 to 1."),
    click.option("--tokenized", is_flag=True, help="The input is Moses-tokenised; only whole tokens go."),
)

# The arguments of `Streams`.
streaming: Callable[[Any], Any] = _together(
    click.argument("file", type=PATH, required=False),
    click.option("-o", "--output", type=PATH, metavar="FILE", help="Write here, once all is done."),
    click.option(
        "-j", "--processes", type=click.IntRange(1), default=1, metavar="N", help="Use N processes; the order stays."
    ),
    encoding,
    quiet,
)
