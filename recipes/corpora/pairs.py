"""DISCO and Disfl-QA, which give each sentence with its clean version."""

import json
import zlib
from collections import defaultdict
from pathlib import Path

import openpyxl

from recipes.corpora.corpus import Files, Row
from recipes.corpora.speech import labelled_file
from sltclean.text.labelled_files import aligned
from sltclean.text.units import core


def _row(doc: str, verbatim: str, clean: str) -> Row:
    unit = aligned(verbatim, clean)
    return {"doc": doc, "words": verbatim.split(), "labels": unit and unit.labels, "clean": " ".join(clean.split())}


def convert_disco(root: Path) -> Files:
    """The split goes by a hash of the clean sentence, so that none is in two."""
    files: dict[str, list[Row]] = defaultdict(list)
    book = openpyxl.load_workbook(root / "data/labeled-data/German.xlsx", read_only=True)
    for number, verbatim, clean, _, english, *_ in list(book.worksheets[0].values)[1:]:
        if number is not None:
            tenth = zlib.crc32(core(str(clean)).encode()) % 10
            row = _row(f"disco{int(number)}", str(verbatim), str(clean)) | {"english": " ".join(str(english).split())}
            files[labelled_file("disco-de", "test" if tenth < 3 else "dev" if tenth == 3 else "train")].append(row)
    book.close()
    return dict(files)


def convert_disfl_qa(root: Path) -> Files:
    questions = {split: json.loads((root / f"{split}.json").read_bytes()) for split in ("train", "dev", "test")}
    return {
        labelled_file("disfl-qa", split): [_row(doc, own["disfluent"], own["original"]) for doc, own in rows.items()]
        for split, rows in questions.items()
    }
