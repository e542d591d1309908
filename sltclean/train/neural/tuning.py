"""Makes a model of a network, and fine-tunes a model's network on a user's labels."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from sltclean.detectors.base import Calibration
from sltclean.features.pieces import Encoder
from sltclean.models.model import Model, crf_model, without_judge
from sltclean.models.parts import file_part
from sltclean.train.all_parts import can_train_a_judge, set_aside
from sltclean.train.data import TrainingData
from sltclean.train.labelling import with_own_markers
from sltclean.train.neural.fitting import Example, examples_of, fit
from sltclean.train.neural.lessons import Amounts, Lessons
from sltclean.train.neural.network import Network
from sltclean.train.neural.onnx_file import from_onnx, to_onnx
from sltclean.train.steps import Progress, fingerprint
from sltclean.version import __version__

_SHARED = ("language", "lexicon", "thresholds", "corrections", "knows_padding")
_RATE = 5e-5
_AMOUNTS = Amounts(0.3, 0.3, 0.05, 0.05, 0.05, 0.25, 0.05)


def with_network(
    base: Model, network: Network, tokenizer: str, manifest: dict[str, Any], dithered: bool = False
) -> Model:
    """The base model gives the word lists, the parser, the commas, and the CRF that has a say beside the network."""
    shared = {name: base.manifest[name] for name in _SHARED if name in base.manifest}
    parts = {"network": file_part(to_onnx(network, dithered)), "tokenizer": file_part(tokenizer.encode())}
    return Model(
        shared | {"detector": "transformer", "made_by": f"sltclean {__version__}"} | manifest,
        without_judge(base.parts) | parts,
    )


def network_of(model: Model) -> tuple[Network, str]:
    """A transformer model's network and tokenizer, to train on."""
    return from_onnx(model.parts["network"]["bytes"].tobytes()), model.parts["tokenizer"]["bytes"].tobytes().decode()


def fine_tuned(base: Model, data: TrainingData, passes: int, work: Path | None, progress: Progress) -> Model:
    data.check()
    data, held_back = set_aside(data) if can_train_a_judge(data) and "lstm" in base.parts else (data, [])
    lexicon = with_own_markers(base.lexicon, (unit for corpus in data.labelled for unit in corpus.units))
    base = Model(base.manifest | {"lexicon": lexicon.lists}, base.parts)
    network, tokenizer = network_of(base)
    encoder = Encoder(tokenizer)
    once = [replace(corpus, copies=1, fluent_copies=1) for corpus in data.labelled]
    lessons = Lessons(replace(data, labelled=once), crf_model(base), _AMOUNTS)

    def examples(number: int) -> list[Example]:
        return examples_of(lessons.units(number), base.splitter, encoder)

    checkpoint = None
    if work:
        work.mkdir(parents=True, exist_ok=True)
        labelled = [(unit.text, unit.labels) for corpus in data.labelled for unit in corpus.units]
        checkpoint = work / f"network-{fingerprint(base.parts['network'], labelled, data.prose, passes)}.pt"
    fit(network, examples, passes, _RATE, checkpoint, progress)
    # The other detectors have not seen the user's labels. Without a judge to weigh them, the network decides alone.
    manifest = {"training_data": data.sources, "calibration": Calibration()._asdict()}
    model = with_network(base, network, tokenizer, manifest, dithered=True)
    if not held_back:
        return model
    from sltclean.train.judging import with_judge

    return with_judge(model, held_back, progress)
