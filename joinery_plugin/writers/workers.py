"""Spreads the work on many parts over processes."""

import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

_Job = TypeVar("_Job")
_Done = TypeVar("_Done")
WORTH_SPREADING = 400
"""Different parts. Each process first takes seconds to load the CAD kernel."""
_JOBS_IN_A_BATCH = 20


@dataclass(frozen=True)
class Workers:
    """Without an executor, the work is done here."""

    executor: Executor | None = None
    is_borrowed: bool = True
    """Our own pool is killed whole, and would stumble over cancelled jobs."""

    def map(self, work: Callable[[_Job], _Done], jobs: Sequence[_Job]) -> Iterator[_Done]:
        """In the order of the jobs. What has not started is cancelled when the caller stops reading."""
        if self.executor is None:
            yield from map(work, jobs)
            return
        starts = range(0, len(jobs), _JOBS_IN_A_BATCH)
        pending = [self.executor.submit(_batch, work, jobs[start : start + _JOBS_IN_A_BATCH]) for start in starts][::-1]
        try:
            while pending:
                yield from pending.pop().result()
        finally:
            for future in pending if self.is_borrowed else ():
                future.cancel()


def _batch(work: Callable[[_Job], _Done], jobs: Sequence[_Job]) -> list[_Done]:
    return list(map(work, jobs))


@contextmanager
def workers_for(job_count: int, executor: Executor | None) -> Iterator[Workers]:
    """The caller's executor, or a pool on all cores where the work is worth it."""
    if executor is not None or job_count < WORTH_SPREADING:
        yield Workers(executor)
        return
    # Unlike the standard pool, loky's does not run the user's script again in each process.
    from loky import ProcessPoolExecutor, cpu_count

    if cpu_count() < 2:
        yield Workers()
        return
    pool = ProcessPoolExecutor(cpu_count(), initializer=_leave_interrupts_to_parent, env={"OMP_NUM_THREADS": "1"})
    try:
        yield Workers(pool, is_borrowed=False)
    finally:
        pool.shutdown(kill_workers=True)


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
