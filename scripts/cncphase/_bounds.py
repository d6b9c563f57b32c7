"""Bounds on a number, which act as the number once they agree."""

from __future__ import annotations

import decimal
import math
import operator
import re
import sys
import warnings
from functools import partial
from numbers import Number, Real
from typing import Any, Callable, NamedTuple

import numpy as np

_Operation = Callable[[Any, Any], Any]
_LARGEST = sys.float_info.max

# What double precision may have moved a bound by, relatively.
_ROUNDING = 1e-12

# NumPy's comparisons, each with the one that swaps its sides.
_COMPARISONS: dict[Any, tuple[_Operation, _Operation]] = {
    np.less: (operator.lt, operator.gt),
    np.less_equal: (operator.le, operator.ge),
    np.greater: (operator.gt, operator.lt),
    np.greater_equal: (operator.ge, operator.le),
}


def _plain(operands: tuple[Any, ...]) -> list[Any]:
    """Returns the operands for NumPy, which takes bounds that are apart as a pair."""
    apart = [x for x in operands if isinstance(x, Bounds) and not x.closed]
    if apart and any(np.ndim(x) for x in operands if not isinstance(x, Bounds)):
        message = f"the bounds are apart, {apart[0]}, and meet the array as a pair"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return [
        (float(x) if x.closed else np.array(tuple(x))) if isinstance(x, Bounds) else x
        for x in operands
    ]


def _apply(operation: _Operation, *operands: Any) -> Any:
    if any(isinstance(x, np.ndarray) and x.ndim for x in operands):
        return operation(*_plain(operands))
    # Beside a plain tuple, bounds are still a pair.
    kind: Any = tuple if tuple in map(type, operands) else float
    return operation(*(kind(x) if isinstance(x, Bounds) else x for x in operands))


def _order(bounds: Bounds, other: Bounds) -> int | None:
    """Returns the sign of the difference, if that is known."""
    error = _ROUNDING * max(1, min(abs(bounds.lower), abs(other.lower), _LARGEST))
    if bounds.lower - error > other.upper:
        return 1
    if bounds.upper + error < other.lower:
        return -1
    return 0 if bounds.closed and other.closed else None


def _compare(operation: _Operation, bounds: Bounds, other: Any) -> Any:
    if isinstance(other, np.ndarray):
        each = np.vectorize(partial(_compare, operation, bounds), otypes=[bool])
        return each(other)[()]
    if isinstance(other, Bounds):
        order = _order(bounds, other)
        if order is not None:
            return operation(order, 0)
        message = f"{bounds} and {other} overlap, and are ordered only as pairs"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    if isinstance(other, tuple):
        return operation(tuple(bounds), tuple(other))
    if isinstance(other, Real):
        number: Any = other
        if bounds.closed and -_LARGEST <= number <= _LARGEST:
            return operation(_order(bounds, Bounds(float(number), float(number))), 0)
        # Bounds that are apart can still lie on one side.
        if operation(bounds.lower, other) == operation(bounds.upper, other):
            return operation(bounds.lower, other)
    return operation(float(bounds), other)


def _outwards(value: float, spec: str, rounding: str) -> str:
    """Formats a bound so that it still holds."""
    digits = re.search(r"(\.\d+)?([efgn%]?)$", spec.lower())
    if digits and digits[0] and math.isfinite(value):
        with decimal.localcontext() as context:
            context.rounding = rounding
            kept = (digits[1] or ".6") + (digits[2].strip("n") or "g")
            text = format(decimal.Decimal(repr(float(value))), kept)
        value = float(text.replace("%", "e-2"))
    return format(value, spec)


class Bounds(NamedTuple):
    """Proven bounds on a number. If they agree, they act as the number.

    They then equal whatever lies between them. If they do not agree, arithmetic raises
    a `ValueError`, and so does a comparison with a number that lies between them.
    """

    lower: float
    upper: float

    @property
    def closed(self) -> bool:
        """Whether the bounds agree to a part in a million."""
        return self.upper - self.lower <= 1e-6 * max(1, abs(self.lower))

    def __float__(self) -> float:
        if not self.closed:
            raise ValueError(f"the bounds are apart, {self}; use .lower or .upper")
        return (self.lower + self.upper) / 2

    def __format__(self, spec: str) -> str:
        spec = spec or ".7g"
        if self.closed:
            return format(float(self), spec)
        lower = _outwards(self.lower, spec, decimal.ROUND_FLOOR)
        return f"{lower} to {_outwards(self.upper, spec, decimal.ROUND_CEILING)}"

    def __str__(self) -> str:
        return format(self)

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __neg__(self) -> float:
        return -float(self)

    def __abs__(self) -> float:
        return abs(float(self))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Number):
            return self.closed and bool(_compare(operator.eq, self, other))
        return tuple.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __array_ufunc__(
        self, function: Any, method: str, *inputs: Any, **more: Any
    ) -> Any:
        if method == "__call__" and not more:
            swapped = not isinstance(inputs[0], Bounds)
            other = inputs[0] if swapped else inputs[-1]
            other = other if isinstance(other, Bounds) else np.asarray(other)
            if function in _COMPARISONS:
                return _compare(_COMPARISONS[function][swapped], self, other)
            if function in (np.equal, np.not_equal) and self.closed:
                return function(_compare(operator.eq, self, other), True)
        return getattr(function, method)(*_plain(inputs), **more)

    def __lt__(self, other: Any) -> Any:
        return _compare(operator.lt, self, other)

    def __le__(self, other: Any) -> Any:
        return _compare(operator.le, self, other)

    def __gt__(self, other: Any) -> Any:
        return _compare(operator.gt, self, other)

    def __ge__(self, other: Any) -> Any:
        return _compare(operator.ge, self, other)

    def __add__(self, other: Any) -> Any:
        return _apply(operator.add, self, other)

    def __radd__(self, other: Any) -> Any:
        return _apply(operator.add, other, self)

    def __sub__(self, other: Any) -> Any:
        return _apply(operator.sub, self, other)

    def __rsub__(self, other: Any) -> Any:
        return _apply(operator.sub, other, self)

    def __mul__(self, other: Any) -> Any:
        return _apply(operator.mul, self, other)

    def __rmul__(self, other: Any) -> Any:
        return _apply(operator.mul, other, self)

    def __truediv__(self, other: Any) -> Any:
        return _apply(operator.truediv, self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _apply(operator.truediv, other, self)

    def __pow__(self, other: Any) -> Any:
        return _apply(operator.pow, self, other)

    def __rpow__(self, other: Any) -> Any:
        return _apply(operator.pow, other, self)


def to_bounds(section: Any) -> Bounds:
    """A lower bound beyond the range of a float becomes the largest one."""
    upper = section["upper"]
    return Bounds(min(section["lower"], _LARGEST), math.inf if upper is None else upper)
