"""Each plug-in runs in the real tool, as the docs show it."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

BIN = Path(sys.executable).parent
ENVIRONMENT = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}


def documented(kind, number=0):
    return re.findall(rf"```{kind}\n(.*?)```", (ROOT / "docs/pipelines.md").read_text(), re.DOTALL)[number]


def test_opusfilter(tmp_path):
    (tmp_path / "talk.de").write_text("Ähm, wir wir beginnen.\nÄh.\n")
    (tmp_path / "talk.en").write_text("Um, we begin.\nUh.\n")
    (tmp_path / "config.yaml").write_text(documented("yaml"))
    subprocess.run([BIN / "opusfilter", "config.yaml"], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "clean.de").read_text() == "Wir beginnen.\n\n"
    assert (tmp_path / "clean.en").read_text() == "Um, we begin.\nUh.\n"


@pytest.mark.parametrize("arguments", [{}, {"languages": "de"}, {"languages": ["xx"]}, {"languages": ["de"], "kep": 1}])
def test_opusfilter_hears_of_bad_settings_at_once(arguments):
    from opusfilter import ConfigurationError

    from sltclean.plugins.opusfilter import DisfluencyRemover

    with pytest.raises(ConfigurationError):
        DisfluencyRemover(**arguments)


def test_opuscleaner(tmp_path):
    if not os.environ.get("OPUSCLEANER"):
        pytest.skip("needs OpusCleaner, which `make test` installs")
    definition = subprocess.check_output([sys.executable, "-m", "sltclean.plugins.opuscleaner"], text=True).strip()
    pipeline = {"version": 1, "files": [], "filters": [json.loads(documented("json"))]}
    (tmp_path / "pipeline.json").write_text(json.dumps(pipeline))
    command = [
        os.environ["OPUSCLEANER"],
        "--filters",
        definition,
        "--input",
        "-",
        tmp_path / "pipeline.json",
        "de",
        "en",
    ]
    table = "Ähm, wir wir beginnen.\tUm, we begin.\nÄh.\tUh.\n"
    done = subprocess.run(command, input=table, capture_output=True, text=True, env=ENVIRONMENT)
    assert done.stdout == "Wir beginnen.\tUm, we begin.\n\tUh.\n", done.stderr


def test_spacy_finds_the_component_by_its_entry_point(tmp_path):
    script = (
        documented("python") + f"nlp.to_disk({str(tmp_path)!r}); print(spacy.load({str(tmp_path)!r})('Uh, hi')._.clean)"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert printed == [*re.findall(r"  # (.*)", script), "Hi"]


def test_the_moses_script():
    done = subprocess.run(
        ["sh", "-c", documented("sh", -1)], input=b"Wir, \xc3\xa4h, beginnen.\n", capture_output=True, env=ENVIRONMENT
    )
    assert done.stdout.decode() == "Wir beginnen .\n"
