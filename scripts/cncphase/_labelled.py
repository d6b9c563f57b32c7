"""States whose numbers have labels: dictionaries, and pandas' Series and DataFrame."""

from __future__ import annotations

import json
import numbers
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._process import BadInput


def _is_number(value: Any) -> bool:
    if isinstance(value, str):
        return re.fullmatch(r"[-+.\d\s()eEjJ/\u00b1]+", value) is not None
    if isinstance(value, np.ndarray):
        return value.ndim == 0
    return isinstance(value, numbers.Number) or hasattr(value, "std_dev")


def is_labelled(state: Any) -> bool:
    """Returns whether this is one state, given as numbers under labels."""
    if isinstance(state, Mapping):
        return len(state) > 0 and all(map(_is_number, state.values()))
    return hasattr(state, "to_csv") and hasattr(state, "index")


def _number(value: Any) -> str:
    """Writes every digit, so that a number is not taken for a rounded one."""
    if isinstance(value, str):
        return value
    if hasattr(value, "std_dev"):
        return f"{value.nominal_value:.17e}+/-{value.std_dev:.17e}"
    if not _is_number(value):
        raise BadInput(f"{value!r} is not a number")
    z = complex(value)
    return f"{z.real:.17e}" + (f"{z.imag:+.17e}j" if z.imag else "")


def _label(key: Any) -> str:
    return "".join(map(str, key)) if isinstance(key, tuple) else str(key)


def _is_count(keys: Any) -> bool:
    return all(isinstance(key, numbers.Integral) for key in keys)


def _check_count(keys: Any) -> None:
    if sorted(keys) != list(range(len(keys))):
        raise BadInput('whole numbers as labels must count from 0; else write "01"')


def is_qiskit(thing: Any) -> bool:
    """Returns whether this is an object of Qiskit, which has qudit 0 last."""
    return any(
        str(kind.__module__).startswith("qiskit") for kind in type(thing).__mro__
    ) or (hasattr(thing, "data") and callable(getattr(thing, "dims", None)))


def order_line(*groups: Iterable[Any]) -> str:
    """Returns the header that states Qiskit's order, if some objects have it."""
    kinds = [{is_qiskit(thing) for thing in group} for group in groups]
    if any(len(kind) > 1 for kind in kinds):
        raise BadInput(
            "Qiskit's objects have qudit 0 last, and stand among others that may not;"
            " give all of one kind"
        )
    return "# qudit order: little-endian\n" if {True} in kinds else ""


def order_of(data: Any) -> str:
    """Returns that header for an object, its labels or its counts."""
    if not hasattr(data, "items"):
        return order_line([data])
    values = [value for _, value in data.items()]
    if np.ndim(data) == 2:
        return order_line(data.columns, data.index, *values)
    return order_line([data], data.keys(), values)


def _check_no_matrix(entries: dict[Any, Any]) -> None:
    pairs = all(isinstance(key, tuple) and len(key) == 2 for key in entries)
    if pairs and len(entries) > 1:
        trace = sum(complex(_number(v)) for (r, c), v in entries.items() if r == c)
        if abs(trace - 1) < 0.01 and all((c, r) in entries for r, c in entries):
            raise BadInput('pairs may index a matrix; give an array, or keys like "01"')


def as_text(state: Any) -> str:
    """Returns the text of a file that says the same."""
    return order_of(state) + (_table if np.ndim(state) == 2 else _dictionary)(state)


def _table(frame: Any) -> str:
    """Whole numbers as labels are written too, and say where an entry stands."""
    columns, index = list(frame.columns), list(frame.index)
    cells = frame.to_numpy(dtype=object)
    rows = [
        [_number(v) if _is_number(v) and v != str(v) else str(v) for v in row]
        for row in cells
    ]
    labelled = any(isinstance(cell, str) or is_qiskit(cell) for cell in cells.flat)
    indexed = not (_is_count(index) and labelled)
    if indexed:
        rows = [[_label(key), *row] for key, row in zip(index, rows)]
    if not _is_count(columns) or (_is_count(index) and indexed):
        rows.insert(0, [""] * indexed + list(map(_label, columns)))
    elif columns != list(range(len(columns))):
        raise BadInput("whole numbers as columns must count from 0, in order")
    return "\n".join(map(",".join, rows))


def _dictionary(state: Any) -> str:
    items = list(state.items())
    name = getattr(state, "name", None)
    title = f"# {' '.join(name.split())}\n" if isinstance(name, str) else ""
    if not _is_count(key for key, _ in items):
        _check_no_matrix(dict(items))
        pairs = (f"{json.dumps(_label(k))}: {_number(v)}" for k, v in items)
        return title + "{" + ", ".join(pairs) + "}"
    items.sort(key=lambda item: int(item[0]))
    _check_count([key for key, _ in items])
    return title + "[" + ", ".join(_number(value) for _, value in items) + "]"
