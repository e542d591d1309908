"""A pretrained BERT encoder as the start of a network, its vocabulary cut down to the text that it will meet."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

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
_DISTILBERT = {
    "distilbert.": "",
    "transformer.": "encoder.",
    "q_lin": "self.query",
    "k_lin": "self.key",
    "v_lin": "self.value",
    "out_lin": "output.dense",
    "sa_layer_norm": "attention.output.LayerNorm",
    "ffn.lin1": "intermediate.dense",
    "ffn.lin2": "output.dense",
    "output_layer_norm": "output.LayerNorm",
}


class Pretrained(NamedTuple):
    """The lowest layers of a BERT or DistilBERT model, in a folder or on Hugging Face."""

    name: str
    revision: str | None
    layers: int
    most_pieces: int


def pretrained(encoder: Pretrained, spellings: Counter[str]) -> tuple[Network, str]:
    """The network and its tokenizer."""
    name, revision, layers, most_pieces = encoder
    try:
        folder = Path(
            name if Path(name).is_dir() else snapshot_download(name, revision=revision, allow_patterns=_FILES)
        )
        config, tokenizer = (json.loads((folder / file).read_bytes()) for file in _FILES[:2])
        weights = load_file(folder / _FILES[2])
    except (OSError, ValueError) as error:
        raise ModelError(f"cannot load {name} ({error}); check the name and the network") from None
    tokenizer |= {"padding": None, "truncation": None}
    kept = _useful_pieces(tokenizer, spellings, most_pieces)
    sizes = ("hidden_size", "intermediate_size", "num_attention_heads")
    if config.get("model_type") == "distilbert":
        sizes, weights = ("dim", "hidden_dim", "n_heads"), _as_bert(weights)
    torch.manual_seed(0)
    network = Network(Shape(len(kept), layers, *(config[size] for size in sizes)))
    network.load_state_dict(network.state_dict() | _renamed(weights, kept, layers))
    return network, json.dumps(_cut_down(tokenizer, kept), ensure_ascii=False)


def _as_bert(weights: dict[str, torch.Tensor]) -> dict[str, torch.Tensor]:
    for old, new in _DISTILBERT.items():
        weights = {name.replace(old, new): values for name, values in weights.items()}
    return weights | {"embeddings.token_type_embeddings.weight": torch.zeros(1)}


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
    if model.setdefault("type", "WordPiece") == "Unigram":
        model["vocab"] = [model["vocab"][old] for old in renumbered]
        model["unk_id"] = renumbered[model["unk_id"]]
    else:
        model["vocab"] = {piece: renumbered[n] for piece, n in model["vocab"].items() if n in renumbered}
    for token in description["added_tokens"]:
        token["id"] = renumbered[token["id"]]
    for token in description["post_processor"]["special_tokens"].values():
        token["ids"] = [renumbered[n] for n in token["ids"]]
    return description
