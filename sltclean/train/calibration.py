"""Fits a detector's log odds to labelled text that it has not seen, so that its scores are probabilities."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression

from sltclean.detectors.base import FLUENT, Calibration, log_odds, partner_odds
from sltclean.models.model import Model, crf_model
from sltclean.text import flags
from sltclean.text.units import Unit
from sltclean.text.words import Word
from sltclean.train.labelling import labelled_sentences


def judged(units: Iterable[Unit], model: Model) -> tuple[list[list[Word]], NDArray[np.bool_], NDArray[np.bool_]]:
    """The units' sentences, and for all their words whether each is disfluent, and whether a model decides that."""
    sentences = [own for unit in units for own in labelled_sentences(unit, model.splitter)]
    disfluent = np.array([label != "fluent" for _, labels in sentences for label in labels])
    decided = np.array([not word.flags & flags.HESITATION for words, _ in sentences for word in words])
    return [words for words, _ in sentences], disfluent, decided


def calibrated(model: Model, units: Iterable[Unit]) -> Model:
    """Platt scaling. For a transformer, it also weighs the network against the CRF."""
    sentences, disfluent, decided = judged(units, model)
    rows = np.concatenate(crf_model(model).detector.probabilities_of(sentences))
    if model.detector_name == "transformer":
        plain = Model({**model.manifest, "calibration": {}}, model.parts)
        columns = [log_odds(np.concatenate(plain.detector.probabilities_of(sentences))), partner_odds(rows)]
    else:
        decided &= rows[:, FLUENT] < 1  # the CRF is not asked about the others
        columns = [log_odds(rows)]
    fitted = LogisticRegression(C=100).fit(np.stack(columns, axis=1)[decided], disfluent[decided])
    slope, *partner = fitted.coef_[0].tolist()
    calibration = Calibration(*(round(value, 3) for value in (slope, float(fitted.intercept_[0]), *partner)))
    return Model({**model.manifest, "calibration": calibration._asdict()}, model.parts)
