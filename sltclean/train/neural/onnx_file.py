"""A network as an ONNX graph with int8 weights, and back again for fine-tuning.

Activations are quantised row by row. One scale for a whole batch, as is usual, would let a line's neighbours change
its result.
"""

from typing import Any

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from sltclean.detectors.base import LABELS
from sltclean.features.pieces import CUES
from sltclean.train.neural.network import LAYER_NORM_EPSILON, Network, Shape

# With weights up to 127, processors without VNNI overflow in their 16-bit sums.
_LARGEST_WEIGHT, _LARGEST_VALUE = 63, 127
_LARGEST_IN_A_PIECE = 15  # coarse, so that the file compresses to under 35 MB
_ROLES = ("query", "key", "value")
_RUNTIME = "com.microsoft"  # onnxruntime's fused operators


class _Graph:
    def __init__(self, network: Network, dithered: bool) -> None:
        self.dither = np.random.default_rng(0) if dithered else None
        self.weights = {name: values.detach().numpy() for name, values in network.state_dict().items()}
        self.nodes: list[onnx.NodeProto] = []
        self.constants: dict[str, NDArray[Any]] = {}

    def apply(self, operator: str, *inputs: str | NDArray[Any] | np.generic, **attributes: Any) -> str:
        names = [item if isinstance(item, str) else self.constant(f"c{len(self.constants)}", item) for item in inputs]
        output = attributes.pop("output", f"v{len(self.nodes)}")
        self.nodes.append(helper.make_node(operator, names, [output], **attributes))
        return str(output)

    def constant(self, name: str, values: NDArray[Any] | np.generic) -> str:
        self.constants[name] = np.asarray(values)
        return name

    def plain(self, name: str) -> str:
        return self.constant(name, self.weights[name])

    def rounded(self, name: str, values: NDArray[Any], axis: int, largest: int) -> tuple[str, str]:
        """Whole numbers, and a scale for each row or column."""
        scales = np.maximum(np.abs(values).max(axis, keepdims=True), 1e-8) / largest
        noise = self.dither.uniform(-0.5, 0.5, values.shape) if self.dither else 0
        whole = np.rint(values / scales + noise).clip(-largest, largest).astype(np.int8)
        return self.constant(f"{name}.whole", whole), self.constant(f"{name}.scale", scales if axis else scales[0])

    def quantised(self, states: str) -> tuple[str, str]:
        """Bytes around 128, and each row's scale."""
        largest = self.apply("ReduceMax", self.apply("Abs", states), axes=[-1])
        scales = self.apply("Mul", self.apply("Max", largest, np.float32(1e-8)), np.float32(1 / _LARGEST_VALUE))
        return self.apply("QuantizeLinear", self.apply("Div", states, scales), np.float32(1), np.uint8(128)), scales

    def times(self, quantised: tuple[str, str], name: str, weights: NDArray[Any] | None = None) -> str:
        """The product with a linear layer's weights. Its bias is left to the next operator."""
        matrix = self.weights[f"{name}.weight"] if weights is None else weights
        whole, scales = self.rounded(name, matrix.T, 0, _LARGEST_WEIGHT)
        inputs = quantised[0], whole, np.float32(1), scales, np.uint8(128)
        return self.apply("Mul", self.apply("MatMulIntegerToFloat", *inputs, domain=_RUNTIME), quantised[1])

    def added(self, states: str, inner: str, name: str) -> str:
        """The states plus a linear layer of `inner`, normalised."""
        product = self.apply("Add", self.times(self.quantised(inner), name), self.plain(f"{name}.bias"))
        return self.normalised(self.apply("Add", product, states), f"{name}_norm")

    def normalised(self, states: str, name: str) -> str:
        own = self.plain(f"{name}.weight"), self.plain(f"{name}.bias")
        return self.apply("LayerNormalization", states, *own, epsilon=LAYER_NORM_EPSILON)

    def embedded(self) -> str:
        whole, scales = self.rounded("pieces", self.weights["pieces.weight"], 1, _LARGEST_IN_A_PIECE)
        pieces = self.apply("Cast", self.apply("Gather", whole, "pieces"), to=TensorProto.FLOAT)
        length = self.apply("Shape", "pieces", start=1)
        positions = self.apply("Slice", self.plain("positions.weight"), np.array([0]), length)
        states = self.apply("Add", self.apply("Mul", pieces, self.apply("Gather", scales, "pieces")), positions)
        states = self.normalised(states, "embedded_norm")
        for n in range(CUES):
            cue = self.apply("Gather", "cues", np.int64(n), axis=2)
            states = self.apply("Add", states, self.apply("Gather", self.plain("cues.weight"), cue))
        return states

    def layer(self, states: str, name: str, heads: int) -> str:
        quantised, three = self.quantised(states), np.split(self.weights[f"{name}.query_key_value.weight"], 3)
        roles = [self.times(quantised, f"{name}.{role}", own) for role, own in zip(_ROLES, three, strict=True)]
        bias = self.plain(f"{name}.query_key_value.bias")
        attention = self.apply("MultiHeadAttention", *roles, bias, num_heads=heads, domain=_RUNTIME)
        states = self.added(states, attention, f"{name}.attended")
        widened = self.times(self.quantised(states), f"{name}.widened")
        inner = self.apply("BiasGelu", widened, self.plain(f"{name}.widened.bias"), domain=_RUNTIME)
        return self.added(states, inner, f"{name}.narrowed")


