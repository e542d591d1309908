import doctest
import re
import shlex

import pytest
from conftest import ROOT, run

from sltclean.text.labelled_files import read_labelled

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_python_examples():
    failed, tried = doctest.testfile(str(ROOT / "docs/usage.md"), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_the_console_examples():
    pattern = re.compile(r"^\$ echo '([^']*)' \| sltclean (.*)\n((?:[^$`].*\n)+)", re.MULTILINE)
    examples = [example for page in PAGES for example in pattern.findall(page.read_text(encoding="utf-8"))]
    assert len(examples) >= 4
    for text, arguments, expected in examples:
        assert run(*shlex.split(arguments), stdin=text + "\n").stdout.decode().strip() == expected.strip()


def test_the_layouts_in_the_training_guide(tmp_path):
    guide = (ROOT / "docs/training.md").read_text(encoding="utf-8")
    blocks = [body for kind, body in re.findall(r"```(\w*)\n(.*?)```", guide, re.DOTALL) if kind != "sh"]
    for block, labels in zip(blocks, (["OOOOEEFDDOO", "EEFOOOO"], ["EEFOO"]), strict=True):
        (tmp_path / "data").write_text(block)
        assert [unit.labels for unit in read_labelled(tmp_path / "data")] == labels


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        text = (page.parent / target if target else page).read_text(encoding="utf-8", errors="replace")
        headings = [heading.lower().replace(" ", "-") for heading in re.findall(r"^#+ (.*)", text, re.MULTILINE)]
        assert not anchor or anchor in headings
