"""Rev's earnings calls and podcasts, from tables with a word in each row."""

import csv
from itertools import groupby
from pathlib import Path

from recipes.corpora.corpus import Files

# The calls that Rev also has in an edited version are kept for testing, and so are four podcasts.
_KEPT_BACK = "4453225 4469088 4470684 4474506 4479944 4481952 4482383 4482613 4483937 4485192"
_PODCASTS = {"test": "11 20 26 32", "train": "10 14 18 21 24 27 3 4"}
_VERSIONS = {"verbatim": "verbatim_transcripts", "edited": "nonverbatim_transcripts"}


def sentences(table: Path) -> list[str]:
    """One also ends where the speaker changes."""
    found: list[list[str]] = []
    with table.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="|", quoting=csv.QUOTE_NONE)
        for _, turn in groupby(rows, key=lambda row: row["speaker"]):
            found.append([])
            for row in turn:
                before, after = row.get("prepunctuation") or "", row["punctuation"] or ""
                found[-1].append(before + row["token"] + after)
                if after.endswith((".", "?", "!")):
                    found.append([])
    return [" ".join(words) for words in found if words]


def convert_earnings_calls(root: Path) -> Files:
    calls = sorted(root.glob("earnings22/transcripts/nlp_references/*.nlp"))
    return {f"earnings22/{call.stem}.txt": sentences(call) for call in calls if call.stem not in _KEPT_BACK.split()}


def convert_podcasts(root: Path) -> Files:
    def versions(doc: str) -> dict[str, list[str]]:
        return {name: sentences(root / f"rev16/{own}/nlp_references/{doc}.nlp") for name, own in _VERSIONS.items()}

    return {
        f"edited/rev16.{split}.jsonl.xz": [{"doc": doc, **versions(doc)} for doc in docs.split()]
        for split, docs in _PODCASTS.items()
    }
