import json
import os
import pty
import shutil
import signal
import sqlite3
import subprocess
import time
from contextlib import closing

import pytest
from conftest import COMMAND, ENGLISH, FIXTURES, FRENCH, GERMAN, assert_fails, run, srt

from sltclean.bulk.job import Outcome
from sltclean.bulk.state import STATE_FILE, State
from sltclean.formats.tally import Tally

TEXT, CLEAN = "Um, we we go.\n", "We go.\n"


def tree(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode() if isinstance(text, str) else text)
    return folder


def files_in(folder):
    found = (file for file in folder.rglob("*") if file.is_file() and file.name != STATE_FILE)
    return {str(file.relative_to(folder)): file.read_text() for file in found}


def bulk(source, target, *options):
    return run("bulk", "-l", "en", source, target, *options)


@pytest.mark.parametrize("processes", [1, 2])
def test_a_tree_with_good_bad_and_other_files(tmp_path, processes):
    good = {"a.txt": TEXT, "week 1/B.SRT": srt("We, uh, go."), "week 1/deep/c.json": '{"text": "Uh, hi."}', "e.vtt": ""}
    other = {"slides.pdf": b"%PDF-1", "meta.json": "{}", "._a.txt": b"\0", "bad.srt": "1\nsoon\n", "bin.txt": b"\0\0"}
    done = bulk(tree(tmp_path / "in", good | other), tmp_path / "out", "-j", processes, "--report", tmp_path / "report")
    expected = {"a.txt": CLEAN, "week 1/B.SRT": srt("We go."), "week 1/deep/c.json": '{"text": "Hi."}', "e.vtt": ""}
    assert files_in(tmp_path / "out") == expected
    assert done.returncode == 1 and done.stdout == b"" and b"bad.srt, line 2: " in done.stderr
    assert b"4 cleaned, 0 up to date, 3 skipped as no transcript, 2 failed; 4 of 9 words removed" in done.stderr
    report = json.loads((tmp_path / "report").read_text())
    by_path = {entry["path"]: entry for entry in report["files"]}
    assert by_path["a.txt"]["words"] == 4 and by_path["a.txt"]["removals"] == {"filler": 1, "copy": 1, "non-copy": 0}
    assert "binary" in by_path["bin.txt"]["error"] and report["total"]["removed_words"]["filler"] == 3


def test_a_second_run_cleans_only_what_changed(tmp_path):
    source, target = tree(tmp_path / "in", dict.fromkeys(["a.txt", "b.txt", "c.txt"], TEXT)), tmp_path / "out"
    assert b"3 cleaned" in bulk(source, target).stderr
    assert b"0 cleaned, 3 up to date, 0 skipped as no transcript, 0 failed; 6 of 12" in bulk(source, target).stderr
    (source / "a.txt").write_text("Uh, we we do.\n")
    (target / "b.txt").unlink()
    assert b"2 cleaned, 1 up to date" in bulk(source, target).stderr
    assert b"3 cleaned" in bulk(source, target, "--keep", "copy").stderr
    assert b"3 cleaned" in bulk(source, target, "--keep", "copy", "--model", FIXTURES / "model-format-1").stderr
    (target / STATE_FILE).write_bytes(b"damaged" * 100)
    assert b"3 cleaned" in bulk(source, target).stderr


def test_a_state_of_format_1_opens_and_a_newer_one_is_refused(tmp_path):
    with closing(sqlite3.connect(tmp_path / STATE_FILE)) as database:
        database.executescript((FIXTURES / "bulk-state-1.sql").read_text())
    with closing(State(tmp_path)) as state:
        assert state.earlier("a/b.srt").digest == "d1" and state.earlier("a/b.srt").tally.removed_words["copy"] == 3
        assert_fails(bulk(tree(tmp_path / "in", {"a.txt": TEXT}), tmp_path), 1, "another run")
    with closing(sqlite3.connect(tmp_path / STATE_FILE)) as database:
        database.execute("PRAGMA user_version = 3")
    assert_fails(bulk(tmp_path / "in", tmp_path), 1, "too new")


