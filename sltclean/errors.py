"""Everything that the library raises. Each message is one line that names the cause and the cure."""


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
