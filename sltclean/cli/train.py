"""`sltclean train`."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import click

from sltclean.cli import options
from sltclean.cli.messages import TerminalProgress, warn
from sltclean.errors import OptionError, needs_extra
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.store import check_destination, find_model, language_code, save_model, shipped_languages
from sltclean.text.labelled_files import read_labelled, read_pairs
from sltclean.text.lexicon import Lexicon, shipped_lexicon_folder
from sltclean.text.reading import check_encoding, open_input, read_lines
from sltclean.train.data import Corpus, TrainingData

_EXAMPLES = """\b
Examples:
  sltclean train -l de --labelled lectures.txt --text prose.de -o my-model
  sltclean train -l de --pairs verbatim.de clean.de --phrase-table phrase-table.gz --arpa lm.arpa -o my-model
  sltclean train -l nl --lexicons lexicons/nl --labelled talks.jsonl --treebank nl.conllu -o dutch
  sltclean train -l de --base accurate --labelled lectures.txt --text prose.de -o my-accurate

\b
Labelled text comes in any of three layouts:
  [ to Boston + {F uh} {E I mean} to Denver ]
  {"words": ["the", "uh", "the", "end"], "labels": "EFOO"}
  the uh the end<TAB>the end
"""
_MOST_WORDS = 20_000_000


def _files(name: str, text: str) -> Callable[[Any], Any]:
    return click.option(name, type=options.PATH, multiple=True, metavar="FILE", help=f"{text} Repeatable.")


@click.command(context_settings=options.CONTEXT, epilog=_EXAMPLES)
@click.argument("files", nargs=-1, type=options.PATH, metavar="[LABELLED]...")
@click.option("-l", "--language", required=True, metavar="LANG", help="The language's code.")
@click.option("-o", "--output", required=True, type=options.PATH, metavar="DIR", help="The model's folder.")
@_files("--labelled", "Labelled text, the same as an argument.")
@click.option(
    "--pairs", type=options.PATH, nargs=2, multiple=True, metavar="VERBATIM CLEAN", help="Labelled text as two files."
)
@_files("--text", "Fluent text, a sentence a line. It is what keeps harm low.")
@_files("--speech", "Verbatim transcripts without labels.")
@_files("--treebank", "CoNLL-U, for the tagger and the parser.")
@click.option("--phrase-table", type=options.PATH, metavar="FILE", help="A Moses phrase table from this language.")
@click.option("--arpa", type=options.PATH, metavar="FILE", help="A word language model, instead of one from --text.")
@click.option("--lexicons", type=options.PATH, metavar="DIR", help="Word lists, instead of the base model's.")
@click.option("--base", default="default", metavar="DIR", help="The model that gives what your data lacks, or 'none'.")
@click.option(
    "--detector",
    type=click.Choice(list(DETECTORS)),
    help="What to train [the base model's kind]. A transformer is the accurate model, fine-tuned.",
)
@click.option("--passes", type=click.IntRange(1, 100), metavar="N", help="Over the data, for a transformer [3].")
@click.option("--work", type=options.PATH, metavar="DIR", help="Keep finished steps here, to resume from.")
@click.option(
    "--max-words",
    type=click.IntRange(1),
    default=_MOST_WORDS,
    metavar="N",
    help="Read this much of --text and of --speech [20 million].",
)
@options.encoding
@options.quiet
def train(
    files: tuple[Path, ...],
    language: str,
    output: Path,
    labelled: tuple[Path, ...],
    pairs: tuple[tuple[Path, Path], ...],
    text: tuple[Path, ...],
    speech: tuple[Path, ...],
    treebank: tuple[Path, ...],
    phrase_table: Path | None,
    arpa: Path | None,
    lexicons: Path | None,
    base: str,
    detector: str | None,
    passes: int | None,
    work: Path | None,
    max_words: int,
    encoding: str,
    quiet: bool,
) -> None:
    """Train a model on your own data. Only labelled text is needed. Files may be gzip or xz."""
    labelled += files
    if not (labelled or pairs):
        raise OptionError("no labelled text given; name some with --labelled or --pairs")
    language, encoding = language_code(language), check_encoding(encoding)
    base_model = _base_model("accurate" if (base, detector) == ("default", "transformer") else base, language)
    detector = detector or ("transformer" if base_model and base_model.detector_name == "transformer" else "crf")
    _check_detector(detector, base_model, passes, any([speech, treebank, phrase_table, arpa, lexicons]))
    lexicon = _lexicon(lexicons, base_model, language)
    check_destination(output)
    if work and work.resolve().is_relative_to(output.resolve()):
        raise OptionError("--work lies in the model's folder, which is replaced; name a folder outside it")
    paths = [*labelled, *(path for pair in pairs for path in pair), *text, *speech, *treebank]
    paths += filter(None, (phrase_table, arpa))
    for path in filter(lambda path: not path.is_fifo(), paths):
        with open_input(path):  # a mistyped name should not show only after an hour
            pass

    with TerminalProgress(quiet) as progress:
        progress.start("reading")
        corpora = [Corpus(path.name, read_labelled(path, warn, encoding)) for path in labelled]
        corpora += [Corpus(pair[0].name, read_pairs(*pair, warn, encoding)) for pair in pairs]
        prose, unlabelled = (list(_first_lines(group, max_words, encoding)) for group in (text, speech))
        data = TrainingData(corpora, prose, unlabelled, [*treebank], phrase_table, arpa, [path.name for path in paths])
        if not prose:
            warn("without --text, the model sees little fluent prose and may harm it")
        if base_model and detector == "transformer":
            from sltclean.train.neural.tuning import fine_tuned

            model = fine_tuned(base_model, data, passes or 3, work, progress)
        elif detector == "crf":
            from sltclean.train.all_parts import train_all_parts

            model = train_all_parts(language, lexicon, data, base_model, work, progress)
        else:
            from sltclean.train.pipeline import Settings, train_model

            model = train_model(language, lexicon, data, Settings(detector=detector), base_model, work, progress)
        save_model(model, output)
        progress.note(f"done; use it with: sltclean --model {output}")


def _check_detector(detector: str, base: Model | None, passes: int | None, has_resources: bool) -> None:
    if detector != "transformer":
        if passes:
            raise OptionError("--passes is for a transformer; leave it out, or give --base accurate")
        needs_extra("train", "training", "conllu", "gensim", "pycrfsuite", "sklearn")
    elif not base or base.detector_name != "transformer":
        raise OptionError("a transformer is fine-tuned from another; give --base accurate, or such a model's folder")
    elif has_resources:
        raise OptionError("a transformer learns from labelled text and --text alone; leave the other data out")
    else:
        needs_extra("train-neural", "fine-tuning", "onnx", "torch")


def _base_model(base: str, language: str) -> Model | None:
    if base == "none" or (base == "default" and language not in shipped_languages()):
        return None
    return find_model(base, language)


def _lexicon(folder: Path | None, base: Model | None, language: str) -> Lexicon:
    if folder:
        return Lexicon.from_folder(folder)
    if base:
        return base.lexicon
    if not shipped_lexicon_folder(language).is_dir():
        raise OptionError(f"unknown language {language!r}; use en or de, or give its word lists with --lexicons")
    return Lexicon.from_folder(shipped_lexicon_folder(language))


def _first_lines(paths: tuple[Path, ...], most_words: int, encoding: str) -> Iterator[str]:
    """Each file gets an equal share of the words."""
    for path in paths:
        left = most_words / len(paths)
        for line in read_lines(path, encoding, warn):
            if left <= 0:
                warn(f"only the start of {path} is used; see --max-words")
                break
            left -= len(line.split())
            if line.strip():
                yield line.strip()
