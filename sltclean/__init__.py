"""Takes disfluencies out of speech transcripts before machine translation."""

from sltclean.cleaner import Cleaner
from sltclean.errors import InputError, MissingExtraError, ModelError, OptionError, OutputError, SltcleanError
from sltclean.results import Removal, Tagged
from sltclean.version import __version__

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
