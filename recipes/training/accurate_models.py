"""Builds a shipped accurate model. Checkpoints are kept in the work folder, so a second run goes on from them.

The network learns in stages. Before each later one it finds the prose that it would harm, and labels unlabelled speech.
"""

from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import click
import numpy as np

from recipes.experiments import scores
from recipes.training import mixture
from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.decide.settings import Thresholds
from sltclean.detectors.base import FLUENT
from sltclean.features.pieces import Encoder
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.models.store import save_model, shipped_model
from sltclean.text.units import Unit
from sltclean.train.calibration import calibrated
from sltclean.train.data import Corpus, TrainingData
from sltclean.train.neural.fitting import Example, examples_of, fit
from sltclean.train.neural.lessons import Amounts, Lessons
from sltclean.train.neural.network import Network
from sltclean.train.neural.pretrained import pretrained
from sltclean.train.neural.tuning import network_of, with_network
from sltclean.train.steps import Progress, Steps, fingerprint

_LAYERS, _MOST_PIECES = 8, 36_000
_MINED_LINES, _LEAST_SUSPICION = 24_000, 0.1
_LABELS_ALONE = Amounts(0, 0, 0, 0, 0, 0, 0, easy=0.3)


@dataclass(frozen=True)
class Stage:
    copies: dict[str, mixture.Copies]  # for each language that the network learns from
    passes: int
    rate: float
    amounts: Amounts = field(default_factory=Amounts)
    kept: float = 0  # the share of the earlier weights in the result: the mean of two networks errs less than either


ENCODERS = {
    "en": "sentence-transformers/all-MiniLM-L12-v2",
    "de": "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
}
_ENGLISH = [
    Stage(
        {
            "en": {
                "switchboard": (1, 0.6, 0.65),
                "ami": (1, 1, 0.25),
                "disfl-qa": (0.5, 0, 0.2),
                "disfluent": (1.5, 1.5),
                "fluent": (0, 1.2),
                "fluent-rhetoric": (0, 2, 0.2),
            }
        },
        passes=2,
        rate=2.2e-4,
        amounts=Amounts(0.06, 0.06, 0.02, 0.015, 0.025, 0.06, 0.03, restarts=12, silent_restarts=0.3, easy=0.2),
    ),
    Stage(
        {
            "en": {
                "switchboard": (1, 0.8, 0.85),
                "ami": (0.8, 0.8, 0.3),
                "disfl-qa": (0.25, 0, 0.2),
                "disfluent": (1, 1),
                "fluent": (0, 1),
                "fluent-rhetoric": (0, 2, 0.2),
            }
        },
        passes=3,
        rate=1.5e-4,
        amounts=Amounts(0.03, 0.025, 0.01, 0.008, 0.03, 0.03, 0.04, restarts=20, silent_restarts=0.5, easy=0.15),
        kept=0.35,
    ),
]
_GERMAN = [
    Stage(
        {
            "de": {
                "duel": (2, 1.2, 0.25),
                "pentoref": (1.3, 0.25, 0.25),
                "disco-de": (2.2, 1, 0.15),
                "disfluent": (1.1, 1.1),
                "requests-errands": (1, 1, 0.15),
                "requests-everyday": (1, 1, 0.15),
                "conversation": (1, 1, 0.25),
                "fluent": (0, 1.1),
            },
            "en": {"switchboard": (0.3, 0.03, 0.7), "disfl-qa": (0.18, 0, 0.2)},
        },
        passes=2,
        rate=1.8e-4,
        amounts=Amounts(0.1, 0.25, 0.06, 0.05, 0.08, 0.35, 0.12, restarts=14, silent_restarts=0.5),
    ),
    Stage(
        {
            "de": {
                "duel": (1, 1, 0.15),
                "pentoref": (0.5, 0.1, 0.25),
                "disco-de": (1.2, 1, 0.1),
                "disfluent": (0.5, 0.5),
                "fluent": (0, 0.5),
                "fluent-talks": (0, 2, 0.2),
                "requests-everyday": (1.5, 1.5, 0.15),
                "requests-errands": (0.7, 0.7, 0.15),
                "requests-restarts": (2.5, 2.5, 0.1),
                "conversation": (1.5, 1.5, 0.25),
            },
            "en": {"switchboard": (0.15, 0.02, 0.8), "disfl-qa": (0.05, 0, 0.2)},
        },
        passes=1,
        rate=1.2e-4,
        amounts=Amounts(0.04, 0.1, 0.03, 0.03, 0.05, 0.15, 0.15, restarts=16, silent_restarts=0.6),
    ),
    Stage(
        {
            "de": {
                "duel": (2, 1, 0.15),
                "pentoref": (1, 0.15, 0.25),
                "disco-de": (1.5, 1, 0.1),
                "disfluent": (0.7, 0.7),
                "fluent": (0, 0.7),
                "fluent-talks": (0, 2, 0.2),
                "requests-everyday": (1, 1, 0.15),
                "requests-errands": (0.7, 0.7, 0.15),
                "requests-restarts": (1.5, 1.5, 0.1),
                "requests-swaps": (2.5, 2.5, 0.1),
                "conversation": (1.5, 1.5, 0.25),
                "conversation-plans": (2, 2, 0.25),
            },
            "en": {"switchboard": (0.6, 0.1, 0.8), "ami": (0.3, 0.1, 0.6), "disfl-qa": (0.1, 0, 0.2)},
        },
        passes=4,
        rate=1.5e-4,
        amounts=Amounts(0.06, 0.15, 0.04, 0.03, 0.1, 0.3, 0.3, restarts=16, silent_restarts=0.6, swaps=20),
        kept=0.3,
    ),
]
STAGES = {"en": _ENGLISH, "de": _GERMAN}
SPEECH_COPIES = (0.15, 0.04, 0.5)
THRESHOLDS = {
    "en": Thresholds(usual=0.78, bare=0.35, hesitant=0.5, non_copy=0.5, short=0.8, stumble=0.5),
    "de": Thresholds(usual=0.75, bare=0.3, hesitant=0.25, non_copy=0.26, short=0.5, stumble=0.5),
}


