"""What earlier runs have cleaned: a SQLite file in the output folder, so that memory does not grow with it."""

import json
import os
import sqlite3
import threading
from dataclasses import asdict
from pathlib import Path

from sltclean.bulk.job import Outcome
from sltclean.errors import OutputError
from sltclean.formats.tally import Tally

STATE_FILE = ".sltclean-state"
FORMAT_VERSION = 1


class State:
    """It stays locked while it is open, which keeps a second run out of the folder."""

    def __init__(self, folder: Path) -> None:
        self._file, self._lock = folder / STATE_FILE, threading.Lock()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            try:
                self._open()
            except sqlite3.DatabaseError as error:
                if isinstance(error, sqlite3.OperationalError):
                    raise
                # A damaged state costs only time: every file is cleaned again.
                self._database.close()
                self._file.unlink()
                self._open()
        except (OSError, sqlite3.Error) as error:
            if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_BUSY:
                raise OutputError(f"another run is writing to {folder}; wait for it, or name another folder") from None
            raise self._unwritable(error) from None

    def _open(self) -> None:
        self._database = database = sqlite3.connect(self._file, timeout=2, check_same_thread=False)
        database.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; BEGIN EXCLUSIVE; COMMIT;")
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            raise OutputError(f"{self._file} is too new (format {version}); upgrade sltclean, or delete that file")
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError
        database.execute("CREATE TABLE IF NOT EXISTS files (path BLOB PRIMARY KEY, digest TEXT, tally TEXT)")
        database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def _unwritable(self, error: Exception) -> OutputError:
        cause = getattr(error, "strerror", error)
        return OutputError(f"cannot write {self._file} ({cause}); check its folder and the free space")

    def earlier(self, path: str) -> Outcome | None:
        with self._lock:
            row = self._database.execute(
                "SELECT digest, tally FROM files WHERE path = ?", [os.fsencode(path)]
            ).fetchone()
        return Outcome(path, "unchanged", row[0], Tally(**json.loads(row[1]))) if row else None

    def record(self, outcomes: list[Outcome]) -> None:
        rows = [
            (os.fsencode(outcome.path), outcome.digest, json.dumps(asdict(outcome.tally)))
            for outcome in outcomes
            if outcome.tally and outcome.status == "cleaned"
        ]
        try:
            with self._lock, self._database:
                self._database.executemany("INSERT OR REPLACE INTO files VALUES (?, ?, ?)", rows)
        except sqlite3.Error as error:
            raise self._unwritable(error) from None

    def close(self) -> None:
        with self._lock:
            self._database.close()
