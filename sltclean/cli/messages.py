"""All that the command says on standard error, and how it ends."""

import os
import signal
import sys
import time
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NoReturn, Self

import click

from sltclean.errors import OptionError, SltcleanError
from sltclean.text.printable import printable
from sltclean.train.steps import Progress


def say(message: str) -> None:
    click.echo("sltclean: " + printable(message.replace("\n", " ")), err=True)


def warn(message: str) -> None:
    say(f"warning: {message}")


def run_command(command: click.Command, name: str | None = None, arguments: list[str] | None = None) -> NoReturn:
    """Run a command, turning each failure into one line and an exit status."""
    # Unwinding lets a half-written draft be removed.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    try:
        with command.make_context(name or command.name, sys.argv[1:] if arguments is None else arguments) as context:
            command.invoke(context)
        sys.exit(0)
    except click.exceptions.Exit as stop:
        sys.exit(stop.exit_code)
    except click.ClickException as error:
        _fail(f"{error.format_message()} See --help.", error.exit_code)
    except SltcleanError as error:
        _fail(str(error), 2 if isinstance(error, OptionError) else 1)
    except BrokenPipeError:
        # The reader has all that it wants, as with `| head`.
        _discard_output()
        sys.exit(0)
    except KeyboardInterrupt:
        _discard_output()
        sys.exit(128 + signal.SIGINT)
    except MemoryError:
        _fail("out of memory; give it less at once", 1)
    except OSError as error:
        _discard_output()
        _fail(f"cannot use {error.filename or 'the output'} ({error.strerror}); check it and the free space", 1)


def _fail(message: str, status: int) -> NoReturn:
    say(f"error: {message}")
    sys.exit(status)


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


class TerminalProgress(Progress):
    """A bar for each step on a terminal, and with `log` a line for each."""

    def __init__(self, quiet: bool = False, log: bool = True, prefix: str = "") -> None:
        self._quiet, self._log, self._prefix, self._began = quiet, log, prefix, time.monotonic()
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._close_bar()

    def _close_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def start(self, step: str, total: int | None = None) -> None:
        self.note(step)
        if not self._quiet and sys.stderr.isatty():
            from tqdm import tqdm

            self._bar = tqdm(total=total, leave=False, delay=0.5 * self._log, unit="")

    def paused(self) -> AbstractContextManager[object]:
        """Clears the bar for a message."""
        return nullcontext() if self._bar is None else self._bar.external_write_mode(sys.stderr)

    def tick(self) -> None:
        if self._bar is not None:
            self._bar.update()

    def note(self, message: str) -> None:
        self._close_bar()
        if self._log and not self._quiet:
            minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
            click.echo(f"[{minutes:2}:{seconds:02}] {printable(self._prefix + message)}", err=True)
