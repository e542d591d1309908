"""Trains an LSTM in PyTorch, the default detector's or its screen, and exports it as plain arrays."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from sltclean.detectors.base import LABELS
from sltclean.detectors.extractor import Extractor
from sltclean.detectors.lstm import LARGEST_WEIGHT
from sltclean.features.cues import cues_of
from sltclean.models.parts import Part
from sltclean.text.units import Unit
from sltclean.text.words import Splitter
from sltclean.train.arrays import weights_part
from sltclean.train.labelling import target_sentences
from sltclean.train.neural import checkpoints
from sltclean.train.neural.loss import summed_loss
from sltclean.train.steps import Progress

_LEAST_COUNT = 6  # of a cue in the first pass
_WARM_UP, _DECAY = 0.02, 0.05
_TUNING = 0.3  # of the rate, for an LSTM that has learned before
_WORDS_A_SIGHTING = 50_000
_UNKNOWN_WORDS = 0.05
_EMBEDDING_STEP = 1 / 128


class Shape(NamedTuple):
    """An LSTM's sizes, and how it learns. The defaults are the default detector's."""

    embedding: int = 64
    width: int = 64
    layers: int = 2
    hidden: int = 48
    labels: tuple[str, ...] = LABELS
    dropout: float = 0.15
    rate: float = 6e-3
    words_a_batch: int = 700

    @property
    def halving(self) -> NDArray[np.float64]:
        """For each gate's row. A sigmoid is the tanh of half its argument, moved and halved."""
        return np.repeat([0.5, 0.5, 1, 0.5], self.width)

    @property
    def sweeps(self) -> dict[str, str]:
        """The stored name of each layer and direction, with PyTorch's."""
        directions = ("forwards", ""), ("backwards", "_reverse")
        return {f"{name}.{n}": f"l{n}{end}" for n in range(self.layers) for name, end in directions}


DETECTOR = Shape()


class Sentences(NamedTuple):
    """The words of many sentences in a row."""

    cues: NDArray[np.uint32]
    targets: NDArray[np.int64]
    lengths: NDArray[np.int64]


class Recurrent(nn.Module):
    """Row 0 of the embeddings stands for every cue that is not among `keys`, which are sorted."""

    def __init__(self, keys: NDArray[np.uint32], shape: Shape = DETECTOR) -> None:
        super().__init__()
        self.keys, self.shape = keys, shape
        self.embeddings = nn.EmbeddingBag(len(keys) + 1, shape.embedding, mode="sum", padding_idx=0)
        self.embeddings.weight.data *= 0.1
        self.dropout = nn.Dropout(shape.dropout)
        self.layers = nn.LSTM(shape.embedding, shape.width, shape.layers, bidirectional=True)
        self.hidden, self.labels = nn.Linear(2 * shape.width, shape.hidden), nn.Linear(shape.hidden, len(shape.labels))

    def rows_of(self, cues: NDArray[np.uint32]) -> Tensor:
        found = np.searchsorted(self.keys, cues).clip(max=len(self.keys) - 1)
        return torch.from_numpy(np.where(self.keys[found] == cues, found + 1, 0))

    def forward(self, rows: Tensor) -> Tensor:
        """From words by sentences by cues, to words by sentences by labels."""
        states, _ = self.layers(self.dropout(self.embeddings(rows.flatten(0, 1)).view(*rows.shape[:2], -1)))
        scores: Tensor = self.labels(self.hidden(states).relu())
        return scores


def sentences_of(units: Iterable[Unit], splitter: Splitter, extractor: Extractor) -> Sentences:
    cues, targets = [], []
    for unit in units:
        for words, own in target_sentences(unit, splitter):
            analysis = extractor.analyse(words, 0, len(words))
            if sources := analysis.sentence.sources():
                cues.append(cues_of(analysis))
                targets += [own[i] for i in sources]
    return Sentences(np.concatenate(cues), np.array(targets), np.array(list(map(len, cues))))


