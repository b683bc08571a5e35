"""One job over many files: on every core, in order, and in flat memory."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from calc.problem import Problem
from sessions import words
from sessions.archive.walk import is_other_toml, toml_files

Answer = TypeVar("Answer")

_WORTH_A_POOL = 100  # files: fewer are done before the workers have started
_BATCH = 25
_MOST_WORKERS = 8


def attempt(job: Callable[[Path], Answer], path: Path) -> Answer | Problem:
    """Nothing that one file does stops the others, not even a fault of ours."""
    try:
        return job(path)
    except Problem as problem:
        return problem.at(file=str(path))
    except Exception as error:
        return Problem("archive.fault", reason=repr(error)[:200]).at(file=str(path))


def over_files(
    job: Callable[[Path], Answer], paths: Iterable[Path]
) -> Iterator[tuple[Path, Answer | Problem]]:
    """Each path with its answer. The job and its answers must pickle, since workers may be spawned."""
    paths = iter(paths)
    first = list(islice(paths, _WORTH_A_POOL))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(first) < _WORTH_A_POOL or cores == 1:
        return in_turn(job, chain(first, paths))
    return _pooled(job, chain(first, paths), min(cores, _MOST_WORKERS))


def over_sessions(
    job: Callable[[Path], Answer], paths: list[Path]
) -> Iterator[tuple[Path, Answer | Problem]]:
    """The same over the files named and the sessions under the folders named, each read only once."""
    named = set(paths)
    for path, answer in over_files(job, toml_files(paths)):
        if not isinstance(answer, Problem) or path in named or not is_other_toml(path):
            yield path, answer


def in_turn(job: Callable[[Path], Answer], paths: Iterable[Path]) -> Iterator[tuple[Path, Answer | Problem]]:
    return ((path, attempt(job, path)) for path in paths)


def _pooled(
    job: Callable[[Path], Answer], paths: Iterator[Path], workers: int
) -> Iterator[tuple[Path, Answer | Problem]]:
    from concurrent.futures import Future, ProcessPoolExecutor

    try:
        pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(words.language(),))
    except (OSError, NotImplementedError):  # a system without semaphores
        yield from in_turn(job, paths)
        return
    waiting: deque[tuple[list[Path], Future[list[Answer | Problem]]]] = deque()
    try:
        while True:
            while len(waiting) < 3 * workers and (batch := list(islice(paths, _BATCH))):
                waiting.append((batch, pool.submit(_attempt_all, job, batch)))
            if not waiting:
                return
            batch, answers = waiting.popleft()
            yield from zip(batch, answers.result(), strict=True)
    finally:
        pool.shutdown(cancel_futures=True)


def _attempt_all(job: Callable[[Path], Answer], batch: list[Path]) -> list[Answer | Problem]:
    return [attempt(job, path) for path in batch]


def _start_worker(language: str) -> None:
    import gc
    import multiprocessing
    import signal
    import threading

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    words.use(language)
    gc.freeze()  # what is loaded stays, so no collection need look at it
    gc.set_threshold(50_000)  # a job makes many small objects and hardly a cycle
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer
    threading.Thread(target=end_with_parent, daemon=True).start()
