"""The corpora of conversation and of corrected sentences."""

from pathlib import Path

from recipes.corpora import ami, duel, pairs, switchboard
from recipes.corpora.corpus import Corpus, Registry

REGISTRY = Registry(
    {
        "switchboard": Corpus(["switchboard"], switchboard.convert),
        "ami": Corpus(["ami"], ami.convert),
        "duel": Corpus(["duel"], duel.convert),
        "disco-de": Corpus(["disco-de"], pairs.convert_disco),
        "disfl-qa": Corpus(["disfl-qa"], pairs.convert_disfl_qa),
    },
    Path(__file__).with_name("sources.json"),
    Path(__file__).with_name("checksums.json"),
)
