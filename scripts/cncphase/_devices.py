"""What Qiskit and Cirq return from a device, as plain counts and means."""

from __future__ import annotations

import json
import numbers
import re
from collections import Counter
from typing import Any

import numpy as np

from ._labelled import is_qiskit
from ._process import BadInput, _warn


def _parts(result: Any) -> list[Any]:
    """Returns what a job, a result or a list holds, with one item for each circuit."""
    if callable(getattr(result, "result", None)):
        result = result.result()
    if hasattr(result, "results") and hasattr(result, "get_counts"):
        return [result.get_counts(k) for k in range(len(result.results))]
    if hasattr(result, "join_data"):
        result = result.join_data()
    if hasattr(result, "num_bits"):
        return [result[place] for place in np.ndindex(result.shape)]
    primitive = hasattr(result, "metadata") and hasattr(result, "__len__")
    lists = isinstance(result, (list, tuple)) and len(result) > 0
    if primitive or (lists and not _is_shot(result[0])):
        return [part for item in result for part in _parts(item)]
    return [result]


def _is_shot(item: Any) -> bool:
    flat = isinstance(item, (list, tuple, np.ndarray)) and len(item) > 0
    digits = flat and all(isinstance(k, (numbers.Integral, np.bool_)) for k in item)
    return digits or isinstance(item, (str, numbers.Integral))


def is_counts(value: Any) -> bool:
    """Returns whether this holds the outcomes of a setting, and not a mean."""
    if isinstance(value, (list, tuple, np.ndarray)) and np.ndim(value[:1]) > 0:
        text = len(value) > 0 and isinstance(value[0], str) and "." not in value[0]
        pair = len(value) == 2 and np.ndim(value) == 1 and not text
        return not pair and len(value) > 0 and all(map(_is_shot, value[:3]))
    return hasattr(value, "items") or is_result(value)


def _outcome(key: Any) -> str:
    """Cirq's histograms and Qiskit's int_outcomes have integers as their keys."""
    if isinstance(key, numbers.Integral):
        return hex(int(key))
    return key if isinstance(key, str) else " ".join(str(int(k)) for k in key)


def _measured(result: Any) -> Any:
    """Returns a row for each shot of a result of Cirq."""
    keys = sorted(
        result.measurements,
        key=lambda key: [(len(word), word) for word in re.split(r"(\d+)", key)],
    )
    if len(keys) > 1:
        _warn(f"the digits of an outcome are those of the keys {', '.join(keys)}")
    return np.hstack([result.measurements[key] for key in keys]).astype(int)


def _plain(value: Any) -> Any:
    """Returns the counts or the shots of one setting."""
    parts = _parts(value)
    if len(parts) != 1:
        raise BadInput(
            f"one setting has the results of {len(parts)} circuits; give them as the"
            " data, with settings= for what each measured"
        )
    part = parts[0]
    if hasattr(part, "num_bits"):
        part = part.get_counts()
    return _measured(part) if hasattr(part, "measurements") else part


def _outcomes(part: Any, eigenvalues: bool) -> Any:
    if hasattr(part, "items"):
        counts = {_outcome(key): float(count) for key, count in part.items()}
        if len(counts) < len(part):
            raise BadInput("an outcome is given twice; add its counts up")
        return counts
    return np.asarray(part).tolist() if eigenvalues else Counter(map(_outcome, part))


def _setting(key: Any, part: Any) -> str:
    """A tuple has qudit 0 first. It stays one above strings, which have it last."""
    if not isinstance(key, tuple):
        return json.dumps(str(key))
    words = tuple(map(str, key))
    letters = all(len(word) == 1 for word in words)
    if all(isinstance(outcome, str) for outcome in part):
        return repr(words)
    return json.dumps(("" if letters else " ").join(words))


def counts_text(data: Any) -> str:
    """Returns counts by setting as a file has them."""
    parts = {key: _plain(value) for key, value in data.items()}
    shots = [np.asarray(p) for p in parts.values() if not hasattr(p, "items")]
    eigenvalues = any(s.dtype.kind == "i" and s.min() < 0 for s in shots)
    rows = [
        f"{_setting(key, part)}: {json.dumps(_outcomes(part, eigenvalues))}"
        for key, part in parts.items()
    ]
    return "{" + ",\n".join(rows) + "}"


def by_setting(results: Any, settings: Any) -> dict[Any, Any]:
    """Returns the results of some circuits under the setting that each measured."""
    names = [settings] if isinstance(settings, str) else list(settings)
    parts = _parts(results)
    if len(names) != len(parts):
        raise BadInput(f"there are {len(parts)} results for {len(names)} settings")
    if len(set(map(str, names))) < len(names):
        raise BadInput("a setting is given twice; add its counts up")
    return {tuple(n) if isinstance(n, list) else n: p for n, p in zip(names, parts)}


def is_result(thing: Any) -> bool:
    """Returns whether this is what a device returned for some circuits."""
    kinds = ("get_counts", "join_data", "records", "metadata")
    return any(hasattr(part, kind) for part in _parts(thing) for kind in kinds)


def is_estimate(result: Any) -> bool:
    """Returns whether this is what an estimator of Qiskit returned."""
    return is_qiskit(result) and all(
        hasattr(getattr(part, "data", None), "evs") for part in _parts(result)
    )


def estimates(result: Any) -> tuple[Any, Any]:
    """Returns an estimator's means and errors.

    An error of 0 is no exact mean: it gets the precision that was asked for.
    """
    means, errors = [], []
    for part in _parts(result):
        precision = part.metadata.get("target_precision") or 0
        means.append(np.ravel(part.data.evs))
        errors.append(np.ravel(np.where(part.data.stds > 0, part.data.stds, precision)))
    return np.concatenate(means), np.concatenate(errors)


def label(operator: Any) -> Any:
    """Returns an operator as a label if it is one Pauli product, or else None."""
    if hasattr(operator, "paulis") and list(operator.coeffs) == [1]:
        return operator.paulis[0]
    named = isinstance(operator, str) or hasattr(operator, "to_label")
    return operator if named else None
