"""Keeps a network and its optimiser in a file, with the pass and the step that they have reached."""

import io
import pickle
from pathlib import Path
from typing import Any

import torch
from torch import nn

from sltclean.text.writing import replacing_file


def save(checkpoint: Path | None, network: nn.Module, optimiser: torch.optim.Optimizer, place: tuple[int, int]) -> None:
    if checkpoint:
        with replacing_file(checkpoint) as file:
            torch.save({"network": network.state_dict(), "optimiser": optimiser.state_dict(), "place": place}, file)


def restore(checkpoint: Path | None, network: nn.Module, optimiser: torch.optim.Optimizer) -> tuple[int, int]:
    """The place to go on from, which is the start if the file is missing or damaged."""
    try:
        state: Any = checkpoint and torch.load(io.BytesIO(checkpoint.read_bytes()), weights_only=True)
    except (OSError, RuntimeError, EOFError, pickle.UnpicklingError):
        state = None
    if not state:
        return 0, 0
    network.load_state_dict(state["network"])
    optimiser.load_state_dict(state["optimiser"])
    number, step = state["place"]
    return number, step