def _labelled(data: Path, stage: Stage) -> dict[str, list[Corpus]]:
    found = {
        name: mixture.labelled(data, name, shipped_model(name).splitter, own) for name, own in stage.copies.items()
    }
    # Nearly every question and request of these has a repair, and must not become the sign of one.
    for labelled in found.values():
        for own in [own for own in labelled if own.name in ("disfl-qa", "disco-de")]:
            clean = [unit.only([label == "O" for label in unit.labels]) for unit in own.units]
            labelled.append(Corpus(own.name, clean, 0, own.copies / 5))
    return found


def _mined(prose: list[str], model: Model, steps: Steps) -> Corpus:
    """Of some longer lines with a comma, where nearly all harm is, those that the model suspects."""
    likely = [line for line in prose if "," in line and line.count(" ") >= 8]
    lines = Random(0).sample(likely, min(_MINED_LINES, len(likely)))

    def make() -> Part:
        steps.progress.start("mining the prose")
        found = model.detector.probabilities_of(list(map(model.splitter.split, lines)))
        return {"fluent": np.array([rows[:, FLUENT].min(initial=1) for rows in found])}

    fluent = steps.run("mined", [model.parts["network"], lines], make)["fluent"]
    units = [Unit.fluent(line) for line, own in zip(lines, fluent, strict=True) if 1 - own >= _LEAST_SUSPICION]
    steps.progress.note(f"{len(units)} of {len(lines)} lines of prose look disfluent to the network")
    return Corpus("mined", units, 0, 1, bare_share=0.1)


