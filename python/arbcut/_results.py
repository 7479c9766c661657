"""The results. An attribute means what the JSON field of its name does, in the caller's nodes and edges."""

from __future__ import annotations

import html
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any, Optional

from . import _fields as f
from . import _numbers
from ._fields import Field, Record, each, optional
from ._networks import Memory, NewEdge


class Result(Record):
    dropped: Field[Optional[dict[str, int]]] = Field(f.as_is)

    @property
    def json(self) -> str:
        """What the command printed. verify takes it back."""
        return self._call.text

    @property
    def stats(self) -> Optional[dict[str, float]]:
        """The command's times and sizes, if stats=True was given."""
        return self._call.stats


class Trees(Record):
    """Arc-disjoint trees, as graphs and as lists of edges. With costs, dual proves them cheapest."""

    _summary: tuple[str, ...] = ("roots",)
    trees = Field(each(f.tree))
    arcs = Field(each(f.tree_arcs), "trees")
    roots = Field(f.roots, "trees")
    dual = Field(each(f.dual_set))


class Blocker(Record):
    """A loss that blocks. remove lists the edges that go alone, and fail maps nodes or groups to their edges."""

    _summary: tuple[str, ...] = ("value", "remove", "fail")
    value = Field(f.number)
    remove = Field(each(f.edge))
    removals = Field(each(f.removal), "remove")
    fail = Field(f.failures)
    sets = Field(each(f.node_set))


class ProfileRow(Blocker):
    """The lightest blocker for one k. In a profile, its sets are left empty."""

    _summary = ("k", "status", "value", "remove", "fail", "sets")
    k = Field(f.whole)
    status = Field(f.text)
    lower_bound = Field(f.number)
    error_bound = Field(f.number)
    top = Field(each(Blocker))
    more_ties = Field(f.truth)
    min_cost = Field(f.number)
    min_cost_after = Field(f.number)


class BlockResult(ProfileRow, Result):
    """The lightest blocker, with its proofs."""

    root = Field(f.node)
    protected = Field(each(f.tree))
    before = Field(optional(Trees))
    after = Field(optional(Trees))


class ProfileResult(Result):
    """The lightest blocker for each k, in rows."""

    _summary = ("rows",)
    rows = Field(each(ProfileRow))


class PackResult(Trees, Result):
    """Arc-disjoint trees, and the sets that prove there are no more."""

    _summary = ("k", "status", "root", "min_cost", "sets")
    k = Field(f.whole)
    root = Field(f.node)
    status = Field(f.text)
    sets = Field(each(f.node_set))
    min_cost = Field(f.number)
    depth_bound = Field(optional(f.whole))
    length_bound = Field(f.number)
    limits = Field(each(f.limit))
    short = Field(f.shortages)


class RoutesResult(Result):
    """The next hop of each node, in each tree, toward each destination."""

    _summary = ("status", "destinations", "routes")
    k = Field(f.whole)
    root = Field(f.node)
    status = Field(f.text)
    routes = Field(f.route_rows, "tables")
    destinations = Field(f.whole)
    pairs = Field(each(f.whole))
    hops: Field[dict[str, Any]] = Field(f.as_is)
    length: Field[Optional[dict[str, Any]]] = Field(f.as_is)

    @cached_property
    def short(self) -> dict[tuple[Any, Any], f.Shortage]:
        """The pairs of a node and a destination that have fewer routes than disjoint paths."""
        return {(node, f.node(self._call, table["destination"])): shortage for table in self._data.get("tables", ())
                for node, shortage in f.shortages(self._call, table.get("short")).items()}


