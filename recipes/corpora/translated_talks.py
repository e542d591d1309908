"""English talks with German translations by people: two from ELITR's test set, and five from ACL 60/60."""

import json
from collections import defaultdict
from pathlib import Path

from recipes.corpora.corpus import Files
from recipes.corpora.lectures import labelled_passages
from recipes.corpora.speech import labelled_file
from recipes.corpora.transcripts import read_text

_AUDIT_TALKS = "documents/iwslt2020-nonnative-slt/testset/sao-wgvat"
_MANIFEST = "manifests/acl6060-short/en-de.jsonl"


def _lines(path: Path) -> list[str]:
    return read_text(path).rstrip("\n").split("\n")


def convert(elitr_1: Path, elitr_2: Path, elitr_3: Path, acl: Path) -> Files:
    """ELITR's four files are pinned one by one, at commits that are known to hold the text that was labelled."""
    english: dict[str, list[str]] = defaultdict(list)
    german: dict[str, list[str]] = defaultdict(list)
    for talk, transcript, translation in (("polish", elitr_1, elitr_2), ("romanian", elitr_2, elitr_3)):
        english[f"elitr/{talk}"] = _lines(transcript / _AUDIT_TALKS / f"{talk}.en.OSt")
        german[f"elitr/{talk}"] = _lines(translation / _AUDIT_TALKS / f"{talk}.en.TTde")
    for sample in map(json.loads, _lines(acl / _MANIFEST)):
        english[f"acl6060/{sample['doc_id']}"].append(sample["src_ref"])
        german[f"acl6060/{sample['doc_id']}"].append(sample["tgt_ref"])
    rows = [
        {"doc": talk} | unit | {"german": " ".join(german[talk][number].split())}
        for talk, number, unit in labelled_passages("talks-en", "test", english)
    ]
    return {labelled_file("talks-en", "test"): rows}
