"""Python's numbers as exact decimal text."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Callable
from decimal import Decimal
from typing import Any

MISSING = "nan"


def is_missing(value: Any) -> bool:
    """Tell whether a value stands for no value, as None, NaN and pandas.NA do."""
    if type(value) in (int, str, tuple):  # These are common, and asking for numbers.Real is slow.
        return False
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, (float, numbers.Real)):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return value is None or pandas is not None and (value is pandas.NA or value is pandas.NaT)


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float, Decimal, numbers.Real)) and not isinstance(value, bool)


def spell(value: Any) -> str:
    """Return the text of a number. A float is the shortest decimal that gives it back.

    Any other value is returned as text too, for the command to read or refuse. A
    fraction that is no decimal keeps its slash, and so is refused.
    """
    return speller(type(value))(value)


def speller(kind: type) -> Callable[[Any], str]:
    """Return spell for the values of one type."""
    if issubclass(kind, float):
        return float.__repr__
    if kind is not bool and issubclass(kind, numbers.Rational):
        return lambda value: _spell_ratio(int(value.numerator), int(value.denominator))
    if issubclass(kind, (Decimal, numbers.Real, str)):
        return str
    return lambda value: MISSING if is_missing(value) else str(value)


def _spell_ratio(numerator: int, denominator: int) -> str:
    if denominator == 1:
        return str(Decimal(numerator))  # str of an int has a limit on its digits
    # A denominator of twos and fives has fewer of either than it has bits.
    places = denominator.bit_length()
    digits, rest = divmod(numerator * 10**places, denominator)
    return f"{numerator}/{denominator}" if rest else f"{Decimal(digits)}e-{places}"


def without_mark(text: str) -> str:
    """Write a number without a decimal mark, so that it reads the same whichever mark a table has."""
    try:
        number = Decimal(text)
    except ArithmeticError:
        return text
    if "." not in text or not number.is_finite():
        return text
    sign, digits, exponent = number.as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
