"""Work spread over the machine's cores, with results in the order of the input."""

import signal
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from itertools import chain, islice
from typing import Any, Generic, Self, TypeVar

from svtools.core.errors import SvtoolsError
from svtools.system import STOPPING, cores, has_one_thread, start_method

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_threads(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map in a thread pool. This pays for array work, during which NumPy releases the GIL."""
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(min(cores(), 4))
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)


def in_background(work: Callable[[Item], None], items: Iterable[Item]) -> None:
    """Process items in order in a thread, while the caller prepares up to two more."""
    from concurrent.futures import Future, ThreadPoolExecutor, wait

    pool = ThreadPoolExecutor(1)
    pending: deque[Future[None]] = deque()
    try:
        for item in items:
            if len(pending) > 1:
                pending.popleft().result()
            pending.append(pool.submit(work, item))
        for future in pending:
            future.result()
    except Exception:
        wait(pending)
        raise
    finally:
        # After a signal, the thread may be stuck at a pipe that nobody reads.
        pool.shutdown(wait=False, cancel_futures=True)


def together(first: Callable[[], Item], second: Callable[[], Result]) -> tuple[Item, Result]:
    jobs: list[Callable[[], Any]] = [first, second]
    one, other = in_threads(lambda job: job(), jobs)
    return one, other


class Worker(Generic[Item, Result]):
    """A process that works on one item at a time, and ends with this one.

    The standard pools share one pipe, and hang if a worker is killed while writing to it. This has
    a pipe of its own, so a death on either side is seen at once as the end of the pipe.

    A forked worker inherits `work`. On Windows and macOS the worker is spawned, so `work` must be
    picklable, as the items and results must be everywhere.
    """

    def __init__(
        self,
        work: Callable[[Item], Result],
        others: Sequence["Worker[Item, Result]"] = (),
        remedy: str = "try a shorter list",
    ) -> None:
        import multiprocessing

        self._remedy = remedy
        context: Any = multiprocessing.get_context(start_method())
        self._pipe, other_end = context.Pipe()
        is_forked = start_method() == "fork"
        inherited = [worker._pipe for worker in [*others, self]]
        self._process = context.Process(
            target=_serve, args=(other_end, work, inherited) if is_forked else (other_end,)
        )
        self._process.daemon = True
        self._process.start()
        other_end.close()
        if not is_forked:
            # Sent now, so that its libraries are imported once Ctrl-C can end the worker quietly.
            with suppress(OSError):
                self._pipe.send(work)

    def start(self, item: Item) -> None:
        with suppress(OSError):  # A dead worker is reported when its result is due.
            self._pipe.send(item)

    def is_done(self) -> bool:
        return bool(self._pipe.poll())

    def result(self) -> Result:
        result: Result
        try:
            result, error, warned = self._pipe.recv()
        except (EOFError, OSError):
            raise SvtoolsError(
                f"a worker process died, perhaps for lack of memory; {self._remedy}"
            ) from None
        for warning in warned:
            warnings.warn(warning, stacklevel=2)
        if error:
            raise error
        return result

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.join()


def _can_fork() -> bool:
    """A fork is safe only in a process with one thread, and a worker cannot have workers."""
    import multiprocessing

    is_worker = multiprocessing.current_process().daemon
    return start_method() == "fork" and not is_worker and has_one_thread()


def beside(forked: Callable[[], Item], here: Callable[[], Result]) -> tuple[Item, Result]:
    """Run two jobs that hold the GIL: at once if a worker can be forked, and otherwise in turn."""
    if cores() < 2 or not _can_fork():
        return forked(), here()
    with Worker[None, Item](lambda _: forked()) as worker:
        worker.start(None)
        result = here()
        return worker.result(), result


def in_processes(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int | None = None
) -> Iterator[Result]:
    """Map in worker processes. At most one item for each worker is in memory at a time."""
    jobs, items = jobs or cores(), iter(items)
    head = list(islice(items, 2 if jobs > 1 else 0))
    if len(head) < 2:
        yield from map(work, chain(head, items))
        return
    busy: deque[Worker[Item, Result]] = deque()
    with ExitStack() as workers:
        for item in chain(head, items):
            finished = []
            if len(busy) < jobs:
                worker = workers.enter_context(
                    Worker(work, busy, "try --jobs 1, or a shorter list")
                )
            else:
                finished = [(worker := busy.popleft()).result()]
            worker.start(item)
            busy.append(worker)
            yield from finished
        yield from (worker.result() for worker in busy)


def _serve(pipe: Any, work: Any = None, inherited: Sequence[Any] = ()) -> None:
    for number in STOPPING:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    for other in inherited:
        other.close()
    with suppress(EOFError, OSError):
        work = pipe.recv() if work is None else work
        while True:
            item = pipe.recv()
            outcome: tuple[Any, Exception | None]
            # A spawned worker does not know how its parent shows warnings, so they are sent there.
            with warnings.catch_warnings(record=True) as warned:
                try:
                    outcome = work(item), None
                except Exception as error:
                    outcome = None, error
            pipe.send((*outcome, [warning.message for warning in warned]))


def once(make: Callable[[], Result]) -> Callable[[], Result]:
    """Call `make` on first use and keep its result. Other threads wait for that one call."""
    from threading import Lock

    lock, made, waiting = Lock(), list[Result](), [make]

    def result() -> Result:
        with lock:
            if not made:
                made.append(waiting[0]())
                waiting.clear()  # It may hold much memory.
        return made[0]

    return result
