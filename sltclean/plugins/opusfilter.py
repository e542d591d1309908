"""A preprocessor for OpusFilter."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from opusfilter import ConfigurationError, PreprocessorABC

from sltclean.cleaner import Cleaner
from sltclean.errors import SltcleanError
from sltclean.models.store import SHIPPED_NAMES


class DisfluencyRemover(PreprocessorABC):  # type: ignore[misc]
    """`languages` has a code for each input file, or null for one to leave as it is.

    The other arguments are those of `Cleaner`. A model's folder is taken relative to OpusFilter's output directory.
    """

    def __init__(
        self, languages: Sequence[str | None] = (), model: str = "default", workdir: str = "", **cleaning: Any
    ) -> None:
        super().__init__(workdir=workdir)
        if isinstance(languages, str) or not any(languages):
            raise ConfigurationError("give `languages`, a list with a code or null for each input, such as [de, null]")
        own = model if model in SHIPPED_NAMES else Path(workdir, model)
        try:
            self._cleaners = [Cleaner(code, model=own, **cleaning) if code else None for code in languages]
        except (SltcleanError, TypeError) as error:
            raise ConfigurationError(str(error)) from None

    def process(self, pairs: Iterable[Sequence[str]]) -> Iterator[list[str]]:
        for segments in pairs:
            if len(segments) != len(self._cleaners):
                raise ConfigurationError(f"there are {len(segments)} inputs; give as many `languages`")
            yield [own.clean(text) if own else text for own, text in zip(self._cleaners, segments, strict=True)]
