"""Builds a shipped model. Every step is kept in the work folder, so a second run goes on where the first stopped."""

from collections import Counter
from pathlib import Path

import click
import numpy as np

from recipes.corpora import treebanks
from recipes.experiments import scores
from recipes.training import mixture, phrase_table
from sltclean import Cleaner
from sltclean.cli.messages import TerminalProgress, run_command
from sltclean.decide.settings import Thresholds
from sltclean.features.tables import hash_words, keys_of
from sltclean.features.vocabulary import Vocabulary
from sltclean.models.store import save_model, shipped_model
from sltclean.text.lexicon import Lexicon, shipped_lexicon_folder
from sltclean.text.words import Splitter
from sltclean.text.writing import replacing_file
from sltclean.train.calibration import calibrated
from sltclean.train.data import TrainingData
from sltclean.train.pipeline import Settings, train_model
from sltclean.train.steps import Progress, Steps

SETTINGS = {
    "en": Settings(
        fluent_prose=0.06,
        synthetic_prose=0.09,
        parallel_prose=0.04,
        mined_prose=0.25,
        mined_hesitations=0.04,
        epochs=10,
        l2=12,
        thresholds=Thresholds(usual=0.88, bare=0.31, hesitant=0.4, non_copy=0.45, short=0.75, stumble=0.5),
    ),
    "de": Settings(
        fluent_prose=0.4,
        synthetic_prose=0.6,
        synthetic_speech=0.1,
        restarts=4,
        mined_hesitations=0.3,
        mined_prose=1.2,
        l2=5,
        thresholds=Thresholds(usual=0.9, bare=0.35, hesitant=0.4, non_copy=0.35, short=0.4, stumble=0.5),
    ),
}
TREEBANKS = {"en": treebanks.english, "de": treebanks.german}
SPEECH_COPIES = (1, 0.15, 0.5)
_LONGEST_ALIGNED = 40


def splitter_of(language: str) -> Splitter:
    return Splitter(Lexicon.from_folder(shipped_lexicon_folder(language)))


def _alignable(lines: list[str], language: str) -> phrase_table.Sentences:
    """Normalised words, with compounds split."""
    splitter = splitter_of(language)
    sentences = [[word.norm for word in splitter.split(line) if " " not in word.norm] for line in lines]
    counts = Counter(word for words in sentences for word in words)
    values = np.array([count.bit_length() << 8 for count in counts.values()], dtype=np.uint32)
    vocabulary = Vocabulary(keys_of(hash_words(list(counts))), values, splitter.lexicon.compound_links)
    parts = {word: vocabulary.split_compound(word) for word in counts}
    return [[part for word in words for part in parts[word]] for words in sentences]


def make_phrase_table(pairs: list[dict[str, str]], language: str, path: Path, progress: Progress) -> None:
    progress.start("aligning the parallel text")
    other = "en" if language == "de" else "de"
    sides = [_alignable([pair[name] for pair in pairs], name) for name in (language, other)]
    usable = [row for row in zip(*sides, strict=True) if all(0 < len(words) <= _LONGEST_ALIGNED for words in row)]
    sources, targets = [row[0] for row in usable], [row[1] for row in usable]
    phrase_table.write_table(sources, targets, phrase_table.align(sources, targets), path)


def training_data(data: Path, language: str, work: Path, progress: Progress) -> TrainingData:
    progress.start("reading the corpora")
    splitter, pairs = splitter_of(language), mixture.parallel_text(data)
    work.mkdir(parents=True, exist_ok=True)
    table, treebank = work / "phrase-table.gz", work / "treebank.conllu"
    if not table.exists():
        make_phrase_table(pairs, language, table, progress)
    if not treebank.exists():
        progress.start("converting the treebanks")
        with replacing_file(treebank) as file:
            file.writelines(sentence.encode() for sentence in TREEBANKS[language](data))
    labelled = mixture.labelled(data, language, splitter)
    if language in mixture.SPEECH:
        teacher = shipped_model(language, "accurate")
        labelled += mixture.model_labelled_speech(data, teacher, SPEECH_COPIES, Steps(work, progress))
    return TrainingData(
        labelled=labelled,
        prose=mixture.prose((pair[language] for pair in pairs), splitter),
        treebanks=[treebank],
        phrase_table=table,
        sources=[corpus.name for corpus in labelled] + list(mixture.PARALLEL),
    )


@click.command(help=__doc__)
@click.argument("language", type=click.Choice(list(SETTINGS)))
@click.option("--data", type=Path, required=True, help="The folder of corpora.")
@click.option("--work", type=Path, required=True, help="Where finished steps are kept.")
@click.option("-o", "--output", type=Path, required=True, help="The model's folder.")
@click.option("--lstm-only", is_flag=True, help="Train only the LSTM, and keep the shipped model's other parts.")
def build(language: str, data: Path, work: Path, output: Path, lstm_only: bool) -> None:
    # Only this needs PyTorch, and other recipes import this file.
    from recipes.training.lstm import with_lstm

    with TerminalProgress(prefix=f"{language}: ") as progress:
        if lstm_only:
            model = shipped_model(language)
        else:
            training, lexicon = training_data(data, language, work, progress), splitter_of(language).lexicon
            model = train_model(language, lexicon, training, SETTINGS[language], None, work, progress)
        model = with_lstm(model, data, work, progress)
        model.manifest["corrections"] = True
        progress.start("calibrating")
        model = calibrated(model, mixture.development(data, model))
        model.manifest["dev_scores"] = scores.summary(Cleaner(model=model), data, "dev")
        save_model(model, output)
        progress.note(f"on the development sets: {model.manifest['dev_scores']}")


if __name__ == "__main__":
    run_command(build)
