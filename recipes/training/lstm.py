"""Gives a default model its LSTM. A checkpoint is kept in the work folder after each pass."""

from pathlib import Path

from recipes.training import mixture
from sltclean.models.model import Model
from sltclean.models.store import shipped_model
from sltclean.train.data import TrainingData
from sltclean.train.neural.lessons import Amounts, Lessons
from sltclean.train.neural.lstm import lstm_part, sentences_of, train_lstm
from sltclean.train.steps import Progress, Steps, fingerprint

COPIES: dict[str, mixture.Copies] = {
    "en": {
        "switchboard": (1, 0.5, 0.75),
        "ami": (1, 1, 0.3),
        "disfluent": (1, 1),
        "fluent": (0, 1.5),
        "fluent-rhetoric": (0, 2, 0.25),
    },
    "de": {
        "duel": (1, 1, 0.25),
        "pentoref": (1, 0.3, 0.25),
        "disco-de": (1, 1, 0.15),
        "disfluent": (1, 1),
        "fluent": (0, 1),
        "fluent-talks": (0, 2, 0.2),
        "requests-everyday": (1, 1, 0.15),
        "requests-errands": (0.7, 0.7, 0.15),
        "requests-restarts": (1, 1, 0.1),
        "requests-swaps": (1, 1, 0.1),
        "conversation": (1, 1, 0.25),
        "conversation-plans": (1, 1, 0.25),
    },
}
AMOUNTS = {
    "en": Amounts(0.06, 0.08, 0.015, 0.015, 0.03, 0.06, 0.06, restarts=14, silent_restarts=0.4),
    "de": Amounts(0.5, 0.7, 0.1, 0.1, 0.25, 1.2, 0.4, restarts=14, silent_restarts=0.5, swaps=10),
}
PASSES = {"en": 14, "de": 10}
SPEECH_COPIES = (0.6, 0.12, 0.6)


def with_lstm(model: Model, data: Path, work: Path, progress: Progress) -> Model:
    progress.start("reading the corpora")
    work.mkdir(parents=True, exist_ok=True)
    language = model.language
    alone = Model(model.manifest, {name: part for name, part in model.parts.items() if name != "lstm"})
    labelled = mixture.labelled(data, language, model.splitter, COPIES[language])
    if language in mixture.SPEECH:
        teacher = shipped_model(language, "accurate")
        labelled += mixture.model_labelled_speech(data, teacher, SPEECH_COPIES, Steps(work, progress))
    prose = mixture.prose((pair[language] for pair in mixture.parallel_text(data)), model.splitter)
    lessons = Lessons(TrainingData(labelled, prose), alone, AMOUNTS[language])
    texts = [(own.copies, own.fluent_copies, [(unit.text, unit.labels) for unit in own.units]) for own in labelled]
    checkpoint = work / f"lstm-{fingerprint(*alone.parts.values(), texts, AMOUNTS[language], PASSES[language])}.pt"
    network = train_lstm(lambda n: sentences_of(lessons.units(n), alone), PASSES[language], checkpoint, progress)
    return Model(model.manifest, alone.parts | {"lstm": lstm_part(network)})
