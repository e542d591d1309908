"""Fits a network to labelled sentences. With a checkpoint file, an interrupted run goes on where it stopped."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
import torch

from sltclean.features.pieces import CUES, LONGEST_WINDOW, Encoder, Window
from sltclean.text.units import Unit
from sltclean.text.words import Splitter
from sltclean.train.labelling import ANY_LABEL, target_sentences
from sltclean.train.neural import checkpoints
from sltclean.train.neural.loss import summed_loss
from sltclean.train.neural.network import Network
from sltclean.train.steps import Progress

_ROWS = 8
_OPEN_ROWS = 24
_WARM_UP = 0.03
_NEW_PARTS_RATE = 25  # times the rate, for the parts that pretraining did not have
_STEPS_A_CHECKPOINT = 100

Example = tuple[Window, list[int]]


class Batch(NamedTuple):
    pieces: torch.Tensor
    cues: torch.Tensor
    positions: torch.Tensor
    labels: torch.Tensor


def examples_of(units: Iterable[Unit], splitter: Splitter, encoder: Encoder) -> list[Example]:
    return [
        (window, [targets[i] for i in window.sources])
        for unit in units
        for words, targets in target_sentences(unit, splitter)
        for window in encoder.windows(words, 0, len(words))
    ]


def _packed(examples: list[Example]) -> Iterator[list[Example]]:
    """Rows of examples that leave little room for padding."""
    rows: list[tuple[int, list[Example]]] = []
    for example in examples:
        size = len(example[0].pieces)
        at = next((n for n, (used, _) in enumerate(rows) if used + size <= LONGEST_WINDOW), len(rows))
        used, row = rows[at] if at < len(rows) else (0, [])
        rows[at : at + 1] = [(used + size, [*row, example])]
        if len(rows) > _OPEN_ROWS:
            yield rows.pop(0)[1]
    yield from (row for _, row in rows)


def _batch(rows: list[list[Example]]) -> Batch:
    pieces, positions = np.zeros((2, _ROWS, LONGEST_WINDOW), dtype=np.int64)
    cues, labels = np.zeros((*pieces.shape, CUES), dtype=np.int64), np.full_like(pieces, ANY_LABEL)
    for n, row in enumerate(rows):
        start = 0
        for window, own in row:
            end = start + len(window.pieces)
            pieces[n, start:end], cues[n, start:end], positions[n, start:end] = *window[:2], range(end - start)
            labels[n, start:end][window.places] = own
            start = end
    return Batch(*map(torch.from_numpy, (pieces, cues, positions, labels)))


def fit(
    network: Network,
    lessons: Callable[[int], list[Example]],
    passes: int,
    rate: float,
    checkpoint: Path | None,
    progress: Progress,
) -> None:
    """`lessons` gives each pass's examples. The rate rises briefly, then falls to nothing."""
    new = [*network.cues.parameters(), *network.labels.parameters()]
    old = [weights for weights in network.parameters() if weights.requires_grad and all(weights is not w for w in new)]
    optimiser = torch.optim.AdamW([{"params": old}, {"params": new}], betas=(0.9, 0.98), fused=True)
    first_pass, first_step = checkpoints.restore(checkpoint, network, optimiser)
    network.train()
    for number in range(first_pass, passes):
        examples = lessons(number)
        Random(number).shuffle(examples)
        rows = list(_packed(examples))
        steps = range(0, len(rows), _ROWS)
        losses = []
        for step in progress.over(f"pass {number + 1} of {passes}", range(first_step, len(steps))):
            done = (number + (step + 0.5) / len(steps)) / passes
            for group, factor in zip(optimiser.param_groups, (1, _NEW_PARTS_RATE), strict=True):
                group["lr"] = rate * factor * min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            torch.manual_seed(number << 24 | step)
            losses.append(_learn(network, optimiser, _batch(rows[steps[step] : steps[step] + _ROWS])))
            if (step + 1) % _STEPS_A_CHECKPOINT == 0:
                progress.note(f"step {step + 1} of {len(steps)}: loss {np.mean(losses[-_STEPS_A_CHECKPOINT:]):.4f}")
                checkpoints.save(checkpoint, network, optimiser, (number, step + 1))
        first_step = 0
        checkpoints.save(checkpoint, network, optimiser, (number + 1, 0))
    network.eval()


def _learn(network: Network, optimiser: torch.optim.Optimizer, batch: Batch) -> float:
    # Twice as fast where the processor has the instructions, and many times slower where it has not.
    with torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported()):
        scores = network(batch.pieces, batch.cues, batch.positions)
    loss = summed_loss(scores.float(), batch.labels) / (batch.labels != ANY_LABEL).sum().clamp(min=1)
    optimiser.zero_grad()
    torch.autograd.backward(loss)
    torch.nn.utils.clip_grad_norm_(network.parameters(), 1, foreach=True)
    optimiser.step()
    return loss.item()