def _batches(lengths: NDArray[np.int64], words: int, rng: np.random.Generator) -> list[NDArray[np.int64]]:
    """The indices of words, with a column for each sentence. A batch's sentences are equally long."""
    starts, batches = np.cumsum(lengths) - lengths, []
    for length in np.unique(lengths):
        own, size = rng.permutation(starts[lengths == length]), max(words // length, 1)
        batches += [np.arange(length)[:, None] + own[first : first + size] for first in range(0, len(own), size)]
    return [batches[n] for n in rng.permutation(len(batches))]


def train_lstm(
    lessons: Callable[[int], Sentences],
    passes: int,
    checkpoint: Path | None,
    progress: Progress,
    base: Part | None = None,
    shape: Shape = DETECTOR,
) -> Recurrent:
    """`lessons` gives each pass's sentences. With `base`, an LSTM that `fits`, training goes on from its weights."""
    opening = lessons(0)
    keys, counts = np.unique(opening.cues, return_counts=True)
    torch.manual_seed(0)
    keys = keys[counts >= min(_LEAST_COUNT, 1 + len(opening.cues) // _WORDS_A_SIGHTING)]
    network, rate = (_grown(base, keys), shape.rate * _TUNING) if base else (Recurrent(keys, shape), shape.rate)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=_DECAY, fused=True)
    for number in range(checkpoints.restore(checkpoint, network, optimiser)[0], passes):
        cues, targets, lengths = lessons(number) if number else opening
        torch.manual_seed(number)
        rows, batches = network.rows_of(cues), _batches(lengths, shape.words_a_batch, np.random.default_rng(number))
        rows[:, 0] *= torch.rand(len(rows)) > _UNKNOWN_WORDS  # the first cue is the word itself
        for step in progress.over(f"LSTM, pass {number + 1} of {passes}", range(len(batches))):
            done = (number + (step + 0.5) / len(batches)) / passes
            optimiser.param_groups[0]["lr"] = rate * min(done / _WARM_UP, 1 - done)
            loss = summed_loss(network(rows[batches[step]]), torch.from_numpy(targets[batches[step]]))
            optimiser.zero_grad()
            torch.autograd.backward(loss / shape.words_a_batch)
            nn.utils.clip_grad_norm_(network.parameters(), 1)
            optimiser.step()
        checkpoints.save(checkpoint, network, optimiser, (number + 1, 0))
    return network.eval()


def lstm_part(network: Recurrent) -> Part:
    own = {name: values.numpy() for name, values in network.state_dict().items()}
    part = weights_part(network.keys, own["embeddings.weight"][1:], _EMBEDDING_STEP, len(network.keys))
    halving = network.shape.halving
    for name, end in network.shape.sweeps.items():
        weights = np.hstack([own[f"layers.weight_ih_{end}"], own[f"layers.weight_hh_{end}"]])
        biases = own[f"layers.bias_ih_{end}"] + own[f"layers.bias_hh_{end}"]
        part |= _dense(name, weights * halving[:, None], biases * halving)
    for name in ("hidden", "labels"):
        part |= _dense(name, own[f"{name}.weight"], own[f"{name}.bias"])
    return part | {"labels": np.array(network.shape.labels)}


def fits(part: Part) -> bool:
    """Whether a stored LSTM has the shape that is trained here."""
    return part["hidden.weights"].shape == (DETECTOR.hidden, 2 * DETECTOR.width) and tuple(part["labels"]) == LABELS


def _grown(part: Part, keys: NDArray[np.uint32]) -> Recurrent:
    """The stored LSTM, with empty embeddings for the keys that it lacks."""
    network = Recurrent(np.union1d(keys, part["keys"]))
    own = {name: np.zeros(values.shape) for name, values in network.state_dict().items()}
    own["embeddings.weight"][network.rows_of(part["keys"]).numpy()] = part["weights"] * _EMBEDDING_STEP
    narrowing = part["scale"] / _EMBEDDING_STEP  # which has shrunk the embeddings, and grown the weights that read them
    for name in (*DETECTOR.sweeps, "hidden", "labels"):
        weights, biases = part[f"{name}.weights"] * part[f"{name}.scales"][:, None], part[f"{name}.biases"]
        if end := DETECTOR.sweeps.get(name):
            own[f"layers.weight_ih_{end}"], own[f"layers.weight_hh_{end}"] = np.hsplit(
                weights / DETECTOR.halving[:, None], [-DETECTOR.width]
            )
            own[f"layers.weight_ih_{end}"] *= narrowing if name.endswith(".0") else 1
            own[f"layers.bias_ih_{end}"] = biases / DETECTOR.halving
        else:
            own[f"{name}.weight"], own[f"{name}.bias"] = weights, biases
    network.load_state_dict({name: torch.tensor(values) for name, values in own.items()})
    return network


def _dense(name: str, weights: NDArray[np.float32], biases: NDArray[np.float32]) -> Part:
    scales = np.maximum(np.abs(weights).max(axis=1), 1e-8) / LARGEST_WEIGHT
    return {
        f"{name}.weights": np.rint(weights / scales[:, None]).astype(np.int16),
        f"{name}.scales": scales.astype(np.float32),
        f"{name}.biases": biases.astype(np.float32),
    }
