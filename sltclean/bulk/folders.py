"""Walks the input folder, and sees to it that no input is ever overwritten."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from sltclean.bulk.job import Job
from sltclean.bulk.state import STATE_FILE
from sltclean.errors import InputError, OptionError
from sltclean.text.writing import is_draft


class Found(NamedTuple):
    path: str  # within the folder
    size: int | None  # None for what is not to be read: a hidden file, a pipe, a link to a folder
    problem: str = ""

    @property
    def passed_over(self) -> str:
        if self.size is not None:
            return ""
        return "is hidden" if Path(self.path).name.startswith(".") else "is a link to a folder, a pipe or a device"


def walk(root: Path, apart: Path | None = None) -> Iterator[Found]:
    """The files under `root` but not under `apart`, in order. Links to folders are not followed."""
    folders = [""]
    while folders:
        folder = folders.pop()
        try:
            names = sorted(os.listdir(root / folder))  # noqa: PTH208 (names take less memory than paths)
        except OSError as error:
            yield Found(folder, None, f"cannot read {root / folder} ({error.strerror}); check its permissions")
            continue
        below = []
        for name in names:
            path, whole = folder + name, root / folder / name
            if name.startswith("."):
                yield Found(path, None)
            elif os.path.isdir(whole) and not whole.is_symlink():  # noqa: PTH112 (it never raises)
                below += [path + "/"] if whole != apart else []
            else:
                yield _file(whole, path)
        folders += reversed(below)


def _file(whole: Path, path: str) -> Found:
    try:
        return Found(path, whole.stat().st_size if whole.is_file() or not whole.exists() else None)
    except OSError:
        return Found(path, 0)  # reading it will tell what is wrong


class Folders:
    def __init__(self, job: Job) -> None:
        self._source, self._target = job.source, job.target
        if not self._source.is_dir():
            raise InputError(f"{self._source} is no folder; give a folder, or clean one file with the filter")
        if self._target.exists() and self._target.samefile(self._source):
            raise OptionError("OUT_DIR is IN_DIR, whose removed words would be lost; name another folder")
        self._nested = self._target.is_relative_to(self._source)
        is_new = self._nested and self._target.is_dir() and not (self._target / STATE_FILE).exists()
        if is_new and any(found.size is not None and job.wants(found.path) for found in walk(self._target)):
            raise OptionError(f"{self._target} lies in IN_DIR and holds transcripts of its own; name a new folder")
        self.count = 0
        self._linked: set[Path] = set()
        for found in self.files():
            self.count += 1
            if found.size is not None and (self._source / found.path).is_symlink():
                self._linked.add(Path(os.path.realpath(self._source / found.path)))

    def files(self) -> Iterator[Found]:
        return walk(self._source, self._target)

    def is_input(self, path: Path) -> bool:
        real = Path(os.path.realpath(path))
        ours = self._nested and real.is_relative_to(self._target)
        return real in self._linked or (real.is_relative_to(self._source) and not ours)

    def remove_drafts(self) -> None:
        """Those that a killed process left."""
        for folder, folders, names in os.walk(self._target):
            folders[:] = [name for name in folders if Path(folder, name) != self._source]
            for name in filter(is_draft, names):
                Path(folder, name).unlink(missing_ok=True)
