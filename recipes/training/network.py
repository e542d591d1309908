"""Trains the transformer of an accurate model, from its pretrained encoder. It needs no other model."""

from collections import Counter
from pathlib import Path
from random import Random

from recipes.training import mixture
from recipes.training.settings import RECIPES
from sltclean.features.pieces import Encoder
from sltclean.train import examples
from sltclean.train.neural.fitting import Example, examples_of, fit
from sltclean.train.neural.network import Network
from sltclean.train.neural.pretrained import Pretrained, pretrained
from sltclean.train.steps import Progress, fingerprint


def trained_network(language: str, data: Path, work: Path, progress: Progress) -> tuple[Network, str]:
    """The network and its tokenizer. Each stage keeps a checkpoint in `work`."""
    recipe = RECIPES[language]
    encoder = Pretrained(recipe.encoder, recipe.revision, recipe.layers, recipe.most_pieces)
    network, tokenizer = pretrained(encoder, Counter())
    work.mkdir(parents=True, exist_ok=True)
    for number, stage in enumerate(recipe.stages):

        def lessons(_: int, number: int = number) -> list[Example]:
            rng, corpora = Random(number), mixture.corpora(data, language, recipe.stages[number].mixture)
            units = [unit for corpus in corpora for _, unit in examples.shown(corpus.part(held=False), rng)]
            return examples_of(units, mixture.splitter_of(language), Encoder(tokenizer))

        checkpoint = work / f"stage-{number}-{fingerprint(encoder, recipe.stages[: number + 1])}.pt"
        fit(network, lessons, 1, stage.rate, checkpoint, progress)
    return network, tokenizer
