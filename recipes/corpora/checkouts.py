"""Sparse checkouts of the sources' repositories, each made once and removed after its last use."""

import os
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkdtemp

from recipes.corpora.corpus import Source, store
from sltclean.cli.messages import say
from sltclean.errors import InputError

_Pin = tuple[str, str]  # an address and a commit
# Neither the repository's attributes nor the user's settings may change a byte.
_AS_COMMITTED = b"* -text -filter -ident -working-tree-encoding\n"
# A mirror on disk would otherwise send every file of the commit, and fail if it is a partial copy.
_FILTERING_SERVER = "git -c uploadpack.allowFilter=true -c uploadpack.allowAnySHA1InWant=true upload-pack"
_REPOSITORY_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


def _git(folder: Path, *arguments: str) -> None:
    # Inside a git hook, these would point every command at the user's own repository.
    environment = {name: value for name, value in os.environ.items() if name not in _REPOSITORY_VARIABLES}
    environment["GIT_TERMINAL_PROMPT"] = "0"
    subprocess.run(["git", "-C", folder, *arguments], capture_output=True, env=environment, check=True)


def check_out(url: str, commit: str, paths: Sequence[str], folder: Path) -> None:
    """Only the one commit is fetched, and of it only the files that are needed."""
    try:
        _git(folder, "init", "-q")
        store(folder / ".git/info/attributes", _AS_COMMITTED)
        _git(folder, "remote", "add", "--", "origin", url)
        if url.startswith(("file://", "/")):
            _git(folder, "config", "remote.origin.uploadpack", _FILTERING_SERVER)
        _git(folder, "sparse-checkout", "set", "--no-cone", "--", *paths)
        _git(folder, "fetch", "-q", "--depth=1", "--filter=blob:none", "--", "origin", commit)
        _git(folder, "checkout", "-q", "FETCH_HEAD")
    except FileNotFoundError:
        raise InputError("cannot run git; install it, or give DATA=FOLDER") from None
    except subprocess.CalledProcessError as error:
        said = error.stderr.decode(errors="replace").strip()
        cause = next((line for line in said.splitlines() if line.startswith("fatal")), said)
        raise InputError(
            f"cannot fetch {url} ({cause}); check the network, or give MIRRORS=FILE or DATA=FOLDER"
        ) from None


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
