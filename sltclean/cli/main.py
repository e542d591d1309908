"""The entry point. Without a command's name, the arguments are the filter's."""

import gc
import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

# Each command is the function of that name in the module of that name, imported only when it is called.
COMMANDS = ("bulk", "review", "tag", "parse", "train", "evaluate")
_OBJECTS_A_COLLECTION = 100_000


def main() -> NoReturn:
    name = sys.argv[1] if len(sys.argv) > 1 and sys.argv[1] in COMMANDS else "clean"
    arguments = sys.argv[1:] if name == "clean" else sys.argv[2:]
    if name != "train":
        # Cleaning makes many objects and hardly a cycle, and has no use for NumPy's threads.
        gc.set_threshold(_OBJECTS_A_COLLECTION)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from sltclean.cli.messages import run_command

    command = getattr(import_module(f"sltclean.cli.{name}"), name)
    try:
        run_command(command, "sltclean" if name == "clean" else f"sltclean {name}", arguments)
    except SystemExit as stop:
        if name == "clean" and stop.code == 0:
            _leave_at_once()
        raise


def _leave_at_once() -> None:
    """All is written and closed, and freeing each object would take as long as cleaning 10,000 words."""
    with suppress(AttributeError, OSError, ValueError):  # then Python's own exit reports it
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(0)
