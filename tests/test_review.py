import os
import re
import shutil

import pytest
from conftest import run, vtt
from selenium import webdriver
from selenium.webdriver.common.by import By

from sltclean.formats.document import Row
from sltclean.formats.tally import Tally
from sltclean.results import Tagged
from sltclean.review.page import review_page
from sltclean.review.terminal import diff_line

HOSTILE = "&lt;img src=x onerror=\"document.title='x'\"&gt; uh &lt;/table&gt;"


@pytest.fixture
def page(tmp_path):
    (tmp_path / "<b>.vtt").write_text(vtt("<v A&B>Um, we we start.", "Uh.", "It is fine.", HOSTILE))
    assert run("review", "-l", "en", tmp_path / "<b>.vtt", "-o", tmp_path / "page.html").returncode == 0
    return tmp_path / "page.html"


@pytest.fixture
def browser(tmp_path):
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        assert not os.environ.get("CI"), "CI must have Chromium"
        pytest.skip("needs chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*quiet.split(), "disable-sync", f"user-data-dir={tmp_path}/profile"] + ["no-sandbox"] * (
        os.geteuid() == 0
    ):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


def test_the_page_is_self_contained_and_escaped(page):
    assert not re.search(r"<(script|link|img|b)\b|url\(|https?:", page.read_text())


def test_plain_text_from_a_pipe():
    assert '<del class="filler">äh</del>' in run("review", "-l", "de", stdin="Das ist äh gut.\n").stdout.decode()


def test_in_a_browser(page, browser):
    def shown():
        return [cell.text for cell in browser.find_elements(By.TAG_NAME, "td") if cell.is_displayed()]

    browser.get(page.as_uri())
    assert browser.title == "<b>.vtt · sltclean" and browser.find_element(By.ID, "total").text.startswith("4 of 13")
    assert [cell.text for cell in browser.find_elements(By.TAG_NAME, "th")[:2]] == ["0:00:01.0", "A&B"]
    assert re.fullmatch(r"Umfiller 1\.00, wecopy [01]\.\d\d we start\.", shown()[0])
    struck = browser.find_elements(By.CSS_SELECTOR, "header del")
    assert {own.value_of_css_property("text-decoration-line") for own in struck} == {"line-through"}
    assert len({own.value_of_css_property("text-decoration-style") for own in struck}) == 3
    browser.find_element(By.ID, "clean").click()
    assert shown() == ["We start.", "It is fine.", "<img src=x onerror=\"document.title='x'\"> </table>"]
    browser.find_element(By.ID, "changed").click()
    assert "It is fine." not in shown()


@pytest.mark.parametrize("start", [1e308, float("inf"), float("nan"), 10**400])
def test_an_absurd_time_is_shown_as_unknown(start):
    row = Row(1, Tagged("yes", "yes", []), start=start)
    assert diff_line(row, styled=False) == "?:??:??.?  yes\n"
    assert "?:??:??.?" in review_page("talk", "en", [row], Tally())


def test_the_page_cannot_steer_a_terminal():
    page = review_page("a\x1b[2J", "en", [Row(1, Tagged("b\x07", "b\x07", []), "c\x9b")], Tally())
    assert all(shown in page for shown in (r"a\x1b[2J", r"b\x07", r"c\x9b"))
