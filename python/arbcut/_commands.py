"""One function for each command. A keyword is the flag of that name, with _ for -."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, SupportsFloat, TypedDict, Union

from . import _results as results
from ._call import Call
from ._errors import ArbcutError
from ._keywords import ATTRIBUTES, ENDS
from ._networks import Memory, file_path

if TYPE_CHECKING:
    from typing_extensions import Unpack

Path = Union[str, "os.PathLike[str]"]
Graph = Union[Path, Iterable[Any]]  # A NetworkX graph and a pandas table are iterable too.
Number = Union[SupportsFloat, Decimal]
Weights = Union[Mapping[Any, Number], Path]


class Running(TypedDict, total=False):
    time_limit: float | timedelta | str | None
    threads: int | None
    stats: bool


class Common(Running, total=False):
    """The keywords that say how to take the graph, and how to run."""

    weight: Hashable
    default_weight: Number | None
    count: Hashable
    reverse: bool
    largest_scc: bool
    core: int | None
    directed: bool | None
    undirected: bool | None
    source: Hashable
    target: Hashable
    from_: Hashable
    to: Hashable
    format: str | None
    encoding: str | None
    sheet: str | int | None
    header: bool | None
    no_header: bool | None
    delimiter: str | None
    decimal: str | None


class Costing(Common, total=False):
    cost: Hashable
    fail: Literal["links", "arcs", "nodes"] | None


class Blocking(Costing, total=False):
    """The keywords that say what fails, and which blockers to find."""

    top: int | None
    distinct: bool
    terminals: Iterable[Hashable] | None
    node_weight: Hashable | Mapping[Any, Number]
    node_weights: Weights | None
    risk: Hashable
    risk_weights: Weights | None
    method: Literal["fast", "paper"] | None


def block(graph: Graph, k: int, *, root: Hashable = None, dot: Path | None = None,
          **options: Unpack[Blocking]) -> results.BlockResult:
    """Find the lightest loss that leaves fewer than k arc-disjoint spanning trees.

    graph is a NetworkX graph, a pandas table of edges, a list of edges or a path.
    Without a root, each tree may have any. The most used options are:

    weight        the attribute with an edge's price of removal; inf protects it
    cost          the attribute with its price of use: only the cheapest trees count
    top           list so many blockers; with distinct=True, ones that share nothing
    terminals     with a root, the only nodes that matter
    fail="nodes"  nodes fail, for their node_weight: an attribute or a dict
    risk          the attribute with an edge's shared-risk groups, weighed by risk_weights
    time_limit    stop after so many seconds, with the best answer so far, as Ctrl-C does
    """
    return results.BlockResult(Call("block", graph, dict(options, k=k, root=root, dot=dot)).run())


def pack(graph: Graph, k: int | None = None, *, root: Hashable = None, partial: bool = False, length: Hashable = None,
         quick: bool = False, dot: Path | None = None, **options: Unpack[Costing]) -> results.PackResult:
    """Find k arc-disjoint spanning trees, or as many as exist.

    Their paths are short in hops, or in the attribute length, unless quick is set.
    With cost they are the cheapest, and with reverse they point toward the root.
    With partial they need not span: each node lies in as many as it has disjoint paths.
    """
    keywords = dict(options, k=k, root=root, partial=partial, length=length, quick=quick, dot=dot)
    return results.PackResult(Call("pack", graph, keywords).run())


def routes(graph: Graph, k: int | None = None, *, root: Hashable = None, length: Hashable = None, quick: bool = False,
           **options: Unpack[Common]) -> results.RoutesResult:
    """Find disjoint backup routes, at most k, from every node to every other, or only to root."""
    return results.RoutesResult(Call("routes", graph, dict(options, k=k, root=root, length=length, quick=quick)).run())


def harden(graph: Graph, k: int, *, root: Hashable = None, survive: int | None = None, candidates: Graph | None = None,
           price: Hashable = None, fail: Literal["links", "arcs"] | None = None, output: Path | None = None,
           **options: Unpack[Common]) -> results.HardenResult:
    """Find the cheapest edges to add, so that k trees survive the loss of so many edges.

    Any two nodes may be joined at price 1, or with price="distance" at their distance
    in kilometres. With candidates, a graph of any kind, only its edges may be added,
    and price names their attribute. output is a file for the repaired network.
    """
    keywords = dict(options, k=k, root=root, survive=survive, candidates=candidates, price=price, fail=fail,
                    output=output)
    return results.HardenResult(Call("harden", graph, keywords).run())


def profile(graph: Graph, k: int | None = None, *, root: Hashable = None,
            **options: Unpack[Blocking]) -> results.ProfileResult:
    """Answer block for each number of trees, from 1 to the most that exist, or to k."""
    call = Call("profile", graph, dict(options, k=k, root=root)).run()
    return results.ProfileResult(call, call.data["profiles"][0])


def report(graph: Graph, k: int | None = None, *, root: Hashable = None, survive: int | None = None,
           candidates: Graph | None = None, price: Hashable = None, output: Path | None = None,
           **options: Unpack[Blocking]) -> results.ReportResult:
    """Make a page that shows the weak places on the network, and opens at k trees.

    A notebook shows the result. output is a file to write the page to. survive,
    candidates and price are those of harden, for the repair that the page draws.
    """
    keywords = dict(options, k=k, root=root, survive=survive, candidates=candidates, price=price, output=output)
    return results.ReportResult(Call("report", graph, keywords).run())


def verify(graph: Graph, result: results.Result | Path, **options: Unpack[Running]) -> results.VerifyResult:
    """Check a result of block, pack, routes or harden by counting, and raise ArbcutError if it does not hold.

    result may also be its json, or a file with that. It carries its keywords.
    """
    if isinstance(result, results.Result):
        saved, asked = result.json, result._call.keywords
    else:
        saved, asked = _load(result)
    for keyword in set(options) - set(Running.__annotations__):
        raise ArbcutError(f"verify has no keyword {keyword!r}, as the result carries those of its question")
    # These say how the graph was handed over for the result.
    keywords = {name: asked[name] for name in (*ATTRIBUTES, *ENDS, "risk_weights") if name in asked}
    return results.VerifyResult(Call("verify", graph, {**keywords, **options}).run(saved))


def _load(result: Any) -> tuple[str, dict[str, Any]]:
    """Return a saved result, and the attributes that it names. The command finds the faults in it."""
    if not isinstance(result, str) or not result.lstrip().startswith("{"):
        try:
            with open(file_path(result), "rb") as file:
                content = file.read()
        except OSError as error:
            raise ArbcutError(f"{error.filename}: {error.strerror}") from None
        result = content.decode(json.detect_encoding(content), errors="replace")
    try:
        options = json.loads(result)["options"]
        keywords = {name: options[name] for name in ATTRIBUTES if name in options}
        return result, {**keywords, "source": options.get("from"), "target": options.get("to")}
    except (ValueError, TypeError, KeyError, AttributeError):
        return result, {}


def info(graph: Graph, **options: Unpack[Costing]) -> results.InfoResult:
    """Tell the graph's size and attributes, and how well it hangs together."""
    call = Call("info", graph, options).run()
    known = results.describe(call.network) if isinstance(call.network, Memory) else {}
    return results.InfoResult(call, {**call.data, **known})


def solid(graph: Graph, *, set: Iterable[Hashable] | None = None, **options: Unpack[Common]) -> results.SolidResult:
    """Find a basic tree of the in-solid sets or, given a set, an in-solid subset of no larger in-degree."""
    return results.SolidResult(Call("solid", graph, dict(options, set=set)).run())


def subpartition(graph: Graph, k: int | None = None, *, within: Iterable[Hashable] | None = None,
                 min_members: int | None = None, members: int | None = None,
                 **options: Unpack[Common]) -> results.SubpartitionResult:
    """Find the disjoint sets with the largest sum of k less their in-degree, or so many members of the least."""
    keywords = dict(options, k=k, within=within, min_members=min_members, members=members)
    return results.SubpartitionResult(Call("subpartition", graph, keywords).run())
