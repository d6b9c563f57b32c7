"""Bounds from measured data: counts, or means with their errors."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ._analysis import _save
from ._bounds import Bounds
from ._call import READING, Call, _array, documented
from ._labelled import _number, is_qiskit, order_line, order_of
from ._process import BadInput, _warn
from ._results import MODELS, Record, Tabular, Verdict


@dataclass(frozen=True)
class Evidence:
    """What the data show in one model: the robustness is at least `lower`.

    `value` is the witness on the data, scaled so that its bound is 1. If that does
    not decide, `shot_factor` says roughly how many times as many shots would.
    """

    verdict: Verdict
    lower: float
    value: float
    standard_error: float
    inequality: dict[str, Any] = field(repr=False)
    finished: bool = field(repr=False)
    shot_factor: float | None = None

    @property
    def robustness(self) -> Bounds:
        """From `lower` up, at the confidence. Data bound it above only if inside."""
        return Bounds(self.lower, 1.0 if self.verdict == "inside" else float("inf"))


@dataclass(frozen=True, repr=False)
class Certification(Tabular):
    """The evidence in each model. If no state fits the data, `misfit` says why."""

    cnc: Evidence | None
    wigner: Evidence | None
    stabilizer: Evidence | None
    confidence: float
    physical: bool
    misfit: str | None
    assumed: list[str]
    _document: dict[str, Any] = field(compare=False)

    @staticmethod
    def of(document: dict[str, Any]) -> Certification:
        """Returns the result that a JSON document holds."""
        models = [Evidence(**document[m]) if m in document else None for m in MODELS]
        return Certification(
            models[0],
            models[1],
            models[2],
            document["confidence"],
            document["physical"],
            document.get("misfit"),
            document["assumed"],
            document,
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `verify` checks, whole or not at all."""
        _save(self._document, path)

    def records(self) -> list[Record]:
        keys = ("verdict", "lower", "value", "standard_error")
        return [
            {"model": model, **{key: self._document[model][key] for key in keys}}
            for model in MODELS
            if model in self._document
        ]

    def __repr__(self) -> str:
        if self.misfit:
            return f"No state fits the data, so there is no verdict: {self.misfit}"
        assumed = "".join(f"\nassumed that {text}" for text in self.assumed)
        if self._document["n"] > 1 and "qudit 0 last" not in assumed:
            assumed += "\nthe data were read with qudit 0 first"
        return f"{self._text()}\nconfidence {self.confidence}{assumed}"


def _with_error(value: Any, error: Any) -> str:
    return f"{_number(value)}+/-{_number(error)}"


def _digits(key: Any) -> str:
    return " ".join(map(str, key)) if isinstance(key, tuple) else str(key)


def _matrix(matrix: Any, errors: Any) -> str:
    """A real error is that of both parts, but for the diagonal's imaginary one."""
    bars = np.broadcast_to(errors, matrix.shape)
    if np.isrealobj(bars) and np.iscomplexobj(matrix):
        bars = bars * (1 + 1j - 1j * np.eye(*matrix.shape))
    return "\n".join(
        ",".join(
            f"({_with_error(z.real, e.real)})+({_with_error(z.imag, e.imag)})*i"
            for z, e in zip(*row)
        )
        for row in zip(matrix, bars)
    )


def _text(data: Any, errors: Any) -> str:
    """Returns the text of a file that says the same."""
    if not hasattr(data, "items"):
        matrix = _array(data)
        if matrix.ndim != 2:
            raise BadInput("bare numbers must be a density matrix; label any means")
        return _matrix(matrix, 0 if errors is None else errors)
    if np.ndim(data) == 2 and errors is None:
        # Beside nothing but numbers, even whole numbers are labels.
        bare = all(kind.kind in "iufc" for kind in data.dtypes) and len(data) > 1
        index = bare or any(isinstance(k, str) or is_qiskit(k) for k in data.index)
        return str(data.to_csv(index=index, float_format="%.17e"))
    if any(hasattr(value, "items") for _, value in data.items()) and errors is None:
        counts = {
            str(setting): {
                _digits(key): float(count) for key, count in outcomes.items()
            }
            for setting, outcomes in data.items()
        }
        return json.dumps(counts, indent=1)
    rows = []
    for label, value in data.items():
        if errors is not None:
            value = (value, errors if np.isscalar(errors) else errors[label])
        pair = isinstance(value, (tuple, list, np.ndarray)) and np.ndim(value) == 1
        text = _with_error(*value) if pair else _number(value)
        rows.append(f"{json.dumps(str(label))}: {text}")
    return "{" + ",\n".join(rows) + "}"


@documented(READING)
def certify(
    data: Any = None,
    *,
    target: Any = None,
    confidence: float = 0.95,
    systematic: float = 0,
    models: Sequence[str] | str | None = None,
    operators: Any = None,
    values: Any = None,
    errors: Any = None,
    time_limit: float | None = None,
    out: Any = None,
    **reading: Any,
) -> Certification:
    """Bounds the robustness of a state from measured data, at a stated confidence.

    Args:
        data: Counts by setting, as in {"XZ": {"00": 498, "01": 13}}; Pauli means,
            as in {"XX": 0.93} or {"XX": (0.93, 0.01)}; a DataFrame of either; a
            density matrix; or a file. A float with no error is exact.
        target: The state that was meant, chosen before the data were seen. It
            gives stronger bounds, and any noise acts on it.
        confidence: The probability with which each bound holds.
        systematic: A further error that each mean is allowed.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        operators: Hermitian matrices that were measured, in place of `data`.
        values: Their means.
        errors: The standard errors of the values, the means or the matrix's entries.
        time_limit: The seconds after which the bounds so far are returned.
        out: A path for the result with its data (.json).
    """
    if isinstance(data, Mapping) and "operators" in data and operators is None:
        operators, values = data["operators"], data.get("values")
        data, errors = None, data.get("errors", errors)
    if (data is None) == (operators is None) or (operators is None) != (values is None):
        raise BadInput("give either data, or operators with their values")
    with Call("certify", reading, READING) as call:
        file = call.path("data")
        try:
            if operators is not None:
                arrays = {"operators": [_array(o) for o in operators]}
                arrays["values"] = _array(values)
                if errors is not None:
                    arrays["errors"] = _array(errors) + np.zeros(len(values))
                call.archive("data", order_line(operators), **arrays)
            elif not isinstance(data, (str, os.PathLike)):
                file.write_text(order_of(data) + _text(data, errors), encoding="utf-8")
            elif errors is None:
                file = Path(data).absolute()
            else:
                raise BadInput("the errors of a file's numbers belong in the file")
        except (ValueError, TypeError, LookupError, AttributeError) as error:
            raise BadInput(f"the data cannot be read: {error}") from error
        call.options(confidence=confidence, systematic=systematic, models=models)
        call.options(time_limit=time_limit, out=out)
        if target is not None:
            call.options(target=call.state(target, "target"))
        found = call.run(str(file))
    reversed_too = any("qudit 0 last" in text for text in found["assumed"])
    if is_qiskit(target) and found["n"] > 1 and not reversed_too:
        _warn(
            "the target is Qiskit's, but the data were read with qudit 0 first;"
            " give little_endian=True if their strings come from Qiskit too"
        )
    return Certification.of(found)
