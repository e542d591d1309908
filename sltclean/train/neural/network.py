"""A BERT encoder with embeddings for the cues and a label for each piece, laid out for training on a CPU."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from sltclean.detectors.base import LABELS
from sltclean.features.pieces import CUE_VALUES, LONGEST_WINDOW

LAYER_NORM_EPSILON = 1e-12


class Shape(NamedTuple):
    pieces: int
    layers: int
    width: int
    inner_width: int
    heads: int


class _DropoutMasks:
    """Drawing a mask costs a CPU as much as a layer, so masks are cut from one long one at random places."""

    _SPARE = 1 << 16

    def __init__(self, rate: float) -> None:
        self._rate, self._mask = rate, torch.empty(0)

    def two_like(self, values: Tensor) -> Tensor:
        size = 2 * values.numel()
        if len(self._mask) < size + self._SPARE:
            drawn = torch.rand(size + self._SPARE, generator=torch.Generator().manual_seed(0))
            self._mask = (drawn >= self._rate) / (1 - self._rate)
        start = int(torch.randint(self._SPARE, ()))
        return self._mask[start : start + size].view(2, *values.shape)


class Layer(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.heads = shape.heads
        self.query_key_value = nn.Linear(shape.width, 3 * shape.width)
        self.attended = nn.Linear(shape.width, shape.width)
        self.attended_norm = nn.LayerNorm(shape.width, LAYER_NORM_EPSILON)
        self.widened = nn.Linear(shape.width, shape.inner_width)
        self.narrowed = nn.Linear(shape.inner_width, shape.width)
        self.narrowed_norm = nn.LayerNorm(shape.width, LAYER_NORM_EPSILON)

    def forward(self, states: Tensor, mask: Tensor, dropout: Tensor) -> Tensor:
        rows, length, _ = states.shape
        three = self.query_key_value(states).view(rows, length, 3, self.heads, -1)
        query, key, value = three.permute(2, 0, 3, 1, 4).contiguous()
        # PyTorch's fused attention learns several times slower on a CPU.
        scores = torch.add(mask, query @ key.transpose(2, 3), alpha=query.shape[-1] ** -0.5)
        attention = scores.softmax(-1).to(value.dtype) @ value
        states = self.attended_norm(states + dropout[0] * self.attended(attention.transpose(1, 2).flatten(2)))
        inner = functional.gelu(self.widened(states))
        normed: Tensor = self.narrowed_norm(states + dropout[1] * self.narrowed(inner))
        return normed


class Network(nn.Module):
    def __init__(self, shape: Shape, dropout: float = 0.05) -> None:
        super().__init__()
        self.shape = shape
        # Frozen, so that pieces which training never shows keep their place among the others.
        self.pieces = nn.Embedding(shape.pieces, shape.width).requires_grad_(False)
        self.positions = nn.Embedding(LONGEST_WINDOW, shape.width)
        self.embedded_norm = nn.LayerNorm(shape.width, LAYER_NORM_EPSILON)
        self.cues = nn.EmbeddingBag(CUE_VALUES, shape.width, mode="sum")
        nn.init.zeros_(self.cues.weight)
        self.layers = nn.ModuleList(Layer(shape) for _ in range(shape.layers))
        self.labels = nn.Linear(shape.width, len(LABELS))
        self._dropout = _DropoutMasks(dropout)

    def forward(self, pieces: Tensor, cues: Tensor, positions: Tensor) -> Tensor:
        """A row may hold several windows. Each begins at position 0, and sees only itself."""
        states = self.embedded_norm(self.pieces(pieces) + self.positions(positions))
        states = states + self.cues(cues.flatten(0, 1)).view_as(states)
        window = (positions == 0).cumsum(1)
        mask = torch.where(window[:, :, None] == window[:, None, :], 0.0, -1e4)[:, None]
        for layer in self.layers:
            states = layer(states, mask, self._dropout.two_like(states) if self.training else torch.ones(2))
        scores: Tensor = self.labels(states)
        return scores
