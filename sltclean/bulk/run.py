"""Hands a folder's files to the workers, and keeps the books."""

import gc
from collections.abc import Iterator
from contextlib import ExitStack, closing
from pathlib import Path

from sltclean.bulk.folders import Folders
from sltclean.bulk.job import Job, Outcome, Task
from sltclean.bulk.report import Report, Summary
from sltclean.bulk.state import State
from sltclean.errors import OptionError, needs_extra
from sltclean.parallel import answer_in_parallel
from sltclean.text.writing import replacing_file

# Small files go to a worker a few at a time, which saves messages and loses little when a run is killed.
_FILES_AT_ONCE, _BYTES_AT_ONCE = 4, 100_000
_TASKS_AHEAD = 32


class Listener:
    def found(self, files: int) -> None:
        pass

    def finished(self, outcome: Outcome) -> None:
        pass


def run_bulk(job: Job, processes: int, scheduler: str | None, report_file: Path | None, listener: Listener) -> Summary:
    if scheduler:
        needs_extra("cluster", "--scheduler", "distributed")
    folders, summary = Folders(job), Summary()
    if report_file:
        _check_report(report_file, job, folders)
    listener.found(folders.count)
    with ExitStack() as stack:
        state = stack.enter_context(closing(State(job.target)))
        stack.callback(folders.remove_drafts)
        report = Report(stack.enter_context(replacing_file(report_file))) if report_file else None

        def take(_: list[Task], outcomes: list[Outcome]) -> None:
            state.record(outcomes)
            for outcome in outcomes:
                summary.add(outcome)
                listener.finished(outcome)
                if report:
                    report.add(outcome)

        tasks = _tasks(job, folders, state)
        job.load()
        gc.freeze()
        if scheduler:
            from sltclean.bulk.cluster import run_on_cluster

            run_on_cluster(job, tasks, take, scheduler)
        elif min(processes, folders.count) > 1:
            answer_in_parallel(job.run, tasks, take, min(processes, folders.count), _TASKS_AHEAD)
        else:
            for group in tasks:
                take(group, job.run(group))
        if report:
            report.finish(summary)
    return summary


def _check_report(file: Path, job: Job, folders: Folders) -> None:
    real = file.resolve()
    is_output = real.is_relative_to(job.target) and (job.source / real.relative_to(job.target)).exists()
    if is_output or (file.is_file() and folders.is_input(file) and not Report.is_one(file)):
        raise OptionError(f"the report would replace {file}; name another file")


def _tasks(job: Job, folders: Folders, state: State) -> Iterator[list[Task]]:
    group: list[Task] = []
    size = 0
    for found in folders.files():
        path, own_size, problem = found
        wanted = own_size is not None and job.wants(path)
        if wanted and folders.is_input(job.target / path):
            problem = f"{job.target / path} lies among the inputs, and is not written; name another OUT_DIR"
        group.append(Task(path, found.passed_over, state.earlier(path) if wanted else None, problem))
        size += own_size or 0
        if len(group) == _FILES_AT_ONCE or size >= _BYTES_AT_ONCE:
            yield group
            group, size = [], 0
    if group:
        yield group
