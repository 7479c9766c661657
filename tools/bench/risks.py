"""Block k trees by shared-risk groups and single arcs, with a MILP in HiGHS.

usage: risks.py FILE K SECONDS ROOT

FILE has the columns source, target, weight and risk, and a group weighs 1.
An empty ROOT means any.
Prints the best value, the lower bound and the seconds that HiGHS took.
"""
import csv
import math
import sys
import time
from typing import Hashable

from scipy.optimize import Bounds, LinearConstraint, milp  # type: ignore
from scipy.sparse import dok_array  # type: ignore

Row = tuple[dict[Hashable, int], float]  # the sum is at least the number


def model(arcs: list[dict[str, str]], k: int, root: str) -> tuple[dict[Hashable, float], list[Row]]:
    """Return the prices of the variables that have one, and the rows."""
    nodes = sorted({arc[end] for arc in arcs for end in ("source", "target")})
    members = range(1 if root else k + 1)
    prices: dict[Hashable, float] = {}
    rows: list[Row] = []
    for a, arc in enumerate(arcs):
        ways: list[Hashable] = [("group", name) for name in arc["risk"].split(";") if name]
        prices.update({way: 1 for way in ways})
        if arc["weight"] != "inf":
            prices["alone", a] = float(arc["weight"])
            ways.append(("alone", a))
        for i in members:  # an arc that enters a member stays or is lost
            ends: dict[Hashable, int] = {(i, arc["source"]): 1, (i, arc["target"]): -1}
            rows.append(({("stays", a): 1, **dict.fromkeys(ways, 1), **ends}, 0))
    stay: dict[Hashable, int] = {("stays", a): -1 for a in range(len(arcs))}
    for i in members:
        inside: dict[Hashable, int] = {(i, v): 1 for v in nodes}
        rows.append(({**inside, ("used", i): -1}, 0))
        rows.append(({("used", i): 1}, 1) if i < 2 else ({("used", i - 1): 1, ("used", i): -1}, 0))
        stay["used", i] = k
    rows.extend(({(i, v): -1 for i in members}, 0 if v == root else -1) for v in nodes)
    rows.append((stay, 1 if root else k + 1))
    return prices, rows


def main() -> None:
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        arcs = list(csv.DictReader(file))
    prices, rows = model(arcs, int(sys.argv[2]), sys.argv[4])
    column = {name: j for j, name in enumerate(dict.fromkeys(name for terms, _ in rows for name in terms))}
    matrix = dok_array((len(rows), len(column)))
    for i, (terms, _) in enumerate(rows):
        for name, coefficient in terms.items():
            matrix[i, column[name]] = coefficient
    start = time.perf_counter()
    result = milp(
        [prices.get(name, 0) for name in column], integrality=1, bounds=Bounds(0, 1),
        constraints=LinearConstraint(matrix.tocsr(), [need for _, need in rows], math.inf),
        options={"time_limit": float(sys.argv[3]), "mip_rel_gap": 0})
    value = math.inf if result.fun is None else round(result.fun, 6)
    print(f"{value:g} {value if result.status == 0 else 0:g} {time.perf_counter() - start}")


if __name__ == "__main__":
    main()
