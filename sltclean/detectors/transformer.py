"""The transformer behind the detector interface."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import onnxruntime

from sltclean.detectors import evidence
from sltclean.detectors.base import (
    FILLER,
    FLUENT,
    KINDS,
    LABELS,
    Calibration,
    Detector,
    Probabilities,
    Witness,
    chance_columns,
    log_odds,
    partner_odds,
)
from sltclean.detectors.open_words import open_words
from sltclean.features.pieces import Encoder, Window
from sltclean.text.words import Word, sentence_ends

_PIECES_AT_ONCE = 384  # more would fall out of the processor's cache
_WAITING_WINDOWS = 2000
_NETWORK_SHARE = 0.65
_CHANCES = evidence.ENDS + 1
_COLUMNS = np.array([[column in chance_columns(label) for column in range(_CHANCES)] for label in LABELS], np.float32)


class TransformerDetector:
    """Whether a word goes is decided together with `partner`, a default model's detector; its kind by the network.

    Raises ValueError if the network or the tokenizer is damaged.
    """

    def __init__(self, network: bytes, tokenizer: str, partner: Detector, calibration: Calibration) -> None:
        self._partner, self._calibration = partner, calibration
        options = onnxruntime.SessionOptions()
        # One thread is safe to fork, and -j uses more cores better.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        # The graph is fused already, and the fusion of sums into normalisation makes it slower.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.log_severity_level = 4
        try:
            self._encoder = Encoder(tokenizer)
            self._session = onnxruntime.InferenceSession(network, options, providers=["CPUExecutionProvider"])
            trial = next(self._encoder.windows([Word("a")], 0, 1))
            trial.pieces[1] = self._encoder.size - 1
            if self._run([trial]).shape != (1, len(trial.pieces), _CHANCES):
                raise ValueError("the network does not fit the labels")
        except Exception as error:  # the two libraries raise nothing more specific
            raise ValueError(str(error)) from error

    def probabilities(self, words: list[Word]) -> Probabilities:
        return self.probabilities_of([words])[0]

    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]:
        results = [rows[:, : len(KINDS)].copy() for rows in self.network_probabilities(lines)]
        slope, shift, partner = self._calibration
        for words, rows in zip(lines, results, strict=True):
            odds = slope * log_odds(rows) + shift
            if partner:
                odds += partner * partner_odds(self._partner.probabilities(words))
            chances = np.where(rows[:, FILLER] == 1, 1, 1 / (1 + np.exp(-odds)))
            rows[:, FLUENT] = 0
            rows *= (chances / np.maximum(rows.sum(axis=1), 1e-30))[:, None]
            rows[:, FLUENT] = 1 - chances
        return results

    def network_probabilities(
        self, lines: Sequence[list[Word]], wanted: Sequence[set[int]] | None = None
    ) -> list[Probabilities]:
        """The network's own. With `wanted` words of each line, the rows of the words that are far from them are NaN.

        Windows of one length run together, so there is no padding that could alter a result.
        """
        results = [np.zeros((len(words), _CHANCES), dtype=np.float32) for words in lines]
        waiting: list[tuple[Probabilities, Window]] = []
        for number, (words, rows) in enumerate(zip(lines, results, strict=True)):
            own = wanted[number] if wanted else None
            rows[:, FILLER] = 1 if own is None else np.nan  # no window labels a hesitation
            for start, end in pairwise([0, *sentence_ends(words)]):
                if own is not None and own.isdisjoint(range(start, end)):
                    continue
                for window in self._encoder.windows(words, start, end, own):
                    waiting.append((rows, window))
                    if len(waiting) == _WAITING_WINDOWS:
                        self._label(waiting)
                        waiting.clear()
        self._label(waiting)
        return results

    def _label(self, waiting: list[tuple[Probabilities, Window]]) -> None:
        by_length = defaultdict(list)
        for item in waiting:
            by_length[len(item[1].pieces)].append(item)
        for length, items in by_length.items():
            step = _PIECES_AT_ONCE // length
            for start in range(0, len(items), step):
                batch = items[start : start + step]
                for (rows, window), found in zip(batch, self._run([window for _, window in batch]), strict=True):
                    rows[window.sources] = found[window.places]

    def _run(self, windows: list[Window]) -> Probabilities:
        inputs = {"pieces": np.stack([w.pieces for w in windows]), "cues": np.stack([w.cues for w in windows])}
        (labels,) = self._session.run(None, inputs)
        # Networks of format 2 lack the last label. A product of matrices might round by the size of the batch.
        chances: Probabilities = (labels[..., None] * _COLUMNS[: labels.shape[2]]).sum(axis=2)
        return chances


class TransformerPanel:
    """The transformer as one more of a default model's detectors.

    Unless `thorough`, it reads only around the `open_words`. With a `least_doubt` of 0 it reads all.
    """

    def __init__(self, network: bytes, tokenizer: str, panel: Witness, least_doubt: float) -> None:
        self._least_doubt = least_doubt
        self._transformer, self._panel = TransformerDetector(network, tokenizer, panel, Calibration()), panel

    def probabilities(self, words: list[Word]) -> Probabilities:
        return self.probabilities_of([words])[0]

    def probabilities_of(self, lines: Sequence[list[Word]]) -> list[Probabilities]:
        return [rows[:, : len(KINDS)].copy() for rows in self.evidence_of(lines, True)]

    def evidence_of(self, lines: Sequence[list[Word]], thorough: bool) -> list[Probabilities]:
        results = self._panel.evidence_of(lines, True)
        wanted = None
        if self._least_doubt and not thorough:
            wanted = [open_words(words, rows, self._least_doubt) for words, rows in zip(lines, results, strict=True)]
        for rows, own in zip(results, self._transformer.network_probabilities(lines, wanted), strict=True):
            read = ~np.isnan(own[:, FILLER])
            rows[read, evidence.BY_NETWORK] = 1 - own[read, FLUENT]
            rows[read, :_CHANCES] += _NETWORK_SHARE * (own[read] - rows[read, :_CHANCES])
        return results
