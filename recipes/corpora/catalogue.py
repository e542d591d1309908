"""All corpora, their sources and their files, gathered from the registries."""

import json
from collections.abc import Iterable, Iterator
from fnmatch import filter as matching
from importlib import import_module
from pathlib import Path

from recipes.corpora.corpus import Registry, Source
from sltclean.errors import InputError, OptionError

# Each module NAME_registry.py beside this one has a REGISTRY.
REGISTRIES: list[Registry] = [
    import_module(f"recipes.corpora.{path.stem}").REGISTRY
    for path in sorted(Path(__file__).parent.glob("*_registry.py"))
]
REGISTRY_OF = {name: registry for registry in REGISTRIES for name in registry.corpora}
_MIRRORS_LAYOUT = 'write it as {"duel": {"url": "ADDRESS"}}, with the sources\' names in recipes/corpora/'


def pinned_files(pattern: str = "*") -> dict[str, str]:
    """The paths in the folder of corpora that match, each with the name of its corpus."""
    corpora = (item for registry in REGISTRIES for item in registry.read_checksums().items())
    return {path: name for name, checksums in corpora for path in matching(checksums, pattern)}


def corpora_for(wishes: Iterable[str]) -> list[str]:
    """A wish is the name of a corpus, or a pattern for its files."""
    names: list[str] = []
    for wish in wishes:
        found = [wish] if wish in REGISTRY_OF else pinned_files(wish).values()
        if not found:
            raise OptionError(f"no corpus is called {wish} or has such a file; choose from {', '.join(REGISTRY_OF)}")
        names += found
    return list(dict.fromkeys(names))


def _mirrored(sources: dict[str, Source], mirrors: object) -> Iterator[tuple[str, Source]]:
    """Strict, since a misspelling would send the run to the address that the user meant to avoid."""
    if not isinstance(mirrors, dict):
        raise ValueError("it must hold an object")
    for name, own in mirrors.items():
        if name not in sources:
            raise ValueError(f"no source is called {name}")
        if not isinstance(own, dict):
            raise ValueError(f"{name} must be an object")
        if unknown := own.keys() - set(Source._fields):
            raise ValueError(f"{name} has the unknown field {min(unknown)}")
        if not all(isinstance(own[field], str) for field in own.keys() - {"paths"}):
            raise ValueError(f"the fields of {name} must be strings")
        yield name, sources[name]._replace(**own)


def read_sources(mirrors: Path | None = None) -> dict[str, Source]:
    """`mirrors` gives another `url`, or `commit`, for some sources."""
    sources = {
        name: Source(**fields)
        for registry in REGISTRIES
        for name, fields in json.loads(registry.sources.read_bytes()).items()
    }
    try:
        return sources | dict(_mirrored(sources, json.loads(mirrors.read_bytes()) if mirrors else {}))
    except ValueError as error:
        raise InputError(f"cannot read {mirrors} ({error}); {_MIRRORS_LAYOUT}") from None