class HardenResult(Result):
    """The cheapest edges to add."""

    _summary = ("k", "status", "value", "additions")
    k = Field(f.whole)
    root = Field(f.node)
    status = Field(f.text)
    value = Field(f.number)
    lower_bound = Field(f.number)
    error_bound = Field(f.number)
    loss = Field(each(f.ends))
    sets = Field(each(f.node_set))
    dual = Field(each(f.dual_set))

    @cached_property
    def add(self) -> list[tuple[Any, Any]]:
        """The new edges, once for each copy."""
        return [(new.source, new.target) for new in self.additions for _ in range(new.copies)]

    @cached_property
    def additions(self) -> list[f.Addition]:
        """The new edges with their prices."""
        call = self._call
        return [f.Addition(*f.ends(call, entry), call.candidates.key(position) if call.candidates else None,
                           Decimal(entry["price"]), entry["count"], each(f.node_set)(call, entry.get("mends")))
                for entry, position in zip(self._data["add"], self._positions())]

    def _positions(self) -> list[int]:
        """Return the position of each addition among the candidates. The command skips those with no copies."""
        positions = [entry.get("candidate", 0) for entry in self._data["add"]]
        offer, count = self._call.candidates, self._call.keywords.get("count")
        if count is None or not isinstance(offer, Memory) or not offer.has(count):
            return positions
        offered = [i for i, copies in enumerate(offer.column(count)) if Decimal(_numbers.spell(copies))]
        return [offered[position] for position in positions]

    @cached_property
    def repaired(self) -> Any:
        """A copy of the graph with the new edges, or None if there is no repair.

        A NetworkX graph becomes a multigraph only if a new edge is parallel to another.
        """
        if self.value is None:
            return None
        call, keywords = self._call, self._call.keywords
        edges: list[NewEdge] = []
        for new, position in zip(self.additions, self._positions()):
            row = dict(call.candidates.attributes(position)) if call.candidates else {}
            if "weight" in keywords:
                row.setdefault(keywords["weight"], keywords.get("default_weight", 1))
            if "count" in keywords:
                row[keywords["count"]] = new.copies
            edges += [(new.source, new.target, dict(row)) for _ in range(1 if "count" in keywords else new.copies)]
        return call.network.extended(edges)


class ReportResult(Result):
    """A page that works offline. A notebook shows it."""

    _summary = ("proved",)
    proved = Field(f.truth)

    @property
    def html(self) -> str:
        return self._call.page

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (f'<iframe title="arbcut report" srcdoc="{html.escape(self.html)}" '
                'style="width: 100%; height: 720px; border: 0"></iframe>')


class VerifyResult(Result):
    """What was and was not proved of a result that holds."""

    _summary = ("valid", "proved", "not_proved")
    valid = Field(f.truth)
    proved = Field(each(f.text))
    not_proved = Field(each(f.text))


class InfoResult(Result):
    """What was read."""

    _summary = ("format", "directed", "nodes", "edges", "strong_components", "attributes", "dropped")
    format = Field(f.text)
    directed = Field(f.truth)
    nodes = Field(f.whole)
    edges = Field(f.whole)
    loops = Field(f.whole)
    links = Field(f.whole)
    strong_components = Field(f.whole)
    largest_component = Field(f.whole)
    attributes = Field(each(f.as_is))
    numeric_attributes = Field(each(f.as_is))
    node_attributes = Field(each(f.as_is))
    numeric_node_attributes = Field(each(f.as_is))


def describe(network: Memory) -> dict[str, Any]:
    """Return the members of info's answer that the command cannot know, as it gets only the attributes in use."""
    def is_numeric(column: Iterable[Any]) -> bool:
        return {_numbers.is_number(value) for value in column if not _numbers.is_missing(value)} == {True}

    names, rows = network.attribute_names(), network.node_rows.values()
    node_names = list(dict.fromkeys(chain.from_iterable(rows)))
    return {
        "format": network.kind,
        "attributes": names,
        "numeric_attributes": [name for name in names if is_numeric(network.column(name))],
        "node_attributes": node_names,
        "numeric_node_attributes": [name for name in node_names if is_numeric(row.get(name) for row in rows)],
    }


class SolidResult(Result):
    """A basic tree, or an in-solid subset and its in-degree."""

    _summary = ("tree", "set", "in_degree")
    tree = Field(each(lambda call, pair: (f.node(call, pair[0]), f.node(call, pair[1]))))
    set = Field(optional(f.node_set))
    in_degree = Field(f.number)
    error_bound = Field(f.number)


class SubpartitionResult(Result):
    """Disjoint sets of nodes, and their value."""

    _summary = ("status", "value", "sets")
    status = Field(f.text)
    value = Field(f.number)
    sets = Field(each(f.node_set))
    dual = Field(lambda call, dual: {f.node(call, name): Decimal(y) for name, y in (dual or {}).items()})
    error_bound = Field(f.number)
