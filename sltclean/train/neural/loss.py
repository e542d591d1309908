"""The loss of both networks."""

import torch
from torch import Tensor


def summed_loss(scores: Tensor, targets: Tensor) -> Tensor:
    """Cross entropy where several labels may be right. A target has a bit for each that is."""
    wrong = targets[..., None] >> torch.arange(scores.shape[-1]) & 1 == 0
    return (scores.logsumexp(-1) - scores.masked_fill(wrong, -1e4).logsumexp(-1)).sum()