def test_an_output_is_verified(tmp_path):
    source, target = tree(tmp_path / "in", dict.fromkeys(["a.txt", "b.txt"], TEXT)), tmp_path / "out"
    bulk(source, target)
    (target / "a.txt").write_text("We")
    assert b"1 cleaned, 1 up to date" in bulk(source, target).stderr
    # A run with other options that was killed before it could record anything.
    state = (target / STATE_FILE).read_bytes()
    bulk(source, target, "--keep", "filler")
    (target / STATE_FILE).write_bytes(state)
    assert b"2 cleaned" in bulk(source, target).stderr
    assert files_in(target) == {"a.txt": CLEAN, "b.txt": CLEAN}


@pytest.mark.parametrize(
    "damage",
    [
        *[f"UPDATE files SET tally = {own}" for own in ("NULL", "'{'", "'[]'", """'{"words": "x"}'""", "x'ff'")],
        """UPDATE files SET tally = '{"removals": {}}'""",
        "UPDATE files SET warning = 7.5, digest = CAST(x'ff' AS TEXT)",
        "ALTER TABLE files RENAME COLUMN tally TO other",
        "DROP TABLE files; CREATE VIEW files AS SELECT 1",
        "DELETE FROM files; CREATE TRIGGER t BEFORE INSERT ON files BEGIN SELECT RAISE(ABORT, 'no'); END",
        "DELETE FROM files; PRAGMA user_version = 16777218",
    ],
)
def test_a_damaged_state_vouches_for_nothing_and_is_written_again(tmp_path, damage):
    outcome = Outcome("a.txt", "cleaned", "d", Tally(4), output_digest="o")
    with closing(State(tmp_path)) as state:
        state.record([outcome])
    with closing(sqlite3.connect(tmp_path / STATE_FILE)) as database:
        database.executescript(damage)
    with closing(State(tmp_path)) as state:
        assert state.earlier("a.txt") is None
        state.record([outcome])
        assert state.earlier("a.txt") == outcome._replace(status="unchanged")


def test_skipped_files_are_named_and_cleaning_none_is_said(tmp_path):
    files = {"talk.docx": b"PK\3\4", "meta.json": "{}", "notes.md": TEXT} | {f"{n}.wav": b"\0" for n in range(25)}
    done = bulk(tree(tmp_path / "in", files), tmp_path / "out", "--report", tmp_path / "report")
    for words in (b"talk.docx is a word", b"meta.json", b"notes.md", b"5 more named *.wav", b"no transcript in"):
        assert words in done.stderr
    assert all(own["path"] in own["reason"] for own in json.loads((tmp_path / "report").read_text())["files"])


def test_each_file_has_its_own_format_and_language(tmp_path):
    def files(n):
        return {"a.txt": srt(GERMAN[n]), "b.tsv": f"id\ttext\num\t{ENGLISH[n]}\n", "text": f"um-1 {GERMAN[n]}\n"}

    source = tree(tmp_path / "in", files(0) | {"c.txt": FRENCH})
    done = run("bulk", "-l", "auto", source, tmp_path / "out")
    assert done.returncode == 1 and b"c.txt: its words are neither" in done.stderr
    assert files_in(tmp_path / "out") == files(1)
    for _ in range(2):
        assert b"a.txt is cleaned as English, but its words are German" in bulk(source, tmp_path / "out").stderr


def test_the_report_counts_loops(tmp_path):
    source = tree(
        tmp_path / "in", {"a.txt": "Thanks a lot. " * 6, "b.srt": srt(*["Mind the step."] * 6), "c.txt": TEXT}
    )
    assert b"2 loops" in bulk(source, tmp_path / "out", "--report", tmp_path / "report").stderr
    report = json.loads((tmp_path / "report").read_text())
    assert [own["loops"] for own in report["files"]] == [1, 1, 0] and report["total"]["loops"] == 2


