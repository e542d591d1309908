"""Takes disfluencies out of speech transcripts before machine translation."""

from typing import TYPE_CHECKING

from sltclean.errors import InputError, MissingExtraError, ModelError, OptionError, OutputError, SltcleanError
from sltclean.results import Removal, Tagged
from sltclean.version import __version__

if TYPE_CHECKING:
    from sltclean.cleaner import Cleaner
else:
    # The command must prepare the process before NumPy is imported.
    def __getattr__(name: str) -> type:
        if name != "Cleaner":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from sltclean.cleaner import Cleaner

        return Cleaner

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Cleaner",
    "InputError",
    "MissingExtraError",
    "ModelError",
    "OptionError",
    "OutputError",
    "Removal",
    "SltcleanError",
    "Tagged",
    "__version__",
]
