"""The fixture `data`, which skips a test whose corpora are missing, and the count of those at the end of a run."""

import os
from collections import Counter
from pathlib import Path

import pytest

_SCORER = "../tools/score.py"
# Patterns for the files that a test reads, filled in from its parameters. A test that is not here needs them all.
NEEDS = {
    "test_f1": "labelled/{corpus}.test.*",
    "test_lectures": "labelled/lectures-{language}.test.*",
    "test_harm": "fluent/{source}{language}.test.txt",
    "test_editor_distance": "edited/*",
    "test_an_orators_antithesis_stays": "asr-samples/*",
    "test_dialogue_mode_and_rescoring": "dialogue/*",
    "test_ilp_lowers_the_error_of_the_small_classifiers": "labelled/switchboard.*",
    "test_the_cascade_alone": "treebanks/switchboard.*",
    "test_the_moses_chain_keeps_the_same_words": "earnings22/*",
    "test_no_held_out_sentence_is_training_prose": "labelled/* fluent/* parallel/*",
    "test_the_cases_of_meaning": "../cases/meaning.jsonl",
    "test_the_cases": f"{_SCORER} ../cases/cases.jsonl",
    "test_the_files": f"{_SCORER} ../cases/files.jsonl",
    "test_evaluate_agrees_with_the_outside_scorer": f"{_SCORER} labelled/{{corpus}}.dev.*",
    "test_loss_restarts_and_padding_agree_with_the_outside_scorer": f"{_SCORER} labelled/lectures-de.dev.*",
    "test_fetched_corpora_equal_the_labelled_ones": "upstream/*.tar.xz",
    "test_every_sample_table_is_read": "moses-sample/*",
    "test_the_sample_models_are_read": "moses-sample/*",
    "test_every_sample_is_read_and_written_back": "asr-samples/*",
    "test_cues_of_seven_words_get_the_decisions_of_sentences": "earnings22/*",
    "test_nor_in_the_fluent_lines": "fluent/{name}.test.txt",
    "test_the_labels_fit_their_lines": "speech/*.{language}.* prose/*.{language}.*",
    "test_no_written_sentence_is_a_case": "labelled/* fluent/*",
}
_NOT_FETCHED = "for lack of corpora; `make data` fetches them, or give DATA=FOLDER"
_NOT_PUBLIC = "for lack of files that are not public; see docs/data.md"


def _folder():
    named = os.environ.get("SLTCLEAN_DATA")
    return Path(named).resolve() if named else None


def reason_to_skip(folder, patterns):
    from recipes.corpora.catalogue import pinned_files

    pinned = {pattern: pinned_files(pattern) for pattern in patterns}
    if not all(paths or (folder and any(folder.glob(pattern))) for pattern, paths in pinned.items()):
        return _NOT_PUBLIC
    whole = folder and all((folder / path).exists() for paths in pinned.values() for path in paths)
    return None if whole else _NOT_FETCHED


@pytest.fixture
def data(request):
    """The folder of corpora."""
    parameters = request.node.callspec.params if hasattr(request.node, "callspec") else {}
    patterns = NEEDS.get(request.node.originalname, "*").format(**parameters).split()
    if reason := reason_to_skip(_folder(), patterns):
        pytest.skip(reason)
    return _folder()


def pytest_configure():
    # Otherwise a slip of the pen would pass for a run on the corpora.
    if (folder := _folder()) and not folder.is_dir():
        raise pytest.UsageError(f"{folder} is not a folder; give that of the corpora as DATA, or run `make data`")


def pytest_terminal_summary(terminalreporter):
    """From the reports, since only those come back from xdist's workers."""
    reasons = Counter(
        report.longrepr[2].removeprefix("Skipped: ") for report in terminalreporter.stats.get("skipped", ())
    )
    for reason in (_NOT_FETCHED, _NOT_PUBLIC):
        if count := reasons[reason]:
            terminalreporter.write_line(f"Skipped {count} accuracy test{'s' * (count > 1)} {reason}.", yellow=True)
