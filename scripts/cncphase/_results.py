"""The plain values that the functions return."""

from __future__ import annotations

import json
import os
import tempfile
from dataclasses import dataclass, field
from functools import cached_property, reduce
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._process import run

Verdict = Literal["inside", "outside", "undecided"]


class Bounds(NamedTuple):
    """Proven bounds on a number."""

    lower: float
    upper: float


@dataclass(frozen=True)
class WignerResult:
    """The verdict of the Wigner model."""

    verdict: Verdict
    norm: float
    mana: float


@dataclass(frozen=True, eq=False)
class ModelResult:
    """The verdict of the CNC or the stabilizer model, with its proof."""

    model: str
    verdict: Verdict
    robustness: Bounds
    weights: NDArray[np.float64] = field(repr=False)
    points: list[dict[str, Any]] = field(repr=False)
    witness: NDArray[np.complex128] | None = field(repr=False)
    _document: dict[str, Any] = field(repr=False)

    @property
    def solver(self) -> str:
        """What gave the weights, such as "ojalgo"."""
        return str(self._document[self.model].get("solver", ""))

    @property
    def blocks(self) -> list[dict[str, Any]]:
        """The expansions of a large product, which has no list of points."""
        return list(self._document[self.model].get("blocks", []))

    @cached_property
    def operators(self) -> NDArray[np.complex128]:
        """The points' matrices, whose sum with the weights is the state."""
        with tempfile.TemporaryDirectory() as folder:
            saved, out = Path(folder, "analysis.json"), Path(folder, "points.npy")
            saved.write_text(json.dumps(self._document))
            arguments = ["operators", str(saved), "--model", self.model]
            run([*arguments, "--out", str(out)], folder)
            return np.asarray(np.load(out), dtype=np.complex128)


@dataclass(frozen=True, eq=False)
class Analysis:
    """A state with its verdicts. A model that was not analysed is None.

    A product of more than 1,024 rows has an empty `state`.
    """

    d: int
    n: int
    tolerance: float
    state: NDArray[np.complex128] = field(repr=False)
    cnc: ModelResult | None
    wigner: WignerResult | None
    stabilizer: ModelResult | None
    _document: dict[str, Any] = field(repr=False)

    @property
    def radius(self) -> float:
        """How far rounding may have moved the state, in the Frobenius norm."""
        return float(self._document.get("radius", 0))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `cnc verify` checks, whole or not at all."""
        target = Path(path).resolve()
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            draft = Path(folder, "analysis.json")
            try:
                draft.write_text(json.dumps(self._document, allow_nan=False) + "\n")
            except ValueError:
                raise ValueError("a bound is beyond 1e308; use analyze --out") from None
            draft.replace(target)


@dataclass(frozen=True)
class Thresholds:
    """The noise at which a state enters each region that was asked for."""

    cnc: Bounds | None
    wigner: Bounds | None
    stabilizer: Bounds | None


@dataclass(frozen=True)
class Counts:
    """How often each sequence of outcomes occurred, among the shots that were kept."""

    shots: int
    seed: int
    counts: dict[tuple[int, ...], int]
    method: str = "auto"


def _matrix(parts: dict[str, Any]) -> NDArray[np.complex128]:
    matrix = np.array(parts["re"], dtype=np.complex128)
    matrix.imag = parts["im"]
    return matrix


def _state(document: dict[str, Any]) -> NDArray[np.complex128]:
    if "state" in document:
        return _matrix(document["state"])
    rows = document["d"] ** document["n"]
    if rows > 1024:
        return np.empty((0, 0), dtype=np.complex128)
    factors = [_matrix(document["states"][k]["state"]) for k in document["factors"]]
    noise = document["noise"]
    state = (1 - noise) * reduce(np.kron, factors) + noise * np.eye(rows) / rows
    return np.asarray(state, dtype=np.complex128)


def _model(document: dict[str, Any], model: str) -> ModelResult | None:
    section = document.get(model)
    if section is None:
        return None
    terms = section.get("terms") or section.get("orbits", [])
    return ModelResult(
        model,
        section["verdict"],
        Bounds(**section["robustness"]),
        np.array([term["weight"] for term in terms]),
        [term["point"] for term in terms],
        _matrix(section["witness"]) if "witness" in section else None,
        document,
    )


def to_analysis(document: dict[str, Any]) -> Analysis:
    return Analysis(
        document["d"],
        document["n"],
        document["tolerance"],
        _state(document),
        _model(document, "cnc"),
        WignerResult(**document["wigner"]) if "wigner" in document else None,
        _model(document, "stabilizer"),
        document,
    )
