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


def as_text(state: Any) -> str:
    """Returns the text of a file that says the same."""
    if np.ndim(state) == 2:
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
        pairs = (f"{json.dumps(_label(k))}: {_number(v)}" for k, v in items)
        return title + "{" + ", ".join(pairs) + "}"
    items.sort(key=lambda item: int(item[0]))
    if [key for key, _ in items] != list(range(len(items))):
        raise BadInput('whole numbers as labels must count from 0; else write "01"')
    return title + "[" + ", ".join(_number(value) for _, value in items) + "]"
