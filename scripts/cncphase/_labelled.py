"""States whose numbers have labels: dictionaries, and pandas' Series and DataFrame."""

from __future__ import annotations

import json
import numbers
import re
from collections.abc import Mapping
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


def _in_order(frame: Any) -> Any:
    """Sorts the axes whose whole numbers say where an entry stands."""
    if _is_count(frame.columns):
        _check_count(frame.columns)
        frame = frame.sort_index(axis=1)
    labelled = any(isinstance(cell, str) for cell in frame.to_numpy().flat) or all(
        re.fullmatch("(?i)[ixyz]+", str(column)) for column in frame.columns
    )
    if _is_count(frame.index) and not labelled:
        _check_count(frame.index)
        frame = frame.sort_index()
    return frame


def _check_no_matrix(entries: dict[Any, Any]) -> None:
    pairs = all(isinstance(key, tuple) and len(key) == 2 for key in entries)
    if pairs and len(entries) > 1:
        trace = sum(complex(_number(v)) for (r, c), v in entries.items() if r == c)
        if abs(trace - 1) < 0.01 and all((c, r) in entries for r, c in entries):
            raise BadInput('pairs may index a matrix; give an array, or keys like "01"')


def as_text(state: Any) -> str:
    """Returns the text of a file that says the same."""
    if np.ndim(state) == 2:
        state = _in_order(state)
        columns, index = list(state.columns), list(state.index)
        rows = [
            [_number(v) if _is_number(v) and v != str(v) else str(v) for v in row]
            for row in state.to_numpy(dtype=object)
        ]
        if not _is_count(index):
            rows = [[_label(key), *row] for key, row in zip(index, rows)]
        if not _is_count(columns):
            rows.insert(0, [""] * (not _is_count(index)) + list(map(_label, columns)))
        return "\n".join(map(",".join, rows))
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
