"""Writing that leaves either the old state or the whole new one."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from sltclean.errors import OutputError

_MOST_LINKS = 40


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.tmp")


def is_draft(name: str) -> bool:
    return re.fullmatch(r"\..+\.[0-9a-f]{8}\.tmp", name) is not None


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"cannot write {path} ({error.strerror}); check its folder and the free space") from None


def _descriptor_named(path: Path) -> int | None:
    """The number of the open file that a name such as /dev/stdout stands for."""
    own = {os.path.realpath(folder) for folder in ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd")}
    for _ in range(_MOST_LINKS):
        if re.fullmatch(r"[0-9]{1,9}", path.name) and os.path.realpath(path.parent) in own:
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


@contextmanager
def replacing_file(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path`, and its permissions, once the block has succeeded."""
    with _reported(path):
        if (descriptor := _descriptor_named(path)) is not None:
            # Opening it by name would empty the file that the shell appends to.
            with open(descriptor, "wb", closefd=False) as stream:
                yield stream
            return
        if path.exists() and not path.is_file():
            # A device or a pipe cannot be replaced, and a folder gives its own error.
            with path.open("wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        draft = _draft_beside(target)
        try:
            with draft.open("xb") as file:
                if target.exists():
                    shutil.copymode(target, draft)
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def replacing_folder(path: Path) -> Iterator[Path]:
    """An empty folder that takes the place of `path` once the block has succeeded."""
    with _reported(path):
        target = Path(os.path.realpath(path))
        draft, old = _draft_beside(target), _draft_beside(target)
        try:
            draft.mkdir(parents=True)
            yield draft
            if target.exists():
                target.rename(old)
            draft.rename(target)
        finally:
            if old.exists() and not target.exists():
                old.rename(target)
            shutil.rmtree(draft, ignore_errors=True)
            shutil.rmtree(old, ignore_errors=True)
