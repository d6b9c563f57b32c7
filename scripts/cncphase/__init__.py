"""Can this magic state be simulated classically? A front end to the CNC analyser.

A state is an array (a ket or a density matrix), a QuTiP object, a path, or a
string as the command line takes it, such as "strange^2". All the mathematics
happens in one Java process, which starts on first use.
"""

from __future__ import annotations

import os
import re
import tempfile
from pathlib import Path
from typing import Any, Sequence

import numpy as np

from ._process import BadInput, CncError, CncNote, run
from ._results import (
    Analysis,
    Bounds,
    Counts,
    ModelResult,
    Thresholds,
    WignerResult,
    to_analysis,
)

__all__ = [
    "Analysis",
    "BadInput",
    "Bounds",
    "CncError",
    "CncNote",
    "Counts",
    "ModelResult",
    "Thresholds",
    "WignerResult",
    "analyze",
    "simulate",
    "threshold",
]


def _argument(state: Any, folder: str, name: str, form: str | None) -> str:
    """Returns the STATE of the command line, saving an array if need be."""
    path = Path(folder, name)
    if isinstance(state, os.PathLike):
        return str(Path(state).absolute())
    if isinstance(state, str):
        return state
    if isinstance(state, Analysis):
        state.save(path)
        return str(path)
    if hasattr(state, "full") and hasattr(state, "dims"):
        if state.type not in ("ket", "bra", "oper"):
            raise BadInput(f"a QuTiP object of type '{state.type}' is not a state")
        state = (state.dag() if state.type == "bra" else state).full()
    elif hasattr(state, "toarray"):
        state = state.toarray()
    try:
        array = np.asarray(state)
        if array.dtype.kind not in "biufc":
            array = array.astype(complex)
    except (TypeError, ValueError) as error:
        raise BadInput(f"the state is not an array of numbers: {error}") from error
    if array.ndim > 2 and form is None:
        raise BadInput(f"an array of shape {array.shape} is not one state")
    with path.open("wb") as file:
        np.save(file, array, allow_pickle=False)
    return str(path)


def _is_path(circuit: Any) -> bool:
    if not isinstance(circuit, str):
        return isinstance(circuit, os.PathLike)
    return os.path.isfile(circuit) or bool(re.fullmatch(r"\S+\.\w+", circuit))


def _options(arguments: dict[str, Any]) -> list[str]:
    """Turns a function's keyword arguments into the options of the same names."""
    words = []
    for key, value in arguments.items():
        if key in ("rho", "circuit", "inputs"):
            continue
        flag = {"d": "-d", "form": "--as"}.get(key, "--" + key.replace("_", "-"))
        if isinstance(value, (bool, np.bool_)):
            words += [flag] if value else []
        elif isinstance(value, (list, tuple)):
            words.append(f"{flag}={','.join(value)}")
        elif value is not None:
            words.append(f"{flag}={value}")
    return words


def analyze(
    rho: Any,
    *,
    models: Sequence[str] | None = None,
    noise: float = 0.0,
    local_noise: float = 0.0,
    decide: bool = False,
    method: str = "search",
    tolerance: float | None = None,
    time_limit: float | None = None,
    project: bool = False,
    little_endian: bool = False,
    form: str | None = None,
    precision: float | None = None,
    d: int | None = None,
    threads: int | None = None,
) -> Analysis:
    """Decides whether a state is a nonnegative mixture of each model's points."""
    options = _options(locals())
    with tempfile.TemporaryDirectory() as folder:
        state = _argument(rho, folder, "rho", form)
        document = run(["analyze", *options, "--", state], folder)
    if "states" in document:
        raise BadInput("analyze takes one state at a time")
    return to_analysis(document)


def threshold(
    rho: Any,
    *,
    local: bool = False,
    models: Sequence[str] | None = None,
    noise: float = 0.0,
    local_noise: float = 0.0,
    tolerance: float | None = None,
    time_limit: float | None = None,
    project: bool = False,
    little_endian: bool = False,
    form: str | None = None,
    precision: float | None = None,
    d: int | None = None,
    threads: int | None = None,
) -> Thresholds:
    """Bounds the depolarising noise at which a state enters each region."""
    options = _options(locals())
    with tempfile.TemporaryDirectory() as folder:
        state = _argument(rho, folder, "rho", form)
        document = run(["threshold", *options, "--", state], folder)
    return Thresholds(
        *(
            Bounds(document[model]["lower"], document[model]["upper"])
            if model in document
            else None
            for model in ("cnc", "wigner", "stabilizer")
        )
    )


def simulate(
    circuit: Any,
    *inputs: Any,
    shots: int,
    seed: int | None = None,
    method: str = "auto",
    noise: float = 0.0,
    local_noise: float = 0.0,
    magic_noise: float = 0.0,
    given: str | None = None,
    detectors: bool = False,
    postselect: bool = False,
    dialect: str | None = None,
    project: bool = False,
    little_endian: bool = False,
    form: str | None = None,
    precision: float | None = None,
    threads: int | None = None,
) -> Counts:
    """Samples a circuit, given as its text or as a path.

    The inputs, states or analyses, fill the qudits from 0 up.
    """
    options = _options(locals())
    with tempfile.TemporaryDirectory() as folder:
        if _is_path(circuit):
            path = Path(circuit).resolve()
        else:
            path = Path(folder, "circuit")
            path.write_text(str(circuit), encoding="utf-8")
        for index, state in enumerate(inputs):
            options.append("--input=" + _argument(state, folder, f"input{index}", form))
        document = run(["simulate", *options, "--", str(path)], folder)
    counts = {
        tuple(int(word) for word in key.split(",") if word): count
        for key, count in document["counts"].items()
    }
    return Counts(document["shots"], document["seed"], counts, document["method"])
