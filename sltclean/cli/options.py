"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from sltclean.cleaner import DECODERS, MOST_HYPOTHESES
from sltclean.decide.policy import KEEPABLE
from sltclean.decide.settings import LEVELS, STANDARD
from sltclean.formats.registry import FORMATS

_F = TypeVar("_F", bound=Callable[..., Any])
CONTEXT = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
# The commands check paths themselves: a missing file is bad input, not wrong usage.
PATH = click.Path(path_type=Path, readable=False)
_FORMAT_HELP = f"One of {', '.join(FORMATS)}. By default from the file's name and content; text on a pipe."
_CLEANING = (
    "language",
    "model",
    "level",
    "fillers",
    "keep",
    "protect",
    "threshold",
    "tokenized",
    "decoder",
    "rules",
    "rescore",
)


def _together(*decorators: Callable[[Any], Any]) -> Callable[[_F], _F]:
    def apply(function: _F) -> _F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def take_cleaning(values: dict[str, Any]) -> dict[str, Any]:
    """Moves the arguments of `Cleaner` out of a command's values."""
    return {name: values.pop(name) for name in _CLEANING}


encoding = click.option("-e", "--encoding", default="utf-8", metavar="NAME", help="The text's encoding [utf-8].")
quiet = click.option("-q", "--quiet", is_flag=True, help="Show no progress.")
field = click.option("--field", type=click.IntRange(1, 10_000), metavar="N", help="Clean only the Nth column of a TSV.")

cleaning: Callable[[Any], Any] = _together(
    click.option(
        "-l", "--language", metavar="LANG", help="en, de, or auto for each file's own. Optional with --model DIR."
    ),
    click.option("--model", default="default", metavar="NAME", help="default, accurate, or a folder from `train`."),
    click.option(
        "--level",
        type=click.Choice(LEVELS),
        default=STANDARD,
        help="light loses no word; full also removes padding and likely repairs [standard].",
    ),
    click.option("--filler", "fillers", multiple=True, metavar="WORDS", help="Also remove this anywhere. Repeatable."),
    click.option("--keep", multiple=True, type=click.Choice(KEEPABLE), help="Leave this kind in. Repeatable."),
    click.option("--protect", multiple=True, metavar="REGEX", help="Never remove what matches. Repeatable."),
    click.option("--threshold", type=float, metavar="P", help="Remove only what scores at least P, from 0 to 1."),
    click.option("--tokenized", is_flag=True, help="The input is Moses-tokenised; only whole tokens go."),
    click.option("--decoder", type=click.Choice(DECODERS), default="default", help="ilp adds constraints and rules."),
    click.option("--rules", type=PATH, metavar="FILE", help="Pattern rules for --decoder ilp, instead of the shipped."),
    click.option(
        "--rescore",
        type=click.IntRange(1, MOST_HYPOTHESES),
        default=1,
        metavar="N",
        help="Let the parser choose among the N best repair hypotheses.",
    ),
)

reading: Callable[[Any], Any] = _together(
    click.option("--format", type=click.Choice(FORMATS), metavar="NAME", help=_FORMAT_HELP),
    click.option("--column", metavar="NAME", help="The speech's column or key [text, transcript or sentence]."),
    click.option("--wrapped", is_flag=True, help="The sentences of plain text run on across lines."),
    encoding,
    quiet,
)

# The arguments of `Streams`, but for `field`.
streaming: Callable[[Any], Any] = _together(
    click.argument("file", type=PATH, required=False),
    click.option("-o", "--output", type=PATH, metavar="FILE", help="Write here, once all is done."),
    click.option(
        "-j", "--processes", type=click.IntRange(1), default=1, metavar="N", help="Use N processes for plain text."
    ),
    reading,
)
