"""The counts of a run, and the report on each file, which is written as the run goes."""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import BinaryIO

from sltclean.bulk.job import STATUSES, Outcome
from sltclean.formats.tally import Tally

FORMAT_VERSION = 1


@dataclass
class Summary:
    files: dict[str, int] = field(default_factory=lambda: dict.fromkeys(STATUSES, 0))
    tally: Tally = field(default_factory=Tally)

    def add(self, outcome: Outcome) -> None:
        self.files[outcome.status] += 1
        if outcome.tally:
            self.tally.include(outcome.tally)

    def __str__(self) -> str:
        cleaned, unchanged, skipped, failed = (f"{self.files[status]:,}" for status in STATUSES)
        files = f"{cleaned} cleaned, {unchanged} up to date, {skipped} skipped as no transcript, {failed} failed"
        return f"files: {files}; {self.tally}"


class Report:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._separator = file, "\n"
        file.write(f'{{"format_version": {FORMAT_VERSION}, "files": ['.encode())

    @staticmethod
    def is_one(path: Path) -> bool:
        with path.open("rb") as file:
            return re.match(rb'{"format_version": \d+, "files": \[', file.read(100)) is not None

    def add(self, outcome: Outcome) -> None:
        entry = {"path": outcome.path, "status": outcome.status} | (asdict(outcome.tally) if outcome.tally else {})
        notes = {"error": outcome.error, "warning": outcome.warning, "reason": outcome.reason}
        entry |= {key: note for key, note in notes.items() if note}
        self._file.write((self._separator + json.dumps(entry)).encode())
        self._separator = ",\n"

    def finish(self, summary: Summary) -> None:
        self._file.write(f'\n], "total": {json.dumps(summary.files | asdict(summary.tally))}}}\n'.encode())
