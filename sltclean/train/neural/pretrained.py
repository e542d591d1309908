"""A pretrained BERT encoder as the start of a network, its vocabulary cut down to the text that it will meet."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import torch
from huggingface_hub import snapshot_download
from safetensors.torch import load_file

from sltclean.errors import ModelError
from sltclean.features.pieces import LONGEST_WINDOW, tokenizer_of
from sltclean.train.neural.network import Network, Shape

_FILES = ["config.json", "tokenizer.json", "model.safetensors"]
_LATIN = re.compile(r"[▁!-~¡-ſ€]+")
_RENAMED = {
    "attended": "attention.output.dense",
    "attended_norm": "attention.output.LayerNorm",
    "widened": "intermediate.dense",
    "narrowed": "output.dense",
    "narrowed_norm": "output.LayerNorm",
}


def pretrained(name: str, layers: int, spellings: Counter[str], most_pieces: int) -> tuple[Network, str]:
    """The network and its tokenizer, from the lowest layers of a model in a folder or on Hugging Face."""
    try:
        folder = Path(name if Path(name).is_dir() else snapshot_download(name, allow_patterns=_FILES))
        config, tokenizer = (json.loads((folder / file).read_bytes()) for file in _FILES[:2])
        weights = load_file(folder / _FILES[2])
    except (OSError, ValueError) as error:
        raise ModelError(f"cannot load {name} ({error}); check the name and the network") from None
    tokenizer |= {"padding": None, "truncation": None}
    kept = _useful_pieces(tokenizer, spellings, most_pieces)
    sizes = ("hidden_size", "intermediate_size", "num_attention_heads")
    torch.manual_seed(0)
    network = Network(Shape(len(kept), layers, *(config[size] for size in sizes)))
    network.load_state_dict(network.state_dict() | _renamed(weights, kept, layers))
    return network, json.dumps(_cut_down(tokenizer, kept), ensure_ascii=False)


def _renamed(weights: dict[str, torch.Tensor], kept: list[int], layers: int) -> dict[str, torch.Tensor]:
    positions = weights["embeddings.position_embeddings.weight"][:LONGEST_WINDOW]
    own = {
        "pieces.weight": weights["embeddings.word_embeddings.weight"][kept],
        "positions.weight": positions + weights["embeddings.token_type_embeddings.weight"][0],
    }
    for part in ("weight", "bias"):
        own[f"embedded_norm.{part}"] = weights[f"embeddings.LayerNorm.{part}"]
        for n in range(layers):
            three = [weights[f"encoder.layer.{n}.attention.self.{role}.{part}"] for role in ("query", "key", "value")]
            own[f"layers.{n}.query_key_value.{part}"] = torch.cat(three)
            own |= {
                f"layers.{n}.{new}.{part}": weights[f"encoder.layer.{n}.{old}.{part}"] for new, old in _RENAMED.items()
            }
    return own


def _useful_pieces(description: dict[str, Any], spellings: Counter[str], most: int) -> list[int]:
    """The special pieces and Latin letters, then the pieces that the text uses most, then other Latin ones."""
    tokenizer = tokenizer_of(json.dumps(description))
    counts: Counter[int] = Counter()
    for spelling, count in spellings.items():
        for piece in tokenizer.encode(spelling, add_special_tokens=False).ids:
            counts[piece] += count
    special = {token["id"] for token in description["added_tokens"]}
    latin = {
        n: piece for piece, n in tokenizer.get_vocab().items() if _LATIN.fullmatch(piece) and "[unused" not in piece
    }
    needed = special | {n for n, piece in latin.items() if len(piece.lstrip("▁#")) <= 1}
    return sorted(sorted(special | set(latin), key=lambda n: (n not in needed, -counts[n], n))[:most])


def _cut_down(description: dict[str, Any], kept: Iterable[int]) -> dict[str, Any]:
    renumbered = {old: new for new, old in enumerate(kept)}
    model = description["model"]
    if model["type"] == "Unigram":
        model["vocab"] = [model["vocab"][old] for old in renumbered]
        model["unk_id"] = renumbered[model["unk_id"]]
    else:
        model["vocab"] = {piece: renumbered[n] for piece, n in model["vocab"].items() if n in renumbered}
    for token in description["added_tokens"]:
        token["id"] = renumbered[token["id"]]
    for token in description["post_processor"]["special_tokens"].values():
        token["ids"] = [renumbered[n] for n in token["ids"]]
    return description
