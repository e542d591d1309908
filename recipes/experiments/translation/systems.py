"""What a translation system is to the recipes, and the cache of its translations."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from sltclean.errors import OutputError
from sltclean.train.steps import Progress

CACHE_VERSION = 1


class System:
    name: str
    identity: str  # changes with all that a translation depends on
    tokenized = False  # whether `prepare` gives Moses tokens
    at_once = 128  # sentences, after which the cache is written

    def prepare(self, lines: Sequence[str]) -> list[str]:
        """The text as it is when it reaches the cleaner."""
        return list(lines)

    def translate(self, lines: Sequence[str]) -> list[str]:
        raise NotImplementedError


def translations(system: System, lines: Sequence[str], cache: Path, progress: Progress) -> dict[str, str]:
    """Each distinct line is translated once, and never again by the same system."""
    try:
        cache.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(cache, timeout=60)) as database:
            known = _cached(database, system, cache) | {line: "" for line in lines if not line.strip()}
            missing = sorted(set(lines).difference(known), key=lambda line: (len(line), line))
            step = f"translating {len(missing):,} new sentences of {len(set(lines)):,}"
            for start in progress.over(step, range(0, len(missing), system.at_once)):
                batch = missing[start : start + system.at_once]
                known.update(zip(batch, system.translate(batch), strict=True))
                with database:
                    rows = [(system.identity, _stored(line), _stored(known[line])) for line in batch]
                    database.executemany("INSERT OR REPLACE INTO translations VALUES (?, ?, ?)", rows)
            return known
    except sqlite3.Error as error:
        raise OutputError(f"cannot use the cache {cache} ({error}); check the free space, or delete it") from None


def _stored(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _cached(database: sqlite3.Connection, system: System, cache: Path) -> dict[str, str]:
    if database.execute("PRAGMA user_version").fetchone()[0] > CACHE_VERSION:
        raise OutputError(f"the cache {cache} is too new; upgrade sltclean, or delete it")
    database.execute("CREATE TABLE IF NOT EXISTS translations (system, source, target, PRIMARY KEY (system, source))")
    database.execute(f"PRAGMA user_version = {CACHE_VERSION}")
    rows = database.execute("SELECT source, target FROM translations WHERE system = ?", [system.identity])
    return {source.decode("utf-8", "surrogatepass"): target.decode("utf-8", "surrogatepass") for source, target in rows}
