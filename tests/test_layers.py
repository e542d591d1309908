"""The shape of the package: imports run downward, and the stubs tell the truth."""

import re
import subprocess
import sys

import pytest
from conftest import ROOT

# From the bottom up. A stage may import itself and those on earlier rows.
STAGES = [
    ["errors", "results", "version"],
    ["text", "parallel"],
    ["features"],
    ["parser"],
    ["detectors"],
    ["models"],
    ["decide"],
    ["formats"],
    ["cleaner"],
    ["bulk", "review", "train", "evaluation"],
    ["cli", "plugins"],
    ["__init__", "__main__"],
]
HEIGHT = {stage: height for height, row in enumerate(STAGES) for stage in row}
IMPORT = re.compile(r"^\s*(?:from|c?import) (\.+|recipes\b|sltclean\b)\.?(\w*)", re.MULTILINE)
SOURCES = [file for file in (ROOT / "sltclean").rglob("*") if file.suffix in (".py", ".pyi", ".pyx", ".pxd")]


def upward_imports(stage, source):
    found = [name or "__init__" if package == "sltclean" else package for package, name in IMPORT.findall(source)]
    return [name for name in found if name != stage and HEIGHT.get(name, len(STAGES)) >= HEIGHT[stage]]


def test_imports_run_downward():
    stages = {file: file.relative_to(ROOT / "sltclean").parts[0].partition(".")[0] for file in SOURCES}
    assert set(stages.values()) == set(HEIGHT)
    assert {file: own for file in SOURCES if (own := upward_imports(stages[file], file.read_text()))} == {}


@pytest.mark.parametrize(
    "source",
    [
        "def f():\n    from sltclean.train.crf import x",
        "from sltclean.decide.threshold cimport Bar",
        "import sltclean.formats.text",
        "from sltclean import Cleaner",
        "from recipes.training import models",
        "from ..cli import main",
    ],
)
def test_an_upward_import_is_noticed(source):
    assert upward_imports("models", source)


def test_the_stubs_fit_the_compiled_modules():
    modules = [".".join(file.relative_to(ROOT).with_suffix("").parts) for file in SOURCES if file.suffix == ".pyi"]
    command = [sys.executable, "-m", "mypy.stubtest", "--concise", "--ignore-missing-stub", "--ignore-disjoint-bases"]
    done = subprocess.run([*command, "--mypy-config-file", "pyproject.toml", *modules], cwd=ROOT, capture_output=True)
    assert len(modules) > 15 and done.returncode == 0, done.stdout.decode()
