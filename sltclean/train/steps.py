"""Runs training steps with progress, and keeps their results so that an interrupted run resumes."""

import hashlib
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from sltclean.errors import InputError, OutputError
from sltclean.models.parts import Part
from sltclean.models.store import pack_part, unpack_part
from sltclean.text.writing import replacing_file

_T = TypeVar("_T")


class Progress:
    """Hears of the work. This one says nothing."""

    def start(self, step: str, total: int | None = None) -> None:
        """A step begins, which will call `tick` about `total` times."""

    def tick(self) -> None:
        pass

    def note(self, message: str) -> None:
        pass

    def over(self, step: str, items: Sequence[_T]) -> Iterable[_T]:
        self.start(step, len(items))
        for item in items:
            yield item
            self.tick()


def fingerprint(*inputs: object) -> str:
    """A digest of values, of files' content, and of parts."""
    digest = hashlib.sha256()
    for item in inputs:
        if isinstance(item, Path):
            try:
                with item.open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
            except OSError as error:
                raise InputError(f"cannot read {item} ({error.strerror}); check the path") from None
        elif isinstance(item, dict):
            digest.update(fingerprint(*item, *item.values()).encode())
        else:
            digest.update(item.tobytes() if hasattr(item, "tobytes") else ascii(item).encode())
    return digest.hexdigest()[:16]


@dataclass
class Steps:
    """With a folder, each step's result is stored under a digest of all that it was made from."""

    folder: Path | None
    progress: Progress

    def run(self, name: str, inputs: Iterable[object], make: Callable[[], Part]) -> Part:
        if self.folder is None:
            return make()
        file = self.folder / f"{name}-{fingerprint(*inputs)}.npz"
        try:
            part = unpack_part(file.read_bytes())
            self.progress.note(f"{name}: done before")
            return part
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            pass
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"cannot create {self.folder} ({error.strerror}); name another folder") from None
        part = make()
        with replacing_file(file) as stream:
            stream.write(pack_part(part))
        return part