class Training:
    def __init__(self, language: str, data: Path, work: Path, progress: Progress) -> None:
        progress.start("reading the corpora")
        work.mkdir(parents=True, exist_ok=True)
        self._language, self._data, self._work, self._steps = language, data, work, Steps(work, progress)
        self._base, self._stages = shipped_model(language), STAGES[language]
        self._prose = mixture.prose((pair[language] for pair in mixture.parallel_text(data)), self._base.splitter)

    def run(self, first: int) -> tuple[Network, str]:
        """The network and its tokenizer. A later stage than 0 goes on from the shipped network."""
        network, tokenizer = network_of(shipped_model(self._language, "accurate")) if first else self._pretrained()
        for number in range(first, len(self._stages)):
            labelled = _labelled(self._data, self._stages[number])
            if number:
                labelled[self._language] += self._found_by(with_network(self._base, network, tokenizer, {}))
            checkpoint = f"stage-{number}-{fingerprint(self._stages[: number + 1], first, tokenizer)}.pt"
            self._fit(network, tokenizer, number, labelled, self._work / checkpoint)
        return network, tokenizer

    def _pretrained(self) -> tuple[Network, str]:
        labelled, spellings = _labelled(self._data, self._stages[0]), Counter[str]()
        for line in self._prose + [unit.text for own in labelled.values() for corpus in own for unit in corpus.units]:
            spellings.update(line.split() + line.lower().split())
        return pretrained(ENCODERS[self._language], _LAYERS, spellings, _MOST_PIECES)

    def _found_by(self, model: Model) -> list[Corpus]:
        found = []
        if self._language in mixture.SPEECH:
            teacher = calibrated(model, mixture.development(self._data, model))
            found = mixture.model_labelled_speech(self._data, teacher, SPEECH_COPIES, self._steps)
        return [*found, _mined(self._prose, model, self._steps)]

    def _fit(
        self, network: Network, tokenizer: str, stage_number: int, labelled: dict[str, list[Corpus]], checkpoint: Path
    ) -> None:
        stage, encoder, lessons = self._stages[stage_number], Encoder(tokenizer), {}
        for name, own in labelled.items():
            prose, amounts = (self._prose, stage.amounts) if name == self._language else ([], _LABELS_ALONE)
            lessons[name] = Lessons(TrainingData(own, prose), shipped_model(name), amounts)

        def examples(number: int) -> list[Example]:
            shown = ((own.units(number + 100 * stage_number), shipped_model(name)) for name, own in lessons.items())
            return [example for units, model in shown for example in examples_of(units, model.splitter, encoder)]

        earlier = deepcopy(network.state_dict())
        fit(network, examples, stage.passes, stage.rate, checkpoint, self._steps.progress)
        network.load_state_dict(
            {name: own.lerp(earlier[name], stage.kept) for name, own in network.state_dict().items()}
        )


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(ENCODERS)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the checkpoints are kept.")
@click.option("-o", "--output", type=Path, required=True, help="The model's folder.")
@click.option("--last-stage", is_flag=True, help="Run only the last stage, on the shipped network.")
def build(language: str, data: Path, work: Path, output: Path, last_stage: bool) -> None:
    sources = [f"{name} ({own})" for own, copies in STAGES[language][-1].copies.items() for name in copies]
    sources += [*mixture.PARALLEL, *mixture.speech_names(language)]
    manifest = {"thresholds": THRESHOLDS[language]._asdict(), "training_data": sources, "encoder": ENCODERS[language]}
    with TerminalProgress(prefix=f"{language}: ") as progress:
        network, tokenizer = Training(language, data, work, progress).run(
            len(STAGES[language]) - 1 if last_stage else 0
        )
        model = with_network(shipped_model(language), network, tokenizer, manifest, dithered=last_stage)
        progress.start("calibrating")
        model = calibrated(model, mixture.development(data, model))
        model.manifest["dev_scores"] = scores.summary(Cleaner(model=model), data, "dev")
        save_model(model, output, shares_default=True)
        progress.note(f"on the development sets: {model.manifest['dev_scores']}")


if __name__ == "__main__":
    run_command(build)
