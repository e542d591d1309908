"""Real subtitles, recogniser output, phrase tables and language models, which the readers are tested on."""

import json
from pathlib import Path

from recipes.corpora.corpus import Corpus, Files, Registry

# Here `paths` also gives each file its place in the folder of corpora.
_SOURCES = Path(__file__).with_name("sample_sources.json")


def _samples(folder: str) -> Corpus:
    places: dict[str, dict[str, str]] = {
        name: source["paths"]
        for name, source in json.loads(_SOURCES.read_bytes()).items()
        if all(place.startswith(f"{folder}/") for place in source["paths"].values())
    }

    def copy(*roots: Path) -> Files:
        return {
            place: (root / path.lstrip("/")).read_bytes()
            for root, own in zip(roots, places.values(), strict=True)
            for path, place in own.items()
        }

    return Corpus(list(places), copy)


REGISTRY = Registry(
    {folder: _samples(folder) for folder in ("asr-samples", "moses-sample")},
    _SOURCES,
    Path(__file__).with_name("sample_checksums.json"),
)
