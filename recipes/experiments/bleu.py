"""Shows what cleaning buys in translation, on DISCO's German test set or on your own data."""

import json
from pathlib import Path
from typing import Any

import click

from recipes.experiments.translation.experiment import Material
from recipes.experiments.translation.language_codes import NLLB_CODE
from recipes.experiments.translation.options import Setup, system_options
from sltclean.cli.messages import TerminalProgress, run_command, warn
from sltclean.errors import InputError, OptionError
from sltclean.models.store import language_code
from sltclean.text.reading import read_lines


def disco(data: Path, split: str, limit: int | None) -> Material:
    rows = list(map(json.loads, read_lines(data / f"labelled/disco-de.{split}.jsonl.xz")))[:limit]
    sources, references, oracle = zip(
        *((" ".join(row["words"]), row["english"], row["clean"]) for row in rows), strict=True
    )
    return Material(f"DISCO {split}", ("de", "en"), list(sources), list(references), list(oracle))


def own_material(
    source: Path, reference: Path, oracle: Path | None, languages: tuple[str, str], limit: int | None
) -> Material:
    texts = {file: list(read_lines(file, warn=warn)) for file in (source, reference, oracle) if file}
    for lines in texts.values():
        while len(lines) > min(map(len, texts.values())) and not lines[-1].strip():
            lines.pop()
    for file, lines in texts.items():
        if len(lines) != len(texts[source]):
            raise InputError(f"{file} has {len(lines)} lines and {source} has {len(texts[source])}; align them")
    if not any(line.strip() for line in texts[source]):
        raise InputError(f"{source} is empty; give a sentence a line")
    ideal = texts[oracle][:limit] if oracle else None
    return Material(source.name, languages, texts[source][:limit], texts[reference][:limit], ideal)


@click.command(help=__doc__)
@click.option("--data", type=Path, help="The folder of corpora.")
@click.option("--split", type=click.Choice(["test", "dev"]), default="test")
@click.option("--src", type=Path, help="Your own verbatim sentences.")
@click.option("--ref", type=Path, help="Their translations.")
@click.option("--oracle", type=Path, help="Their clean versions.")
@click.option("--src-lang", default="de", help="Their language [de].")
@click.option("--tgt-lang", help="The translations' language [en, or de from en].")
@click.option("--model", help="The sltclean model to try, instead of the two shipped ones.")
@system_options
def bleu(
    data: Path | None,
    split: str,
    src: Path | None,
    ref: Path | None,
    oracle: Path | None,
    src_lang: str,
    tgt_lang: str | None,
    model: str | None,
    **options: Any,
) -> None:
    setup, source = Setup(**options), language_code(src_lang)
    if src and ref:
        target = tgt_lang or ("de" if source == "en" else "en")
        languages = source, target if NLLB_CODE.fullmatch(target) else language_code(target)
        material, stem = own_material(src, ref, oracle, languages, setup.limit), "own"
    elif data and not (src or ref or oracle):
        material, stem = disco(data, split, setup.limit), "disco"
    else:
        raise OptionError("your own data needs both SRC= and REF=; ORACLE= is optional")
    with TerminalProgress() as progress:
        setup.compare(material, model, stem, progress)


if __name__ == "__main__":
    run_command(bleu)
