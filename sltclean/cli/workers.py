"""`-j`: batches go to worker processes, and their answers are written in order, as soon as they are ready."""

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

from sltclean.errors import SltcleanError
from sltclean.text.reading import Batch

_answer: Callable[[Batch], bytes]


def _start_worker(answer: Callable[[Batch], bytes]) -> None:
    global _answer
    _answer = answer
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        wait([parent.sentinel])
        os._exit(1)


def _answer_batch(batch: Batch) -> bytes:
    return _answer(batch)


def answer_in_parallel(
    answer: Callable[[Batch], bytes], batches: Iterable[Batch], write: Callable[[Batch, bytes], None], processes: int
) -> None:
    # On Linux, forked workers share the loaded model. The queue's bound keeps memory flat.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pending: Queue[tuple[Batch, Future[bytes]] | BaseException | None] = Queue(2 * processes)
    pool = ProcessPoolExecutor(processes, context, _start_worker, (answer,))

    def feed() -> None:
        """Reading blocks on a live pipe, so it has a thread of its own."""
        try:
            for batch in batches:
                pending.put((batch, pool.submit(_answer_batch, batch)))
            pending.put(None)
        except BaseException as error:
            pending.put(error)

    try:
        pool.submit(int).result()  # fork before there is a second thread
        threading.Thread(target=feed, daemon=True).start()
        while (item := pending.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            write(item[0], item[1].result())
    except BrokenProcessPool:
        raise SltcleanError("a worker process was killed, perhaps for lack of memory; try a lower -j") from None
    finally:
        pool.shutdown(cancel_futures=True)
