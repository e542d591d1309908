"""Gives a user's model the parts of a shipped one, as far as the data and the base model allow."""

from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from sltclean.models.model import Model
from sltclean.text.lexicon import Lexicon
from sltclean.text.units import Unit
from sltclean.train.data import Corpus, TrainingData
from sltclean.train.neural.lessons import Amounts
from sltclean.train.pipeline import Settings, train_model
from sltclean.train.steps import Progress

LEAST_REPAIRS = 500  # units with one, for a judge of the model's own
_AMOUNTS = Amounts(0.2, 0.1, 0.03, 0.02, 0.1, 0.2, 0.1, restarts=10, silent_restarts=0.4)
_WORDS_FOR_THE_LSTM = 3_000_000  # in all passes together
_LEAST_PASSES, _MOST_PASSES = 3, 12
_MOST_LINES_FOR_THE_JUDGE = 5000


def can_train_a_judge(data: TrainingData) -> bool:
    repairs = sum(bool(set(unit.labels) & set("ER")) for corpus in data.labelled for unit in corpus.units)
    return repairs >= LEAST_REPAIRS and find_spec("lightgbm") is not None


def set_aside(data: TrainingData) -> tuple[TrainingData, list[Corpus]]:
    """What the detectors learn from, and what the judge does."""
    prose = Corpus("prose", list(map(Unit.fluent, data.prose)), 0, 1, held_back=0.05)
    lines = prose.part(held=True)
    held_back = [replace(corpus.part(held=True), copies=4, fluent_copies=4) for corpus in data.labelled]
    held_back.append(replace(lines, units=lines.units[:_MOST_LINES_FOR_THE_JUDGE]))
    return replace(data.taught(), prose=[unit.text for unit in prose.part(held=False).units]), held_back


def train_all_parts(
    language: str, lexicon: Lexicon, data: TrainingData, base: Model | None, work: Path | None, progress: Progress
) -> Model:
    """A CRF, an LSTM and a judge. The LSTM goes on from the base model's, whose judge serves where labels are few."""
    own_judge, lends = can_train_a_judge(data), base if base and base.forest and base.detector_name == "crf" else None
    if find_spec("torch") is None or not (own_judge or lends):
        progress.note(
            f"the CRF will decide alone: an LSTM and a judge need PyTorch, and a base or {LEAST_REPAIRS} repairs"
        )
        return train_model(language, lexicon, data, Settings(), base, work, progress)
    from sltclean.train.neural.lstm_step import with_lstm

    taught, held_back = set_aside(data) if own_judge else (data, [])
    model = train_model(language, lexicon, taught, Settings(), base, work, progress)
    words = sum(2 * len(unit.words) for corpus in taught.labelled for unit in corpus.units)
    passes = min(max(_WORDS_FOR_THE_LSTM // words, _LEAST_PASSES), _MOST_PASSES)
    model = with_lstm(
        model, taught, _AMOUNTS, passes, work, progress, lends, narrow=bool(lends and not lends.asking.crf)
    )
    if lends and not own_judge:
        return Model(model.manifest | {"asking": lends.asking._asdict()}, model.parts | {"judge": lends.parts["judge"]})
    from sltclean.train.judging import with_judge

    return with_judge(model, held_back, progress)
