"""The entry point. Without a command's name, the arguments are the filter's."""

import sys
from importlib import import_module
from typing import NoReturn

from sltclean.cli.messages import run_command

# Each command is the function of that name in the module of that name, imported only when it is called.
COMMANDS = ("bulk", "review", "tag", "parse", "train", "evaluate")


def main() -> NoReturn:
    name = sys.argv[1] if len(sys.argv) > 1 and sys.argv[1] in COMMANDS else "clean"
    arguments = sys.argv[1:] if name == "clean" else sys.argv[2:]
    command = getattr(import_module(f"sltclean.cli.{name}"), name)
    run_command(command, "sltclean" if name == "clean" else f"sltclean {name}", arguments)
