"""Plots precision against recall for each threshold, and how often removals of each score are right."""

from itertools import accumulate
from pathlib import Path

import click
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.models.store import SHIPPED_NAMES, shipped_languages
from sltclean.text.labelled_files import read_labelled

MARKED = (0.3, 0.5, 0.7, 0.9)
_BANDS = np.linspace(0.1, 1, 10)


def word_scores(data: Path, language: str, name: str) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """The score of each word of the lectures' test set that is no hesitation, and whether it is disfluent."""
    units = read_labelled(data / f"labelled/lectures-{language}.test.jsonl.xz")
    results = Cleaner(language, model=name, explain=True).tag_many([unit.text for unit in units])
    found = []
    for unit, tagged in zip(units, results, strict=True):
        ends = accumulate(len(word) + 1 for word in unit.words)
        for word, label, end in zip(unit.words, unit.labels, ends, strict=True):
            own = (
                cut for cut in tagged.removals + (tagged.kept or []) if cut.start < end and end - len(word) <= cut.end
            )
            if label not in "F?":
                found.append((max((cut.score for cut in own if cut.reason != "hesitation"), default=0), label in "ED"))
    return np.array([score for score, _ in found]), np.array([truth for _, truth in found])


def precision_and_recall(
    scores: NDArray[np.float64], truth: NDArray[np.bool_], threshold: float
) -> tuple[float, float]:
    hits = int(truth[scores >= threshold].sum())
    return 100 * hits / max(int((scores >= threshold).sum()), 1), 100 * hits / int(truth.sum())


def reliability(scores: NDArray[np.float64], truth: NDArray[np.bool_]) -> NDArray[np.float64]:
    """For each band of scores from 0.1 on: its words, their mean score, and the share of them that is disfluent."""
    bands = np.digitize(scores, _BANDS[:-1])
    own = (bands == band for band in range(1, len(_BANDS)))
    return np.array([(chosen.sum(), scores[chosen].mean(), truth[chosen].mean()) for chosen in own if chosen.any()])


def _draw(curve: Axes, diagonal: Axes, name: str, scores: NDArray[np.float64], truth: NDArray[np.bool_]) -> None:
    points = np.array([precision_and_recall(scores, truth, threshold) for threshold in np.linspace(0.1, 0.97, 60)])
    style = "-" if name == "accurate" else "--"
    (line,) = curve.plot(points[:, 1], points[:, 0], style, label=name)
    for threshold in MARKED:
        precision, recall = precision_and_recall(scores, truth, threshold)
        curve.plot(recall, precision, "o", color=line.get_color(), markersize=4)
        shift = (4, 3) if name == "accurate" else (-20, -11)
        curve.annotate(str(threshold), (recall, precision), xytext=shift, textcoords="offset points", fontsize=9)
    bands = reliability(scores, truth)
    diagonal.plot(bands[:, 1], bands[:, 2], f"o{style}", markersize=4, label=name)


@click.command(help=__doc__)
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where the plot is written.")
def calibration(data: Path, work: Path) -> None:
    figure = Figure(figsize=(9, 7), layout="constrained")
    click.echo(
        f"{'precision / recall at':<22}" + "".join(f"{threshold:>13}" for threshold in MARKED) + "  score's error"
    )
    for language, (curve, diagonal) in zip(shipped_languages(), figure.subplots(2, 2).T, strict=True):
        for name in SHIPPED_NAMES:
            with TerminalProgress(log=False) as progress:
                progress.start("scoring")
                scores, truth = word_scores(data, language, name)
            _draw(curve, diagonal, name, scores, truth)
            bands = reliability(scores, truth)
            error = np.average(np.abs(bands[:, 1] - bands[:, 2]), weights=bands[:, 0])
            cells = ("{:>8.1f}/{:.1f}".format(*precision_and_recall(scores, truth, own)) for own in MARKED)
            click.echo(f"{language + ', ' + name:<22}{''.join(cells)}{error:>15.3f}")
        curve.set(title=language, xlabel="recall, %", ylabel="precision, %")
        diagonal.plot([0, 1], [0, 1], color="grey", linewidth=0.6)
        diagonal.set(xlabel="score", ylabel="share of words that are disfluent")
        curve.legend()
        curve.grid(alpha=0.3)
    work.mkdir(parents=True, exist_ok=True)
    figure.savefig(file := work / "calibration.png", dpi=90)
    click.echo(f"Wrote {file}")


if __name__ == "__main__":
    run_command(calibration)