def to_onnx(network: Network, dithered: bool = False) -> bytes:
    """The graph takes windows of one length, and gives each piece's probabilities.

    A network that came `from_onnx` must be `dithered`: plain rounding would undo every change of under half a step.
    """
    graph = _Graph(network, dithered)
    states = graph.embedded()
    for n in range(network.shape.layers):
        states = graph.layer(states, f"layers.{n}", network.shape.heads)
    scores = graph.apply("Add", graph.times(graph.quantised(states), "labels"), graph.plain("labels.bias"))
    graph.apply("Softmax", scores, output="probabilities")
    sizes: list[str | int] = ["windows", "length"]
    inputs = [
        helper.make_tensor_value_info("pieces", TensorProto.INT32, sizes),
        helper.make_tensor_value_info("cues", TensorProto.INT32, [*sizes, CUES]),
    ]
    output = helper.make_tensor_value_info("probabilities", TensorProto.FLOAT, [*sizes, len(LABELS)])
    constants = [numpy_helper.from_array(values, name) for name, values in graph.constants.items()]
    model = helper.make_model(
        helper.make_graph(graph.nodes, "sltclean", inputs, [output], constants),
        opset_imports=[helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)],
        ir_version=8,
    )
    helper.set_model_props(model, {name: str(size) for name, size in network.shape._asdict().items()})
    return bytes(model.SerializeToString())


def from_onnx(data: bytes) -> Network:
    model = onnx.load_model_from_string(data)
    network = Network(Shape(**{entry.key: int(entry.value) for entry in model.metadata_props}))
    stored = {tensor.name: numpy_helper.to_array(tensor) for tensor in model.graph.initializer}

    def unrounded(name: str) -> NDArray[Any]:
        return np.asarray(stored[f"{name}.whole"] * stored[f"{name}.scale"])

    def weights(name: str) -> NDArray[Any]:
        if name in stored:
            return stored[name]
        layer = name.removesuffix(".weight")
        if layer.endswith("query_key_value"):
            return np.concatenate([unrounded(layer.replace("query_key_value", role)).T for role in _ROLES])
        return unrounded(layer) if layer == "pieces" else unrounded(layer).T

    own = {name: weights(name) for name in network.state_dict()}
    # A network of format 2 lacks the last label, and goes on never giving it.
    missing = len(LABELS) - len(own["labels.bias"])
    own["labels.weight"] = np.pad(own["labels.weight"], [(0, missing), (0, 0)])
    own["labels.bias"] = np.pad(own["labels.bias"], (0, missing), constant_values=-10)
    network.load_state_dict({name: torch.tensor(values) for name, values in own.items()})
    return network
