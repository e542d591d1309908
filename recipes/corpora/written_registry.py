"""The corpora of edited text: translations, the fluent sets drawn from them, and treebanks."""

from pathlib import Path

from recipes.corpora import parallel, universal
from recipes.corpora.corpus import Corpus, Registry

_FLUENT = ["ted", "wmt22", "tatoeba-test"]
_TRAINING_ONLY = ["tatoeba-anki", "wmt08-20", "wmt21", "wmt23", "ntrex", "europarl", "bcontrast", "wmt24-chat"]

REGISTRY = Registry(
    {
        "fluent": Corpus(_FLUENT, parallel.convert_fluent),
        "parallel": Corpus(_FLUENT + _TRAINING_ONLY, parallel.convert_parallel),
        "ud-gsd": Corpus(["ud-gsd"], universal.convert_gsd),
        "ud-german": Corpus(["ud-pud", "ud-lit", "ud-sagt", "google-german"], universal.convert_german),
        "ud-english": Corpus(["ud-ewt", "gum"], universal.convert_english),
    },
    Path(__file__).with_name("written_sources.json"),
    Path(__file__).with_name("written_checksums.json"),
)
