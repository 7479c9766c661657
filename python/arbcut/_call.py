"""One call of the command, from the keywords to an answer or an exception."""

from __future__ import annotations

import gc
import json
import os
import re
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, Optional

from . import _process
from ._command_line import CommandLine
from ._errors import ArbcutError, ArbcutWarning
from ._keywords import normalize
from ._messages import Wording
from ._names import Names
from ._networks import Network, open_network

_EXIT_STOPPED = 3


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which a million new objects would send through the caller's graph many times."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Call:
    """A question about a graph. Once it has run, it puts the answer in the caller's terms."""

    def __init__(self, command: str, graph: Any, given: Mapping[str, Any]) -> None:
        self.command = command
        self.keywords = keywords = normalize(given)
        edge_attributes = self._asked("weight", "cost", "count", "length", "risk")
        self.network = open_network(graph, edge_attributes, keywords.get("source"), keywords.get("target"))
        self.candidates: Optional[Network] = None
        if "candidates" in keywords:
            self.candidates = open_network(keywords.pop("candidates"), self._asked("price") or self._asked("count"),
                                           keywords.get("source"), keywords.get("target"))
        self.groups: Optional[Names] = None
        self.text = ""  # the JSON that the command printed
        self.data: dict[str, Any] = {}
        self.page = ""  # of a report
        self.stats: Optional[dict[str, float]] = None

    def _asked(self, *keywords: str) -> list[Any]:
        return list(dict.fromkeys(self.keywords[keyword] for keyword in keywords if keyword in self.keywords))

    def run(self, saved: Optional[str] = None) -> Call:
        """Run the command; saved is the result for verify."""
        with tempfile.TemporaryDirectory(prefix="arbcut-") as scratch:
            line = CommandLine(self.command, self.keywords, self.network, self.candidates, scratch)
            self.groups = line.groups
            operands = [line.graph] if saved is None else [line.graph, line.write_text("result", saved)]
            ending = _process.run([self.command, "--json", *line.flags(), "--", *operands], scratch)
            cautions = line.cautions + self._conclude(ending, line.wording)
            # Without the temporary directory in it, the same question gives the same text.
            self.text = ending.stdout.replace(json.dumps(scratch + os.sep, ensure_ascii=False)[:-1], '"')
            if self.command == "report":
                with open(line.page, encoding="utf-8", newline="") as page:
                    self.page = page.read()
        with collector_paused():
            self.data = json.loads(self.text, parse_float=Decimal)
        for caution in cautions:
            warnings.warn(caution, ArbcutWarning, stacklevel=3)
        return self

    def _conclude(self, ending: _process.Ending, wording: Wording) -> list[str]:
        """Take the statistics and return the warnings, or raise what went wrong."""
        cautions, faults = [], []
        for line in ending.stderr.split("\n"):
            if line.startswith("arbcut: warning: "):
                cautions.append(wording.reword(line.removeprefix("arbcut: warning: ")))
            elif line.startswith("arbcut: "):
                faults.append(wording.reword(line.removeprefix("arbcut: ")))
            elif line.startswith("read_seconds="):
                self.stats = {name: json.loads(value) for name, value in re.findall(r"(\w+)=(\S+)", line)}
        if faults or ending.status not in (0, _EXIT_STOPPED):
            if ending.interrupted:
                raise KeyboardInterrupt
            crash = f"the command ended with status {ending.status}: {ending.stderr[:2000]}".rstrip(": ")
            raise ArbcutError(faults[0] if faults else crash)
        if ending.interrupted:
            cautions.append("interrupted; this is the best answer so far")
        return cautions
