"""Runs a job on a Dask cluster. The scheduler gives the tasks of a worker that dies to another."""

import logging
from collections.abc import Callable, Iterator
from itertools import islice

from distributed import Client, KilledWorker, as_completed
from distributed.comm.addressing import get_address_host_port

from sltclean.bulk.job import Job, Outcome, Task
from sltclean.errors import SltcleanError

_CONNECTING, _WAITING_FOR_WORKERS = 10, 600  # seconds
_TASKS_A_THREAD = 4


def run_on_cluster(
    job: Job, tasks: Iterator[list[Task]], take: Callable[[list[Task], list[Outcome]], object], address: str
) -> None:
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        get_address_host_port(address)  # a client that fails on its address cannot be closed
        client = Client(address, timeout=_CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SltcleanError(f"cannot reach a Dask scheduler at {address} ({error}); check the address") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAITING_FOR_WORKERS)
            _run(client, job, tasks, take)
        except SltcleanError:
            raise
        except Exception as error:  # whatever a worker raises arrives here
            cure = "check that its workers run the same sltclean, then run this again to resume"
            raise SltcleanError(f"the cluster failed ({type(error).__name__}: {error}); {cure}") from None


def _run(
    client: Client, job: Job, tasks: Iterator[list[Task]], take: Callable[[list[Task], list[Outcome]], object]
) -> None:
    running = as_completed(loop=client.loop)
    groups: dict[object, list[Task]] = {}

    def top_up() -> None:
        room = _TASKS_A_THREAD * max(sum(client.nthreads().values()), 1) - len(groups)
        for group in islice(tasks, max(room, 0)):
            future = client.submit(job.run, tuple(group), pure=False)
            groups[future.key] = group
            running.add(future)

    top_up()
    for future in running:
        group = groups.pop(future.key)
        try:
            outcomes = future.result()
        except KilledWorker:
            problem = "killed several workers, perhaps for lack of memory; give them more, or split it"
            outcomes = [Outcome(task.path, "failed", error=f"{job.source / task.path} {problem}") for task in group]
        take(group, outcomes)
        top_up()
