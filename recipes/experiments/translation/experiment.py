"""Translates a test set under several conditions, and scores each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sacrebleu import BLEU, CHRF
from sacrebleu.significance import PairedTest

from recipes.experiments.translation.systems import System, translations
from sltclean import Cleaner
from sltclean.models.model import Model
from sltclean.text.units import surviving
from sltclean.train.steps import Progress

RESAMPLES = 1000


@dataclass
class Material:
    """Without references, the oracle's translation stands in for them."""

    name: str
    languages: tuple[str, str]
    sources: list[str]
    references: list[str] | None
    oracle: list[str] | None
    remark: str = ""


@dataclass
class Condition:
    name: str
    bleu: float
    interval: float  # half the width of the 95% confidence interval
    chrf: float
    correct: int | None  # removed words that the oracle removes too
    wrong: int | None
    gain: float | None  # as a percentage of the oracle's over the baseline
    p: float | None  # against no-uh


@dataclass
class Results:
    material: Material
    system: str
    conditions: list[Condition]
    signatures: dict[str, str]
    texts: dict[str, list[str]]
    translated: dict[str, list[str]]
    references: list[str]


def detected(model: Model, lines: list[str], system: System) -> list[str]:
    return list(Cleaner(model=model, tokenized=system.tokenized).clean_many(lines))


def run_experiment(
    material: Material, system: System, cleaned: Mapping[str, list[str]], model: Model, work: Path, progress: Progress
) -> Results:
    """`cleaned` has the prepared sources as each detector leaves them. `model` tells what a hesitation is."""
    sources = system.prepare(material.sources)
    hesitations = Cleaner(model=model, keep=["discourse", "copy", "non-copy"], tokenized=system.tokenized)
    texts = {"baseline": sources, "no-uh": list(hesitations.clean_many(sources)), **cleaned}
    if material.oracle is not None:
        texts["oracle"] = system.prepare(material.oracle)
    known = translations(system, [line for lines in texts.values() for line in lines], work / "cache.sqlite", progress)
    translated = {name: [known[line] for line in lines] for name, lines in texts.items()}
    references = translated["oracle"] if material.references is None else material.references
    progress.start("scoring")
    conditions, signatures = _scored(texts, translated, references)
    return Results(material, system.name, conditions, signatures, texts, translated, references)


def _scored(
    texts: dict[str, list[str]], translated: dict[str, list[str]], references: list[str]
) -> tuple[list[Condition], dict[str, str]]:
    names = sorted(translated, key=lambda name: name != "no-uh")  # the others are tested against the first
    metrics = {"BLEU": BLEU(force=True, references=[references])}
    test = PairedTest([(name, translated[name]) for name in names], metrics, None, "bs", RESAMPLES)
    signatures, found = test()
    bleu: dict[str, Any] = dict(zip(names, found["BLEU"], strict=True))
    chrf = CHRF(references=[references])
    base = bleu["baseline"].score
    room = bleu["oracle"].score - base if "oracle" in bleu else 0
    conditions = []
    for name, lines in translated.items():
        own = bleu[name]
        oracle = texts.get("oracle")
        correct, wrong = removal_counts(texts["baseline"], oracle, texts[name]) if oracle else (None, None)
        gain = 100 * (own.score - base) / room if room > 0 else None
        # The bootstrap calls the difference between two equal outputs significant.
        p = None if name == "no-uh" else 1.0 if lines == translated["no-uh"] else own.p_value
        conditions.append(
            Condition(name, own.score, float(own.ci), chrf.corpus_score(lines, None).score, correct, wrong, gain, p)
        )
    return conditions, {"BLEU": str(signatures["BLEU"]), "chrF": str(chrf.get_signature())}


def removal_counts(sources: Sequence[str], oracle: Sequence[str], cleaned: Sequence[str]) -> tuple[int, int]:
    """Words removed correctly and wrongly, in the lines whose oracle is their source less some words."""
    correct = wrong = 0
    for source, ideal, own in zip(sources, oracle, cleaned, strict=True):
        words = source.split()
        if own != source and (gold := surviving(words, ideal.split())) and (kept := surviving(words, own.split())):
            correct += sum(not stays and not stayed for stays, stayed in zip(gold, kept, strict=True))
            wrong += sum(stays and not stayed for stays, stayed in zip(gold, kept, strict=True))
    return correct, wrong
