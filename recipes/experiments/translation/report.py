"""The table, the JSON, the chart and the list of sentences."""

import json
from dataclasses import asdict
from pathlib import Path

import click
from matplotlib.figure import Figure
from sacrebleu import BLEU

from recipes.experiments.translation.experiment import RESAMPLES, Results

_EXAMPLES = 20
_AGREEMENT = (
    "There are no references. BLEU and chrF measure agreement with the translation of the oracle text,\n"
    "not translation quality, and the oracle scores 100 by construction."
)


def _cell(value: float | None, width: int, style: str) -> str:
    return f"{'-' if value is None else format(value, style):>{width}}"


def table(results: Results) -> str:
    material = results.material
    lines = [
        f"{material.name}, {' to '.join(material.languages)}, {len(material.sources):,} sentences, {results.system}"
    ]
    lines += [_AGREEMENT] * (material.references is None) + [material.remark] * bool(material.remark)
    lines += ["", f"{'':<13}{'BLEU':>7}{'95% ±':>7}{'chrF':>7}{'correct':>9}{'wrong':>7}{'gain %':>8}{'p':>8}"]
    for own in results.conditions:
        counts = _cell(own.correct, 9, "d") + _cell(own.wrong, 7, "d")
        tested = _cell(own.gain, 8, ".1f") + _cell(own.p, 8, ".4f")
        lines.append(f"{own.name:<13}{own.bleu:>7.2f}{own.interval:>7.2f}{own.chrf:>7.2f}{counts}{tested}")
    lines += [
        "",
        "Correct and wrong count removed words. Gain is the share won of the oracle's gain over the baseline.",
    ]
    lines.append(f"p is from a paired bootstrap of BLEU against no-uh, with {RESAMPLES:,} resamples.")
    return "\n".join(lines + [f"{metric}|{signature}" for metric, signature in results.signatures.items()])


def _as_json(results: Results) -> str:
    material = results.material
    described = {
        "test_set": material.name,
        "languages": material.languages,
        "sentences": len(material.sources),
        "system": results.system,
        "measures": "agreement with the oracle's translation" if material.references is None else "translation quality",
        **({"remark": material.remark} if material.remark else {}),
        "conditions": {own.name: {k: v for k, v in asdict(own).items() if k != "name"} for own in results.conditions},
        "signatures": results.signatures,
    }
    return json.dumps(described, indent=1, ensure_ascii=False) + "\n"


def _chart(results: Results) -> Figure:
    figure = Figure(figsize=(6.4, 3.4), layout="constrained")
    axes, conditions = figure.subplots(), results.conditions
    colours = ["#9aa3ad" if own.name in ("baseline", "no-uh", "oracle") else "#0b5cad" for own in conditions]
    heights, intervals = [own.bleu for own in conditions], [own.interval for own in conditions]
    bars = axes.bar([own.name for own in conditions], heights, yerr=intervals, color=colours, capsize=4)
    axes.bar_label(bars, fmt="%.1f", label_type="center", color="white", fontweight="bold")
    measure = "BLEU against the oracle's translation" if results.material.references is None else "BLEU"
    axes.set(ylabel=measure, title=f"{results.material.name}, with 95% confidence intervals")
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def _sentences(results: Results, name: str) -> str:
    """Those whose translation gains and loses most by one condition."""
    metric, translated = BLEU(effective_order=True), results.translated

    def change(n: int) -> float:
        before, after = (
            metric.sentence_score(translated[own][n], [results.references[n]]) for own in ("baseline", name)
        )
        return after.score - before.score

    changes = sorted((change(n), n) for n, line in enumerate(translated[name]) if line != translated["baseline"][n])
    groups = {
        "Gained": [own for own in reversed(changes) if own[0] > 0],
        "Lost": [own for own in changes if own[0] < 0],
    }
    lines = []
    for title, group in groups.items():
        lines.append(f"# {title} most, in sentence BLEU of {name} against the baseline: {len(group)} in all\n")
        for difference, n in group[:_EXAMPLES]:
            lines.append(f"{difference:+.1f}, line {n + 1}")
            lines += [
                f"  {own:<13}{results.texts[own][n]}\n  {'':<13}-> {translated[own][n]}" for own in ("baseline", name)
            ]
            lines.append(f"  {'reference':<13}   {results.references[n]}\n")
    return "\n".join(lines)


def publish(results: Results, detector: str, stem: Path) -> None:
    """Print the table, and write three files that begin with `stem`."""
    click.echo(table(results))
    stem.parent.mkdir(parents=True, exist_ok=True)
    Path(f"{stem}.json").write_text(_as_json(results), encoding="utf-8", errors="replace")
    Path(f"{stem}.sentences.txt").write_text(_sentences(results, detector), encoding="utf-8", errors="replace")
    _chart(results).savefig(f"{stem}.png", dpi=130)
    click.echo(f"Wrote {stem}.json, {stem}.png and {stem}.sentences.txt\n")
