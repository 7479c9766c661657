"""Find the shortest links that give a network k trees from a root, with a MILP in HiGHS.

usage: repair.py FILE K SECONDS

FILE is GraphML with a Latitude and a Longitude for each node. There is a variable for
each pair, and a row for each cut that a solution so far has left with under k links.
Prints the best value, the lower bound and the seconds that HiGHS took.
"""
import itertools
import math
import sys
import time
from typing import Any

import networkx as nx  # type: ignore
from scipy.optimize import Bounds, LinearConstraint, milp  # type: ignore
from scipy.sparse import csr_array  # type: ignore


def kilometres(a: dict[str, float], b: dict[str, float]) -> int:
    north, south = math.radians(a["Latitude"]), math.radians(b["Latitude"])
    east = math.radians(a["Longitude"] - b["Longitude"])
    x = math.sin((north - south) / 2) ** 2 + math.cos(north) * math.cos(south) * math.sin(east / 2) ** 2
    return max(round(2 * 6371 * math.asin(math.sqrt(x))), 1)


def weak_sets(network: Any, added: dict[tuple[str, str], int], k: int) -> list[set[str]]:
    """Return the sides of the cuts in a Gomory-Hu tree that under k links cross."""
    graph = nx.empty_graph(network)
    for (u, v), count in itertools.chain(((ends, 1) for ends in network.edges()), added.items()):
        if u != v and count > 0:
            graph.add_edge(u, v, capacity=count + graph.get_edge_data(u, v, {"capacity": 0})["capacity"])
    tree = nx.gomory_hu_tree(graph)
    return [nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
            for u, v, links in tree.edges(data="weight") if links < k]


def main() -> None:
    network, k, limit = nx.read_graphml(sys.argv[1], force_multigraph=True), int(sys.argv[2]), float(sys.argv[3])
    pairs = list(itertools.combinations(network, 2))
    prices = [kilometres(network.nodes[u], network.nodes[v]) for u, v in pairs]
    rows: list[list[bool]] = []
    needs: list[int] = []
    value, seconds = 0, 0.0
    sets = [{v} for v in network if network.degree(v) < k] + weak_sets(network, {}, k)
    while sets:
        rows += [[(u in side) != (v in side) for u, v in pairs] for side in sets]
        needs += [k - nx.cut_size(network, side) for side in sets]
        constraints = LinearConstraint(csr_array(rows, dtype=float), needs, math.inf)
        start = time.perf_counter()
        result = milp(prices, integrality=1, bounds=Bounds(0, k), constraints=constraints,
                      options={"time_limit": max(limit - seconds, 0), "mip_rel_gap": 0})
        seconds += time.perf_counter() - start
        if result.status != 0:
            print("inf", value, seconds)
            return
        value = round(result.fun)
        sets = weak_sets(network, {pair: round(x) for pair, x in zip(pairs, result.x)}, k)
    print(value, value, seconds)


if __name__ == "__main__":
    main()
