"""`-j`: tasks go to worker processes, and their answers come back in order, as soon as they are ready."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import wait
from queue import Queue
from typing import Any, TypeVar

from sltclean.errors import SltcleanError

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
_answer: Callable[[Any], Any]


def _start_worker(answer: Callable[[Any], Any]) -> None:
    global _answer
    _answer = answer
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        wait([parent.sentinel])
        os._exit(1)


def _answer_task(task: Any) -> Any:
    return _answer(task)


def answer_in_parallel(
    answer: Callable[[_Task], _Answer],
    tasks: Iterable[_Task],
    take: Callable[[_Task, _Answer], object],
    processes: int,
    ahead: int = 2,
) -> None:
    """Each process may be `ahead` tasks beyond the oldest unanswered one. That bound keeps memory flat."""
    # On Linux, forked workers share the loaded model.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pending: Queue[tuple[_Task, Future[_Answer]] | BaseException | None] = Queue(ahead * processes)
    pool = ProcessPoolExecutor(processes, context, _start_worker, (answer,))

    def feed() -> None:
        """Reading blocks on a live pipe, so it has a thread of its own."""
        try:
            for task in tasks:
                pending.put((task, pool.submit(_answer_task, task)))
            pending.put(None)
        except BaseException as error:
            pending.put(error)

    try:
        pool.submit(int).result()  # fork before there is a second thread
        threading.Thread(target=feed, daemon=True).start()
        while (item := pending.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            take(item[0], item[1].result())
    except BrokenProcessPool:
        raise SltcleanError("a worker process was killed, perhaps for lack of memory; try a lower -j") from None
    finally:
        pool.shutdown(cancel_futures=True)
