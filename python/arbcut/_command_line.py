"""The flags that keywords become, and the temporary files that they name."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta
from functools import partial
from typing import Any, Optional

from . import _numbers, _process, _wire
from ._errors import ArbcutError
from ._keywords import ATTRIBUTES, ENDS, FILE_READING, NODE_LISTS, OUTPUTS, SWITCHES
from ._messages import Wording
from ._names import Names
from ._networks import File, Memory, Network, Table, file_path, is_path

_NAMES_IN_A_FLAG = 100
_NEGATIONS = {"directed": "--undirected", "header": "--no-header"}


class CommandLine:
    """Makes the flags of a call, and the files in scratch that they name."""

    def __init__(self, command: str, keywords: Mapping[str, Any], network: Network, candidates: Optional[Network],
                 scratch: str) -> None:
        self.command, self.keywords, self.scratch = command, dict(keywords), scratch
        self.network, self.candidates = network, candidates
        self.groups: Optional[Names] = None
        self.wording = Wording()
        networks = [network, candidates] if candidates else [network]
        self.cautions = [text for each in networks if isinstance(each, Memory) for text in each.warnings]
        self._settle_reading(networks)
        self.keys = self._choose_keys()
        self.graph = self._graph()
        self.page = file_path(self.keywords.get("output", os.path.join(scratch, "page")))
        if command == "report":
            self.keywords["output"] = self.page

    def _settle_reading(self, networks: list[Network]) -> None:
        """Say how to read the graph and the candidates, which the command reads with the same flags."""
        keywords, network = self.keywords, self.network
        files = sum(isinstance(each, File) for each in networks)
        for keyword in FILE_READING + ENDS:
            is_of_use = files or keyword in ENDS and any(isinstance(each, Table) for each in networks)
            if keyword in keywords and not is_of_use and self.command != "verify":
                raise ArbcutError(f"{keyword} says how to read a {'table' if keyword in ENDS else 'file'}, "
                                  "and there is none; leave it out")
        if not files:
            keywords["format"] = "json"
        elif files < len(networks) and keywords.pop("format", None) is not None:
            raise ArbcutError("format does not work with one of graph and candidates in a file and the other not")
        if isinstance(network, Memory):
            keywords.setdefault("directed", network.directed is not False)
        for each, what in zip(networks, ("graph is", "candidates are")):
            if isinstance(each, Memory) and each.directed is False and keywords.get("directed"):
                raise ArbcutError(f"the {what} undirected, so there is no direction to take; "
                                  "to_directed() gives an arc each way")

    def _choose_keys(self) -> dict[str, str]:
        """Return what the command is to call each end and attribute. Those of the caller's files keep their names."""
        asked = {keyword: self.keywords[keyword] for keyword in ENDS + ATTRIBUTES if keyword in self.keywords}
        keys = _wire.attribute_keys(asked)
        for keyword in asked:
            if not isinstance(self.candidates if keyword == "price" else self.network, Memory):
                keys[keyword] = str(asked[keyword])
        return keys

    def _temporary(self, name: str, locate: Callable[[int], str]) -> str:
        path = os.path.join(self.scratch, name)
        self.wording.files[path] = locate
        return path

    def _own(self, path: Any) -> str:
        self.wording.paths.append(file_path(path))
        return self.wording.paths[-1]

    def write_text(self, name: str, text: str) -> str:
        path = self._temporary(name, lambda line: name)
        with _wire.create(path) as file:
            file.write(text)
        return path

    def _graph(self) -> str:
        network, keywords = self.network, self.keywords
        if not isinstance(network, Memory):
            assert isinstance(network, File)
            return self._own(network.path)
        columns: dict[str, Iterable[object]] = {}
        node_columns = {}
        for keyword, key in self.keys.items():
            if keyword == "node_weight":
                node_columns[key] = _wire.numbers(_wire.node_column(network, keyword, keywords[keyword]))
            elif keyword == "risk":
                weighed: Any = getattr(keywords.get("risk_weights"), "keys", list)()
                self.groups, columns[key] = _wire.risks(_wire.column(network, keyword, keywords[keyword]), weighed)
                self.wording.objects.append(self.groups.objects)
            elif keyword not in ("price", *ENDS):
                columns[key] = _wire.numbers(_wire.column(network, keyword, keywords[keyword]))
        self.wording.objects += [network.names.objects, {key: keywords[name] for name, key in self.keys.items()}]

        # A report takes its title from the file's name.
        os.mkdir(os.path.join(self.scratch, "graph"))
        title = " ".join(re.findall(r"\w+", network.title[:50], re.ASCII)) or "network"
        path = self._temporary(os.path.join("graph", title), partial(_locate, network, ""))
        shown = self.command in ("report", "harden") or "dot" in keywords or "price" in keywords
        _wire.write_graph(path, network, network.names.texts, self._ends(), columns, node_columns, shown)
        return path

    def _ends(self) -> tuple[str, str]:
        return self.keys.get("source", "source"), self.keys.get("target", "target")

    def _candidates(self, offer: Network) -> str:
        if not isinstance(offer, Memory):
            assert isinstance(offer, File)
            return self._own(offer.path)
        keywords = self.keywords
        ends = dict.fromkeys(offer.tails + offer.heads)
        ids = {node: self.network.name(node, "candidates") for node in ends}
        columns = {}
        if "price" in keywords:
            columns[self.keys["price"]] = _wire.numbers(_wire.column(offer, "price", keywords["price"]))
        elif offer.tails and any(_numbers.is_number(value) and name != keywords.get("count")
                                 for name, value in offer.attributes(0).items()):
            self.cautions.append("every candidate costs 1; price could name one of their attributes")
        if "count" in keywords and offer.has(keywords["count"]):
            columns[self.keys["count"]] = _wire.numbers(offer.column(keywords["count"]))
        path = self._temporary("a list in memory", partial(_locate, offer, "candidates"))  # as results call it
        # The command takes no graph without a node, though it takes one without an edge.
        _wire.write_graph(path, offer, ids or {None: "-"}, self._ends(), columns, {}, shown=False)
        return path

    def _weights(self, keyword: str, weights: Any) -> str:
        if is_path(weights):
            return self._own(weights)
        if not hasattr(weights, "items"):
            raise ArbcutError(f"{keyword} cannot be a {type(weights).__name__}: want a dict or a path")
        pairs, groups = list(weights.items()), self.groups
        if keyword == "node_weights":
            if not pairs:
                raise ArbcutError("the node weights are empty; leave them out, and every node weighs 1")
            default = self.keywords.get("default_weight")
            named = [(self.network.name(node, keyword), default if _numbers.is_missing(weight) else weight)
                     for node, weight in pairs]
        else:
            named = [(groups.texts[group] if groups else str(group), weight) for group, weight in pairs]

        def locate(line: int) -> str:
            row = line - _wire.FIRST_WEIGHT_LINE
            return f"{keyword}[{pairs[row][0]!r}]" if 0 <= row < len(pairs) else keyword

        path = self._temporary(keyword, locate)
        _wire.write_weights(path, named)
        return path

    def _nodes(self, keyword: str, nodes: Any) -> list[str]:
        if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
            raise ArbcutError(f"{keyword} cannot be {nodes!r}: want a list of nodes")
        names = [self.network.name(node, keyword) for node in nodes]
        if not names:
            raise ArbcutError(f"{keyword} is empty; name a node")
        return sorted(names) if isinstance(nodes, (set, frozenset)) else names

    def flags(self) -> list[str]:
        flags = [f"--candidates={self._candidates(self.candidates)}"] if self.candidates else []
        for keyword, value in self.keywords.items():
            # For verify, the other keywords only say how to write the graph. The result has their flags.
            if self.command != "verify" or keyword in ("threads", "time_limit", "stats"):
                flags += self._flags(keyword, value)
        return flags

    def _flags(self, keyword: str, value: Any) -> list[str]:
        flag = "--" + {"source": "from", "target": "to"}.get(keyword, keyword.replace("_", "-"))
        if keyword in SWITCHES:
            return [flag] if value else []
        if keyword in _NEGATIONS:
            return [flag if value else _NEGATIONS[keyword]]
        if keyword in OUTPUTS:
            return [f"{flag}={self._own(value)}"]
        if keyword in ("node_weights", "risk_weights"):
            return [f"{flag}={self._weights(keyword, value)}"]
        if keyword in ("terminals", *NODE_LISTS):
            names = self._nodes(keyword, value)
            if keyword == "terminals" and len(names) > _NAMES_IN_A_FLAG:  # A command line has a limit.
                return [f"{flag}=@" + self.write_text(keyword, "\n".join(names))]
            texts = [",".join(map(_wire.csv_cell, names[start:start + _NAMES_IN_A_FLAG]))
                     for start in range(0, len(names), _NAMES_IN_A_FLAG)]
        elif keyword in ATTRIBUTES + ENDS:
            texts = [self.keys[keyword]]
        elif keyword == "root":
            texts = [self.network.name(value, keyword)]
        elif keyword == "time_limit":
            texts = [] if value == math.inf else [_duration(value)]
        else:
            texts = [_numbers.spell(value)]
        return [_process.argument(f"{flag}={text}") for text in texts]


def _locate(network: Memory, role: str, line: int) -> str:
    """Say what stands on a line of the file of a graph, which may have a role such as "candidates"."""
    position = line - _wire.FIRST_EDGE_LINE
    if 0 <= position < len(network.tails):
        return f"{role}: {network.locate(position)}".removeprefix(": ")
    position -= len(network.tails) + 1
    return f"node {list(network.names.texts)[position]!r}" if 0 <= position < len(network.names.texts) else role


def _duration(limit: Any) -> str:
    if isinstance(limit, timedelta):
        limit = limit.total_seconds()
    return f"{float(limit):.9f}".rstrip("0").rstrip(".") if _numbers.is_number(limit) else str(limit)
