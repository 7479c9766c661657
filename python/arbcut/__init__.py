"""Where a network is weakest, how to mend it, and how to route on it.

Each function runs the arbcut command of its name on a NetworkX graph, a pandas
table of edges, a list of edges or a file. Results name the caller's own nodes,
and numbers are exact.

>>> import arbcut
>>> arbcut.block([("a", "b"), ("b", "c"), ("c", "a")], k=1, root="a").value
Decimal('1')
"""

from ._commands import block, harden, info, pack, profile, report, routes, solid, subpartition, verify
from ._errors import ArbcutError, ArbcutWarning
from ._results import (
    BlockResult, HardenResult, InfoResult, PackResult, ProfileResult, ReportResult, RoutesResult, SolidResult,
    SubpartitionResult, VerifyResult,
)

__version__ = "0"  # The wheel's builder writes the version here.

__all__ = [
    "block", "pack", "routes", "harden", "profile", "report", "verify", "info", "solid", "subpartition",
    "BlockResult", "PackResult", "RoutesResult", "HardenResult", "ProfileResult", "ReportResult", "VerifyResult",
    "InfoResult", "SolidResult", "SubpartitionResult", "ArbcutError", "ArbcutWarning",
]
