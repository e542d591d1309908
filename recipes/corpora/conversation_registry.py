"""The corpora of conversation and of corrected sentences."""

from pathlib import Path

from recipes.corpora import ami, duel, nict, pairs, rev, switchboard
from recipes.corpora.corpus import Corpus, Registry

REGISTRY = Registry(
    {
        "switchboard": Corpus(["switchboard"], switchboard.convert),
        "ami": Corpus(["ami"], ami.convert),
        "ami-unlabelled": Corpus(["ami"], ami.convert_unlabelled),
        "nict": Corpus(["nict"], nict.convert),
        "earnings22": Corpus(["earnings22"], rev.convert_earnings_calls),
        "rev16": Corpus(["rev16"], rev.convert_podcasts),
        "pentoref": Corpus(["pentoref"], duel.convert_pentoref),
        "duel": Corpus(["duel"], duel.convert),
        "disco-de": Corpus(["disco-de"], pairs.convert_disco),
        "disfl-qa": Corpus(["disfl-qa"], pairs.convert_disfl_qa),
    },
    Path(__file__).with_name("sources.json"),
    Path(__file__).with_name("checksums.json"),
)
