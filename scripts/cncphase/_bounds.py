"""Bounds on a number, which act as the number once they agree."""

from __future__ import annotations

import operator
from numbers import Number, Real
from typing import Any, Callable, NamedTuple

import numpy as np

_Operation = Callable[[Any, Any], Any]


def _apply(operation: _Operation, *operands: Any) -> Any:
    # Beside a plain tuple, bounds are still a pair.
    kind: Any = tuple if tuple in map(type, operands) else float
    return operation(*(kind(x) if isinstance(x, Bounds) else x for x in operands))


def _compare(operation: _Operation, bounds: Bounds, other: Any) -> Any:
    if isinstance(other, tuple):
        return operation(tuple(bounds), tuple(other))
    if isinstance(other, Real) and not bounds.closed:
        # Bounds that are apart can still lie on one side.
        if operation(bounds.lower, other) == operation(bounds.upper, other):
            return operation(bounds.lower, other)
    return operation(float(bounds), other)


class Bounds(NamedTuple):
    """Proven bounds on a number. If they agree, they act as the number.

    If they do not, arithmetic raises a `ValueError`, and so does a comparison with a
    number that lies between them.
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
        return f"{self.lower:{spec}} to {self.upper:{spec}}"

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
            return self.closed and bool(operator.eq(float(self), other))
        return tuple.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __array_ufunc__(
        self, function: Any, method: str, *inputs: Any, **more: Any
    ) -> Any:
        plain = (
            (float(x) if x.closed else np.array(tuple(x)))
            if isinstance(x, Bounds)
            else x
            for x in inputs
        )
        return getattr(function, method)(*plain, **more)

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
    upper = section["upper"]
    return Bounds(section["lower"], float("inf") if upper is None else upper)
