"""Seeded batches in a fixed order, so that one seed gives one result on any number of cores."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import numpy as np

T = TypeVar("T")


def batches(
    draw: Callable[[np.random.Generator, int], T], sizes: Iterable[int], seed: int, workers: int
) -> Iterator[T]:
    """numpy lets go of the interpreter while it draws and sorts, so threads serve."""
    jobs = ((np.random.default_rng([seed, number]), size) for number, size in enumerate(sizes))
    if workers == 1:
        yield from (draw(*job) for job in jobs)
        return
    with ThreadPoolExecutor(workers) as pool:
        running: deque[Future[T]] = deque()
        for job in jobs:
            running.append(pool.submit(draw, *job))
            if len(running) == workers:
                yield running.popleft().result()
        yield from (future.result() for future in running)


def growing_sizes(total: int, first: int, most: int) -> Iterator[int]:
    """Small at first, so that a plot of the convergence has a beginning."""
    done = 0
    while done < total:
        size = min(max(first, done // 4), most, total - done)
        done += size
        yield size
