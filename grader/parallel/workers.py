"""Who does the work on a class: this process, this machine's cores, or a Dask cluster.

A task is a function of the exam and of one batch, and touches nothing else. So its result is the same wherever it ran,
and whatever a worker fails to bring back is done here.
"""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

from grader.errors import Place, Problem, fault, shorten
from grader.exam.exam import Exam
from grader.extras import require
from grader.parallel.packed_exam import PackedExam

T = TypeVar("T")
R = TypeVar("R")
Task = Callable[[Exam, T], R]
Progress = Callable[[Sequence[Any]], Iterable[Any]]
_PATIENCE = 10  # seconds, for a scheduler to answer, or to have a worker again
_CODE = (".py", ".toml", ".json", ".html", ".css", ".typ")
_opened: dict[tuple[str, str], Exam] = {}  # in a worker


def batches(items: Sequence[T], size: int) -> Iterator[Sequence[T]]:
    return (items[start : start + size] for start in range(0, len(items), size))


class Workers:
    """This process alone."""

    is_this_machine = True

    def __init__(self) -> None:
        self.notes: list[Problem] = []

    def run(self, task: Task[T, R], exam: Exam, work: Iterable[T]) -> Iterator[R]:
        """In order. `task` is a function at the top of its module."""
        return (task(exam, batch) for batch in work)


class _OtherProcesses(Workers):
    def __init__(self, name: str, count: int) -> None:
        super().__init__()
        self.place, self.count = Place(name), count

    def _starter(self, packed: PackedExam) -> Callable[..., Any]:
        """What gives a future, for a task and a batch."""
        raise NotImplementedError

    def _result(self, future: Any) -> Any:
        return future.result()

    def run(self, task: Task[T, R], exam: Exam, work: Iterable[T]) -> Iterator[R]:
        start = cache(lambda: self._starter(PackedExam.of(exam)))
        under_way: deque[tuple[T, Any]] = deque()
        for batch in work:
            under_way.append((batch, self._attempt(lambda: start()(task, batch))))  # noqa: B023
            if len(under_way) > 2 * self.count:
                yield self._finish(task, exam, *under_way.popleft())
        while under_way:
            yield self._finish(task, exam, *under_way.popleft())

    def _finish(self, task: Task[T, R], exam: Exam, batch: T, future: Any) -> R:
        result: R | None = self._attempt(lambda: self._result(future))
        return task(exam, batch) if result is None else result

    def _attempt(self, step: Callable[[], Any]) -> Any:
        """A fault of the exam's own comes up again here, with its message."""
        if not self.notes:  # after one failure, the rest is done here
            try:
                return step()
            except Exception as error:
                reason = shorten(" ".join(str(error).split()) or type(error).__name__, 200).rstrip(".")
                self.notes.append(Problem(self.place, f"This process did what the workers could not: {reason}."))
        return None


class _Cores(_OtherProcesses):
    def __init__(self, count: int, stack: ExitStack) -> None:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        super().__init__("--jobs", count)
        self.pool = ProcessPoolExecutor(count, get_context("spawn"), _follow_parent)
        stack.callback(self._dismiss)

    def _dismiss(self) -> None:
        """At once: after Ctrl+C, nobody waits for a batch. The pool has no public way to do so before Python 3.14."""
        for process in list((self.pool._processes or {}).values()):
            process.kill()
        # Or it would wait for ever for the end of a result that was being sent.
        cast(Any, self.pool)._result_queue._writer.close()
        self.pool.shutdown(cancel_futures=True)

    def _starter(self, packed: PackedExam) -> Callable[..., Any]:
        def start(task: Task[T, R], batch: T) -> Any:
            with _ctrl_c_held_back():  # a worker inherits that, so it prints no traceback while it loads
                return self.pool.submit(_in_worker, packed, _code(), task, batch)

        return start

    def _result(self, future: Any) -> Any:
        """The pool itself would wait for ever for the rest of a result whose sender was killed."""
        from concurrent.futures import wait

        while not wait([future], timeout=1).done:
            if not all(process.is_alive() for process in list(self.pool._processes.values())):
                raise RuntimeError("A worker was stopped")
        return future.result()


class _Cluster(_OtherProcesses):
    is_this_machine = False

    def __init__(self, address: str, stack: ExitStack) -> None:
        require("cluster", Place("--scheduler"), "A Dask cluster")
        from distributed import Client

        try:
            self.client: Any = stack.enter_context(Client(address, timeout=_PATIENCE, set_as_default=False))
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            message = (
                f"No Dask scheduler answers here ({shorten(str(error), 100)}). An address is like tcp://host:8786."
            )
            raise fault(Place(address), message) from None
        super().__init__(address, max(2, sum(self.client.nthreads().values())))

    def _starter(self, packed: PackedExam) -> Callable[..., Any]:
        # As a task's result, the exam is sent once, and made again if the worker that holds it dies.
        sent = self.client.submit(PackedExam, packed.path, packed.files, pure=False)
        return lambda task, batch: self.client.submit(_in_worker, sent, _code(), task, batch, pure=False)

    def _result(self, future: Any) -> Any:
        while True:
            try:
                return future.result(timeout=_PATIENCE)
            except TimeoutError:
                if future.done() or not self.client.nthreads():
                    raise RuntimeError("The cluster has no worker") from None


@contextmanager
def start_workers(jobs: int = 1, scheduler: str | None = None) -> Iterator[Workers]:
    """With `jobs` at 0, a process for each core. Raises `InputError`."""
    count = jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1
    with ExitStack() as stack:
        yield _Cluster(scheduler, stack) if scheduler else _Cores(count, stack) if count > 1 else Workers()


@cache
def _code() -> str:
    """A digest of this package's code and data. A version's number stays the same while they change."""
    package, digest = Path(__file__).parents[1], sha256()
    names = (path.relative_to(package) for path in package.rglob("*") if path.suffix in _CODE)
    for name in sorted(name.as_posix() for name in names if name.parts[0] != "bank"):  # exercises travel with the exam
        content = (package / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name} {len(content)} ".encode() + content)
    return digest.hexdigest()[:16]


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow_parent() -> None:
    """It deals with Ctrl+C, and if it is killed, no worker is left behind."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow, daemon=True).start()


def _in_worker(packed: PackedExam, code: str, task: Task[T, R], batch: T) -> R:
    if code != _code():
        raise fault(Place("A worker"), "Its exercise-grader has other code than this one. Install the same on both.")
    if not (exam := _opened.get(key := (str(packed.path), packed.digest))):
        _opened.clear()
        exam = _opened[key] = packed.open()
    with exam.snapshot.in_use():
        return task(exam, batch)
