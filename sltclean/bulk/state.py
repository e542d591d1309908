"""What earlier runs have cleaned: a SQLite file in the output folder, so that memory does not grow with it."""

import json
import os
import sqlite3
import threading
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from sltclean.bulk.job import Outcome
from sltclean.errors import OutputError
from sltclean.formats.tally import Tally

STATE_FILE = ".sltclean-state"
# Format 2 adds the output's digest and the warning. A row of format 1 vouches for no output, so its file is redone.
FORMAT_VERSION = 2
_LAST_CREDIBLE_VERSION = 999  # a higher number is damage
_COLUMNS = ("path BLOB PRIMARY KEY", "digest TEXT", "tally TEXT", "output TEXT", "warning TEXT")
_COLUMNS_OF_FORMAT_1 = 3
# Damaged bytes can also reach Python as text that is no UTF-8, or as an absurd size.
_DAMAGE = (sqlite3.Error, ValueError, MemoryError)


class State:
    """It stays locked while it is open, which keeps a second run out of the folder."""

    def __init__(self, folder: Path) -> None:
        self._file, self._lock = folder / STATE_FILE, threading.Lock()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            try:
                self._open()
            except _DAMAGE as error:
                if _is_busy(error):
                    raise
                self._start_anew()
        except (OSError, sqlite3.Error) as error:
            if _is_busy(error):
                raise OutputError(f"another run is writing to {folder}; wait for it, or name another folder") from None
            raise self._unwritable(error) from None

    def _open(self) -> None:
        self._database = database = sqlite3.connect(self._file, timeout=2, check_same_thread=False)
        database.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; BEGIN EXCLUSIVE; COMMIT;")
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if FORMAT_VERSION < version <= _LAST_CREDIBLE_VERSION:
            database.close()
            raise OutputError(f"{self._file} is too new (format {version}); upgrade sltclean, or delete that file")
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError
        database.execute(f"CREATE TABLE IF NOT EXISTS files ({', '.join(_COLUMNS)})")
        if len(self._column_names()) == _COLUMNS_OF_FORMAT_1:
            for column in _COLUMNS[_COLUMNS_OF_FORMAT_1:]:
                database.execute(f"ALTER TABLE files ADD COLUMN {column}")
        if self._column_names() != [column.split()[0] for column in _COLUMNS]:
            raise sqlite3.DatabaseError
        database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def _column_names(self) -> list[str]:
        return [row[1] for row in self._database.execute("PRAGMA table_info(files)")]

    def _start_anew(self) -> None:
        """A damaged state costs only time: every file is cleaned again."""
        if hasattr(self, "_database"):
            self._database.close()
        self._file.unlink(missing_ok=True)
        self._open()

    def _unwritable(self, error: Exception) -> OutputError:
        cause = getattr(error, "strerror", error)
        return OutputError(f"cannot write {self._file} ({cause}); check it, its folder and the free space")

    def earlier(self, path: str) -> Outcome | None:
        """None also for a damaged row."""
        query = "SELECT digest, tally, output, warning FROM files WHERE path = ?"
        try:
            with self._lock:
                row = self._database.execute(query, [os.fsencode(path)]).fetchone()
            if row is None:
                return None
            digest, tally, output, warning = row
            said = os.fsdecode(warning or "")
            return Outcome(path, "unchanged", digest, _tally(tally), warning=said, output_digest=output or "")
        except (*_DAMAGE, TypeError, KeyError, RecursionError):
            return None

    def record(self, outcomes: list[Outcome]) -> None:
        rows = [
            (os.fsencode(own.path), own.digest, json.dumps(asdict(own.tally)), own.output_digest, _stored(own.warning))
            for own in outcomes
            if own.tally and own.status == "cleaned"
        ]
        with self._lock:
            try:
                try:
                    self._insert(rows)
                except _DAMAGE as error:
                    if getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                        raise
                    self._start_anew()
                    self._insert(rows)
            except (OSError, sqlite3.Error) as error:
                raise self._unwritable(error) from None

    def _insert(self, rows: Sequence[tuple[object, ...]]) -> None:
        with self._database:
            self._database.executemany("INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?)", rows)

    def close(self) -> None:
        with self._lock:
            self._database.close()


def _is_busy(error: Exception) -> bool:
    return getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_BUSY


def _stored(warning: str) -> str:
    """A warning holds a file's name, which need not be UTF-8."""
    return warning.encode(errors="backslashreplace").decode()


def _tally(stored: str) -> Tally:
    tally = Tally()
    tally.include(Tally(**json.loads(stored)))
    counts = [tally.words, tally.loops, *tally.removals.values(), *tally.removed_words.values()]
    if not all(isinstance(count, int) and count >= 0 for count in counts):
        raise ValueError(stored)
    return tally
