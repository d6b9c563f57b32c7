"""Bounds from measured data: counts, or means with their errors."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from . import _devices
from ._analysis import _save
from ._bounds import Bounds
from ._call import READING, Call, _array, documented
from ._labelled import _number, is_qiskit, order_line, order_of
from ._process import BadInput, _warn
from ._results import MODELS, Record, Report, Tabular, Verdict


@dataclass(frozen=True)
class Evidence:
    """What the data show in one model: the robustness is at least `lower`.

    `value` is the witness on the data, scaled so that its bound is 1. If that does
    not decide, `shot_factor` says roughly how many times as many shots a new
    experiment would need.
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
    if any(_devices.is_counts(value) for _, value in data.items()) and errors is None:
        return _devices.counts_text(data)
    if np.ndim(errors) == 1 and not hasattr(errors, "items"):
        if len(errors) != len(data):
            raise BadInput(f"there are {len(errors)} errors for {len(data)} means")
        errors = dict(zip(data.keys(), errors))
    rows = []
    for label, value in data.items():
        if errors is not None:
            value = (value, errors[label] if hasattr(errors, "items") else errors)
        pair = isinstance(value, (tuple, list, np.ndarray)) and np.ndim(value) == 1
        if pair and len(value) != 2:
            raise BadInput(f"{label} needs a mean, or a mean and its error")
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
    covariance: Any = None,
    independent: bool = False,
    settings: Any = None,
    shots: int | None = None,
    outcomes: Sequence[str] | str | None = None,
    time_limit: float | None = None,
    out: Any = None,
    **reading: Any,
) -> Certification:
    """Bounds the robustness of a state from measured data, at a stated confidence.

    Args:
        data: Counts by setting, as in {"XZ": {"00": 498, "01": 13}}; Pauli means,
            as in {"XX": 0.93} or {"XX": (0.93, 0.01)}; a DataFrame of either; a
            density matrix; or a file. A float with no error is exact. In place of
            counts may stand a list of shots, or a result of Qiskit or Cirq.
        target: The state that was meant, chosen before the data were seen. It
            gives stronger bounds, and any noise acts on it.
        confidence: The probability with which each bound holds.
        systematic: A further error that each mean is allowed.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        operators: Hermitian matrices that were measured, in place of `data`; or
            the observables of an estimator whose result is the `data`.
        values: Their means.
        errors: The standard errors of the values, the means or the matrix's entries.
        covariance: That of the means, in their order. Without it the bound holds
            for any correlation.
        independent: Whether no two means come from the same shots.
        settings: What each circuit measured, if `data` holds the results of several.
        shots: Those of each setting, if the data are frequencies.
        outcomes: "decimal" for integers; "reversed" or "direct" for digits that run
            against the letters or with them.
        time_limit: The seconds after which the bounds so far are returned.
        out: A path for the result with its data (.json).
    """
    if isinstance(data, Mapping) and "operators" in data and operators is None:
        if set(data) - {"operators", "values", "errors", "covariance"}:
            raise BadInput(
                "beside 'operators' the keys are 'values', 'errors' and 'covariance',"
                f" but the data have {list(data)}"
            )
        operators, values = data["operators"], data.get("values")
        covariance = data.get("covariance", covariance)
        data, errors = None, data.get("errors", errors)
    with Call("certify", reading, READING) as call:
        file = call.path("data")
        header = ""
        try:
            if settings is not None:
                data = _devices.by_setting(data, settings)
            elif _devices.is_estimate(data) and operators is not None:
                header = order_line([data])
                data, (values, own) = None, _devices.estimates(data)
                errors = own if errors is None else errors
            elif _devices.is_result(data):
                raise BadInput(
                    "a result does not say what was measured; give a sampler's"
                    " settings=, or an estimator's observables as operators="
                )
            missing = (operators is None, values is None)
            if (data is None) == missing[0] or missing[0] != missing[1]:
                raise BadInput("give either data, or operators with their values")
            labels = [] if missing[0] else list(map(_devices.label, operators))
            if labels and all(
                isinstance(k, str) or (header and k is not None) for k in labels
            ):
                if len(set(map(str, labels))) < len(labels) or len(labels) != len(
                    values
                ):
                    raise BadInput("each label needs one value, and may stand once")
                if hasattr(values, "keys") and isinstance([*values.keys()][0], str):
                    values = [values[str(label)] for label in labels]
                data, operators = dict(zip(labels, values)), None
            if operators is not None:
                arrays = {"operators": [_array(o) for o in operators]}
                arrays["values"] = _array(values)
                if errors is not None:
                    arrays["errors"] = _array(errors) + np.zeros(len(values))
                call.archive("data", order_line(operators), **arrays)
            elif not isinstance(data, (str, os.PathLike)):
                text = _text(data, errors)
                # Tuples of letters state the order themselves.
                text = (
                    text if text.startswith("{(") else (header or order_of(data)) + text
                )
                file.write_text(text, encoding="utf-8")
            elif errors is None:
                file = Path(data).absolute()
            else:
                raise BadInput("the errors of a file's numbers belong in the file")
            if hasattr(covariance, "to_csv"):
                covariance = call.state(covariance, "covariance")
            elif covariance is not None and not isinstance(
                covariance, (str, os.PathLike)
            ):
                covariance = call.archive("covariance", "", arr_0=_array(covariance))
        except (ValueError, TypeError, LookupError, AttributeError) as error:
            raise BadInput(f"the data cannot be read: {error}") from error
        call.options(confidence=confidence, systematic=systematic, models=models)
        call.options(time_limit=time_limit, out=out, independent=independent)
        call.options(covariance=covariance, shots=shots, outcomes=outcomes)
        if target is not None:
            call.options(target=call.state(target, "target"))
        found = call.run(str(file))
    ordered = any("qudit 0 last" in t or "the other way" in t for t in found["assumed"])
    if is_qiskit(target) and found["n"] > 1 and not ordered:
        _warn(
            "the target is Qiskit's, but the data were read with qudit 0 first;"
            " give little_endian=True if their strings come from Qiskit too"
        )
    return Certification.of(found)


@documented(READING)
def plan(
    target: Any,
    *,
    confidence: float = 0.95,
    power: float = 0.9,
    models: Sequence[str] | str | None = None,
    time_limit: float | None = None,
    out: Any = None,
    rehearse: Any = None,
    seed: int | None = None,
    **reading: Any,
) -> Report:
    """Chooses the settings and the shots with which `certify` will say outside.

    For each model the result has `shots`, `power` and `settings`, a dictionary from
    each setting to its shots; or a `message`, if there is no plan.

    Args:
        target: The state, with the noise that you expect.
        confidence: That of `certify`.
        power: The chance of success.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        time_limit: The seconds after which the search for a plan is given up.
        out: A path for a table with a row for each setting (.csv).
        rehearse: A path for simulated counts that follow the plan (.json).
        seed: That of those counts.
    """
    with Call("plan", reading, READING) as call:
        call.options(confidence=confidence, power=power, models=models, out=out)
        call.options(time_limit=time_limit, rehearse=rehearse, seed=seed)
        found = call.run(call.state(target, "target"))
    plans = {model: found[model] for model in MODELS if model in found}
    rows = [
        {"model": model, "setting": setting, "shots": shots}
        for model, own in plans.items()
        for setting, shots in own.get("settings", {}).items()
    ]
    lines = [
        f"{model}: "
        + own.get("message", f"{own.get('shots')} shots, {own.get('settings')}")
        for model, own in plans.items()
    ]
    return Report(found, rows, "\n".join(lines))
