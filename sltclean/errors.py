"""Everything that the library raises. Each message is one line that names the cause and the cure."""

from importlib.util import find_spec


class SltcleanError(Exception):
    """The base of all of sltclean's errors."""


class OptionError(SltcleanError, ValueError):
    """An argument has a value that cannot work, such as an unknown language."""


class InputError(SltcleanError):
    """Text or training data cannot be read."""


class OutputError(SltcleanError):
    """A result cannot be written."""


class ModelError(SltcleanError):
    """A model is missing, damaged or too new."""


class MissingExtraError(SltcleanError):
    """A package that the feature needs is not installed."""


def needs_extra(extra: str, purpose: str, *modules: str) -> None:
    """Raise unless the modules that come with an extra are installed."""
    if not all(map(find_spec, modules)):
        raise MissingExtraError(
            f"{purpose} needs more packages; install sltclean with its extra: pip install '.[{extra}]'"
        )