def many(folder, count):
    return tree(folder, {f"{n:03}.txt": TEXT * 1500 for n in range(count)})


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_killed_run_resumes(tmp_path):
    source, target = many(tmp_path / "in", 40), tmp_path / "out"
    with subprocess.Popen([*COMMAND, "bulk", "-l", "en", "-j", "1", source, target]) as process:
        wait_for((target / "009.txt").exists)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    assert all(file.read_text() == CLEAN * 1500 for file in target.glob("*.txt"))
    (target / ".000.txt.0123abcd.tmp").touch()
    assert b" 0 up to date" not in bulk(source, target).stderr
    assert files_in(target) == dict.fromkeys(files_in(source), CLEAN * 1500)


def test_the_output_may_lie_in_the_input(tmp_path):
    tree(tmp_path, {"a.txt": TEXT, "week/a.txt": "Uh, mine.\n"})
    for _ in range(2):
        assert bulk(tmp_path, tmp_path / "clean").returncode == 0
    assert files_in(tmp_path / "clean") == {"a.txt": CLEAN, "week/a.txt": "Mine.\n"}
    assert_fails(bulk(tmp_path, tmp_path / "week"), 2, "holds transcripts of its own")
    assert_fails(bulk(tmp_path, tmp_path / "week/.."), 2, "OUT_DIR is IN_DIR")
    assert_fails(bulk(tmp_path, tmp_path / "clean", "--report", tmp_path / "a.txt"), 2, "would replace")
    assert_fails(bulk(tmp_path / "none", tmp_path / "clean"), 1, "no folder")


def test_no_input_is_overwritten_from_outside_or_through_a_link(tmp_path):
    inputs = {"a.txt": TEXT, "raw/a.txt": "Uh, mine.\n", "b.txt": TEXT, "c.txt": TEXT}
    source = tree(tmp_path / "raw", inputs)
    (tmp_path / "b.txt").symlink_to(source / "a.txt")
    (tmp_path / "c.txt").write_text(TEXT)
    (source / "d.txt").symlink_to(tmp_path / "c.txt")
    done = bulk(source, tmp_path)
    assert done.returncode == 1 and done.stderr.count(b"lies among the inputs") == 3
    assert files_in(source) == inputs | {"d.txt": TEXT} and (tmp_path / "a.txt").read_text() == CLEAN


def test_format_is_for_files_whose_name_tells_none(tmp_path):
    source = tree(tmp_path / "in", {"talk.en": TEXT, "a.srt": srt("Uh, hi."), "photo.jpg": b"\xff\xd8\xff"})
    assert bulk(source, tmp_path / "out", "--format", "text").returncode == 0
    assert files_in(tmp_path / "out") == {"talk.en": CLEAN, "a.srt": srt("Hi.")}


def test_a_terminal_gets_a_progress_bar(tmp_path):
    ours, theirs = pty.openpty()
    command = [*COMMAND, "bulk", "-l", "en", many(tmp_path / "in", 3), tmp_path / "out"]
    subprocess.run(command, stderr=theirs, check=True, env=os.environ | {"TQDM_NCOLS": "80", "TQDM_NROWS": "24"})
    assert b"0/3" in os.read(ours, 4096)


def test_a_cluster_finishes_though_a_worker_is_killed(tmp_path):
    from distributed import Client, LocalCluster

    source, target = many(tmp_path / "in", 60), tmp_path / "out"
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**settings, local_directory=tmp_path) as cluster, Client(cluster) as client:
        victim = min(client.run(os.getpid).values())
        command = [*COMMAND, "bulk", "-l", "en", "in", "out", "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE) as process:
            wait_for(lambda: len(list(target.glob("*.txt"))) >= 6)
            os.kill(victim, signal.SIGKILL)
            assert len(list(target.glob("*.txt"))) < 60
            assert b"60 cleaned" in process.communicate(timeout=300)[1] and process.returncode == 0
    assert files_in(target) == dict.fromkeys(files_in(source), CLEAN * 1500)
    shutil.rmtree(target)
    assert_fails(bulk(source, target, "--scheduler", "nonsense://127.0.0.1:1"), 1, "cannot reach")
