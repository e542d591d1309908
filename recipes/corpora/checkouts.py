"""Sparse checkouts of the sources' repositories, each made once and removed after its last use."""

import os
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkdtemp

from recipes.corpora.corpus import Source
from sltclean.cli.messages import say
from sltclean.errors import InputError

_Pin = tuple[str, str]  # an address and a commit


def check_out(url: str, commit: str, paths: Sequence[str], folder: Path) -> None:
    """Only the one commit is fetched, and of it only the files that are needed."""
    steps = [
        ["init", "-q"],
        ["remote", "add", "--", "origin", url],
        ["sparse-checkout", "set", "--no-cone", "--", *paths],
        ["fetch", "-q", "--depth=1", "--filter=blob:none", "--", "origin", commit],
        ["-c", "core.autocrlf=false", "checkout", "-q", "FETCH_HEAD"],
    ]
    for step in steps:
        environment = os.environ | {"GIT_TERMINAL_PROMPT": "0"}
        done = subprocess.run(["git", "-C", folder, *step], capture_output=True, text=True, env=environment)
        if done.returncode:
            cause = next((line for line in done.stderr.splitlines() if line.startswith("fatal")), done.stderr.strip())
            raise InputError(f"cannot fetch {url} ({cause}); check the network, or give DATA=FOLDER")


class Checkouts:
    def __init__(self, uses: Iterable[Source], scratch: Path) -> None:
        """`uses` holds a source once for each corpus that will ask for it."""
        self._scratch = scratch
        self._folders: dict[_Pin, Path] = {}
        self._uses: dict[_Pin, list[Source]] = defaultdict(list)
        for source in uses:
            self._uses[source.url, source.commit].append(source)

    def _folder(self, pin: _Pin) -> Path:
        if pin not in self._folders:
            say(f"fetching {pin[0]}")
            folder = Path(mkdtemp(dir=self._scratch))
            check_out(*pin, list(dict.fromkeys(path for use in self._uses[pin] for path in use.paths)), folder)
            self._folders[pin] = folder
        return self._folders[pin]

    @contextmanager
    def folders(self, sources: Sequence[Source]) -> Iterator[list[Path]]:
        try:
            yield [self._folder((source.url, source.commit)) for source in sources]
        finally:
            for source in sources:
                pin = source.url, source.commit
                self._uses[pin].remove(source)
                if not self._uses[pin] and pin in self._folders:
                    shutil.rmtree(self._folders.pop(pin))
