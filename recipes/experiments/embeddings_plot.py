"""Draws the word clusters with t-SNE, and prints some words' nearest neighbours.

A model keeps the clusters and not the vectors, so both are trained again here, in the same way.
"""

from pathlib import Path

import click
import numpy as np
from gensim.models import KeyedVectors
from matplotlib import colormaps
from matplotlib.figure import Figure
from numpy.typing import NDArray
from sklearn.manifold import TSNE

from recipes.training import mixture, settings
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.errors import InputError
from sltclean.text.labelled_files import read_labelled
from sltclean.train import embeddings
from sltclean.train.data import Corpus, Text, TrainingData

PROBES = {"de": "schnell wahrscheinlich mein montag zimmer sagte", "en": "quickly probably my monday room said"}
_NEIGHBOURS = 4
_CELLS = (20, 44)  # the picture has at most one label in each


def sentences_of(data: Path, language: str) -> list[list[str]]:
    """The labelled corpora that the folder has, and its parallel text if it has any."""
    splitter = mixture.splitter_of(language)
    files = [data / f"labelled/{name}.train.jsonl.xz" for name in settings.RECIPES[language].mixture]
    labelled = [Corpus(file.name, read_labelled(file)) for file in files if file.exists()]
    if not labelled:
        raise InputError(f"{data} has no corpus of that language; run `make data`, or give DATA=FOLDER")
    prose = [pair[language] for pair in mixture.parallel_text(data)] if (data / "parallel").is_dir() else []
    return Text(TrainingData(labelled, prose), splitter).spellings()


def picture(vectors: KeyedVectors, clusters: NDArray[np.integer], count: int) -> Figure:
    words = vectors.index_to_key[:count]
    points = TSNE(perplexity=min(30, len(words) - 1), random_state=0).fit_transform(
        vectors.get_normed_vectors()[:count]
    )
    figure = Figure(figsize=(12, 8), layout="constrained")
    axes = figure.subplots()
    axes.scatter(points[:, 0], points[:, 1], s=9, c=colormaps["tab20"](clusters[:count] % 20), alpha=0.7, linewidths=0)
    cells = ((points - points.min(axis=0)) / np.ptp(points, axis=0) * _CELLS).astype(int)
    taken: set[tuple[int, int]] = set()
    for word, point, (x, y) in zip(words, points, cells.tolist(), strict=True):
        if word.isalpha() and not taken & {(x, y), (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)}:
            taken.add((x, y))
            axes.annotate(word, point, fontsize=9, ha="center")
    axes.set_title(f"The {len(words):,} most frequent words, coloured by cluster (100 clusters share 20 colours)")
    axes.set_axis_off()
    return figure


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(PROBES)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the picture is written.")
@click.option("--words", type=click.IntRange(10), default=3000, help="How many to draw [3000].")
def embeddings_plot(language: str, data: Path, work: Path, words: int) -> None:
    with TerminalProgress() as progress:
        progress.start("reading the text")
        sentences = sentences_of(data, language)
        progress.start("embeddings", embeddings.EPOCHS)
        vectors = embeddings.train_embeddings(sentences, progress.tick)
        clusters = embeddings.vocabulary_part(vectors, sentences)["values"] & 0xFF
        progress.start("t-SNE")
        work.mkdir(parents=True, exist_ok=True)
        picture(vectors, clusters, words).savefig(file := work / f"embeddings-{language}.png", dpi=90)
    click.echo(f"Nearest neighbours by cosine, from {sum(map(len, sentences)):,} words")
    for probe in filter(vectors.has_index_for, PROBES[language].split()):
        nearest = vectors.most_similar(probe, topn=_NEIGHBOURS)
        click.echo(f"{probe:<16}" + ", ".join(f"{word} {cosine:.2f}" for word, cosine in nearest))
    click.echo(f"Wrote {file}")


if __name__ == "__main__":
    run_command(embeddings_plot)
