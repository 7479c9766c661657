"""The package's exception and warning."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice


class ArbcutError(ValueError):
    """The input is bad, a result is rejected, or time ran out before there was any answer."""

    __module__ = "arbcut"  # as tracebacks spell it


class ArbcutWarning(UserWarning):
    """The answer rests on a guess, was rounded, or was cut short."""

    __module__ = "arbcut"


def listing(values: Iterable[object], most: int = 30) -> str:
    """Spell the first few values for a message."""
    shown = [repr(value) for value in islice(values, most + 1)]
    return ", ".join(shown[:most] + ["…"] * (len(shown) > most))
