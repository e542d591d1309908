"""Gives a model that has a CRF its LSTM, and the screen before that."""

from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np

from sltclean.detectors.evidence import IS_PADDING
from sltclean.models.model import Model
from sltclean.models.parts import Part
from sltclean.text import flags
from sltclean.text.units import Unit
from sltclean.train.data import TrainingData
from sltclean.train.neural.lessons import Amounts, Lessons
from sltclean.train.neural.lstm import Sentences, fits, lstm_part, sentences_of, train_lstm
from sltclean.train.neural.narrowing import narrowed
from sltclean.train.neural.screening import doubts_in, train_screen
from sltclean.train.steps import Progress, fingerprint

_MOST_LINES_OF_PROSE, _LINES_TO_NARROW_BY = 80_000, 2000
_CUE_COLUMNS = {"tagger": 1, "vocabulary": 2}  # a word's tag and its cluster


def with_lstm(
    model: Model,
    data: TrainingData,
    amounts: Amounts,
    passes: int,
    work: Path | None,
    progress: Progress,
    base: Model | None = None,
    narrow: bool = False,
) -> Model:
    """With `work`, a checkpoint is kept there after each pass. Training goes on from the LSTM of `base`."""
    prose = Random(0).sample(data.prose, min(len(data.prose), _MOST_LINES_OF_PROSE))
    lessons, checkpoint = Lessons(replace(data, prose=prose), model, amounts), None
    start = _still_valid(base, model, lessons) if base and fits(base.parts["lstm"]) else None
    if work:
        work.mkdir(parents=True, exist_ok=True)
        labelled = [(own.copies, own.fluent_copies, [(u.text, u.labels) for u in own.units]) for own in data.labelled]
        checkpoint = work / f"lstm-{fingerprint(*model.parts.values(), labelled, prose, amounts, passes, start)}.pt"
    teacher = base if base and start and base.manifest.get("knows_padding") else None

    def sentences(number: int) -> Sentences:
        units = (_with_padding(unit, teacher) if teacher else unit for unit in lessons.units(number))
        return sentences_of(units, model.splitter, model.extractor)

    network = train_lstm(sentences, passes, checkpoint, progress, start)
    knows_padding = any("P" in unit.labels for corpus in data.labelled for unit in corpus.units)
    knows_padding |= bool(teacher)
    model = Model(model.manifest | {"knows_padding": knows_padding}, model.parts | {"lstm": lstm_part(network)})
    lines = [*(unit.text for unit in lessons.units(passes)), *data.speech]
    parts = {"screen": train_screen(doubts_in(model, progress.over("screen", lines)), progress)}
    if narrow:
        sample = map(Unit.fluent, lines[:: 1 + len(lines) // _LINES_TO_NARROW_BY])
        parts["lstm"] = narrowed(model.parts["lstm"], sentences_of(sample, model.splitter, model.analyser).cues)
    return Model(model.manifest, model.parts | parts)


def _with_padding(unit: Unit, teacher: Model) -> Unit:
    """Where the labels say nothing of padding, the base model does, or the LSTM would forget it."""
    words, labels = teacher.splitter.split(unit.text), list(unit.labels)
    if unit.marks_padding or not (teacher.witness and any(word.flags & flags.PADDING for word in words)):
        return unit
    for word, chance in zip(words, teacher.witness.evidence_of([words], True)[0][:, IS_PADDING], strict=True):
        at = unit.text.count(" ", 0, word.start)
        if word.flags & flags.PADDING and chance >= 0.5 and labels[at] == "O":
            labels[at] = "P"
    return replace(unit, labels="".join(labels), marks_padding=True)


def _still_valid(base: Model, model: Model, lessons: Lessons) -> Part:
    """The base's LSTM, less what it knows of tags and clusters that are now numbered otherwise."""
    stale = [column for name, column in _CUE_COLUMNS.items() if model.parts[name] is not base.parts[name]]
    part, cues = base.parts["lstm"], sentences_of(lessons.units(0), model.splitter, model.extractor).cues
    valid = ~np.isin(part["keys"], cues[:, stale])
    return part | {"keys": part["keys"][valid], "weights": part["weights"][valid]}
