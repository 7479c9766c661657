"""One timed run of NetworkX, or of arbcut's Python package on the same graph.

    networkx_runs.py PACKAGE_DIRECTORY JOB WHO ARGUMENT...

WHO is arbcut or networkx. It prints a value and the seconds that the call took.
"""

from __future__ import annotations

import csv
import math
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import networkx as nx

sys.path.insert(0, sys.argv[1])
import arbcut  # noqa: E402

T = TypeVar("T")


def timed(call: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def read(path: str, graph: Any) -> Any:
    """Read a CSV of edges with whole weights, and merge the parallel ones."""
    with open(path, newline="") as file:
        for row in csv.DictReader(file):
            u, v = list(row.values())[:2]
            before = graph.get_edge_data(u, v, {"weight": 0})["weight"]
            graph.add_edge(u, v, weight=before + int(row.get("weight", 1)))
    return graph


def cut(who: str, path: str) -> tuple[object, float]:
    graph = read(path, nx.Graph())
    if who == "networkx":
        return timed(lambda: nx.stoer_wagner(graph)[0])
    result, seconds = timed(lambda: arbcut.block(graph, 1, weight="weight"))
    arbcut.verify(graph, result)
    return result.value, seconds


def backbone(nodes: int, seed: int) -> tuple[Any, list[tuple[float, float]]]:
    """Place sites at random, and join each to the nearest earlier one; every fifth also to the next nearest."""
    rng = random.Random(seed)
    places = [(1000 * rng.random(), 1000 * rng.random()) for _ in range(nodes)]
    graph = nx.empty_graph(nodes)
    for v in range(1, nodes):
        nearest = sorted(range(v), key=lambda u: math.dist(places[u], places[v]))
        graph.add_edges_from((u, v) for u in nearest[:1 if v % 5 else 2])
    return graph, places


def augment(who: str, nodes: str, seed: str, connectivity: str, prices: str) -> tuple[object, float]:
    graph, places = backbone(int(nodes), int(seed))
    offers = None
    if prices == "distance":
        offers = [(u, v, math.ceil(math.dist(places[u], places[v]))) for u, v in nx.non_edges(graph)]
    if who == "networkx":
        added, seconds = timed(lambda: list(nx.k_edge_augmentation(graph, int(connectivity), avail=offers)))
        return sum(math.ceil(math.dist(places[u], places[v])) if offers else 1 for u, v in added), seconds
    result, seconds = timed(lambda: arbcut.harden(graph, 1, survive=int(connectivity) - 1, candidates=offers,
                                                  price="km" if offers else None))
    if result.status != "optimal":
        sys.exit(f"the status is {result.status}")
    arbcut.verify(graph, result)
    return result.value, seconds


def small_call(who: str) -> tuple[object, float]:
    """Return the edges of a small graph, and the median time of a whole call on it."""
    graph = nx.grid_2d_graph(5, 5)
    call = partial(arbcut.block, graph, 2, root=(0, 0))
    return graph.number_of_edges(), statistics.median(timed(call)[1] for _ in range(51))


def large_call(who: str, path: str, kind: str, command: str) -> tuple[object, float]:
    """Return the edges of a graph, and the time that a call with its answer takes beyond the command's own."""
    graph = read(path, getattr(nx, kind)())

    def call() -> Any:
        if command == "block":
            blocker = arbcut.block(graph, 1, root="0", weight="weight", stats=True)
            return blocker.stats, blocker.remove, blocker.sets
        packed = arbcut.pack(graph, 2, root="0", quick=True, stats=True)
        return packed.stats, packed.trees

    answer, seconds = timed(call)
    return graph.number_of_edges(), seconds - answer[0]["total_seconds"]


JOBS: dict[str, Callable[..., tuple[object, float]]] = {
    "cut": cut, "augment": augment, "small-call": small_call, "large-call": large_call,
}

if __name__ == "__main__":
    nx.stoer_wagner(nx.cycle_graph(3))  # NetworkX imports pandas and SciPy on first use, which is not to be timed.
    print(*JOBS[sys.argv[2]](*sys.argv[3:]))
