"""The results of analyze and threshold."""

from __future__ import annotations

import json
import os
import tempfile
from dataclasses import dataclass, field
from functools import cached_property, reduce
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bounds import Bounds, to_bounds
from ._call import Call
from ._results import MODELS, Record, Tabular, Verdict, columns


@dataclass(frozen=True)
class WignerResult:
    """The verdict of the Wigner model. `exact` is the norm's closed form, if asked."""

    verdict: Verdict
    norm: float
    mana: float
    exact: str | None = field(default=None, repr=False)
    _bounds: Bounds | None = field(default=None, repr=False, compare=False)

    @property
    def robustness(self) -> Bounds:
        """The norm, as bounds. If they are apart, `norm` is the upper one."""
        return self._bounds or to_bounds({"lower": self.norm, "upper": self.norm})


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
    def exact(self) -> str | None:
        """The robustness in closed form, if that was asked for."""
        form = self._document[self.model].get("exact")
        return None if form is None else str(form)

    @property
    def blocks(self) -> list[dict[str, Any]]:
        """The expansions of a large product, which has no list of points."""
        return list(self._document[self.model].get("blocks", []))

    @cached_property
    def operators(self) -> NDArray[np.complex128]:
        """The points' matrices, whose sum with the weights is the state."""
        with Call("operators", {}) as call:
            saved, out = call.path("analysis.json"), call.path("points.npy")
            _save(self._document, saved)
            call.options(model=self.model, out=out).run(str(saved))
            return np.asarray(np.load(out), dtype=np.complex128)


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Tabular):
    """A state with its verdicts. A model that was not analysed is None.

    A row of a table, or a state of more than 1,024 rows, has an empty `state`.
    """

    d: int
    n: int
    tolerance: float
    state: NDArray[np.complex128]
    cnc: ModelResult | None
    wigner: WignerResult | None
    stabilizer: ModelResult | None
    _document: dict[str, Any]

    @property
    def radius(self) -> float:
        """How far rounding may have moved the state, in the Frobenius norm."""
        return float(self._document.get("radius", 0))

    @property
    def assumed(self) -> list[str]:
        """What was taken for granted in reading the state."""
        return list(self._document.get("assumed", []))

    @property
    def accepted(self) -> float:
        """The probability of the outcomes that a circuit's state is given."""
        return float(self._document.get("accepted", 1))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `verify` checks, whole or not at all."""
        _save(self._document, path)

    def _figures(self) -> list[tuple[str, str, Bounds]]:
        found = zip(MODELS, (self.cnc, self.wigner, self.stabilizer))
        return [(m, one.verdict, one.robustness) for m, one in found if one]

    def _shown(self) -> list[Record]:
        keys = ("model", "verdict", "robustness")
        return [dict(zip(keys, row)) for row in self._figures()]

    def records(self) -> list[Record]:
        record: Record = {"d": self.d, "n": self.n}
        for model, verdict, bounds in self._figures():
            record.update(columns(model, bounds, verdict))
        return [record]

    def __repr__(self) -> str:
        parts = [
            f"{model} {verdict}" + ("" if verdict == "inside" else f" {bounds}")
            for model, verdict, bounds in self._figures()
        ]
        return f"Analysis(d={self.d}, n={self.n}: {', '.join(parts)})"


@dataclass(frozen=True, repr=False)
class Thresholds(Tabular):
    """The noise at which a state enters each region that was asked for."""

    cnc: Bounds | None
    wigner: Bounds | None
    stabilizer: Bounds | None
    _document: dict[str, Any] = field(default_factory=dict, compare=False)

    @property
    def exact(self) -> dict[str, str]:
        """The closed form of each model, if they were asked for."""
        sections = {model: self._document.get(model, {}) for model in MODELS}
        return {model: s["exact"] for model, s in sections.items() if "exact" in s}

    @property
    def gauge(self) -> dict[str, Bounds]:
        """The gauge in each model, if `depth` was asked for."""
        sections = {model: self._document.get(model, {}) for model in MODELS}
        return {m: to_bounds(s["gauge"]) for m, s in sections.items() if "gauge" in s}

    @property
    def face(self) -> dict[str, NDArray[np.complex128]]:
        """For each model an F with Tr(F A) <= 1 on its points: the gauge's, if any."""
        sections = {model: self._document.get(model, {}) for model in MODELS}
        sections = {model: s.get("gauge", s) for model, s in sections.items()}
        return {m: _matrix(s["face"]) for m, s in sections.items() if "face" in s}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `verify` checks, whole or not at all."""
        _save(self._document, path)

    def _found(self) -> list[tuple[str, Bounds]]:
        return [(m, getattr(self, m)) for m in MODELS if getattr(self, m) is not None]

    def _shown(self) -> list[Record]:
        return [{"model": m, "inside from noise": b} for m, b in self._found()]

    def records(self) -> list[Record]:
        found = self._found() + [(f"{m}_gauge", b) for m, b in self.gauge.items()]
        return [{k: v for m, b in found for k, v in columns(m, b).items()}]

    def __repr__(self) -> str:
        return f"Thresholds({', '.join(f'{m} {b}' for m, b in self._found())})"


def _save(document: dict[str, Any], path: str | os.PathLike[str]) -> None:
    if "format" not in document:
        raise ValueError("a row of a table, or a large ket, has no proofs to save")
    target = Path(path).resolve()
    if target.exists() and not (
        os.access(target, os.W_OK) and target.stat().st_mode & 0o222
    ):
        raise PermissionError(f"{path}: is read-only; choose another name")
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        draft = Path(folder, "result.json")
        try:
            draft.write_text(json.dumps(document, allow_nan=False) + "\n")
        except ValueError:
            raise ValueError("a bound is beyond 1e308; use analyze(out=...)") from None
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)


def _matrix(parts: dict[str, Any]) -> NDArray[np.complex128]:
    matrix = np.array(parts["re"], dtype=np.complex128)
    matrix.imag = parts["im"]
    return matrix


def _state(document: dict[str, Any]) -> NDArray[np.complex128]:
    if "state" in document:
        return _matrix(document["state"])
    if "factors" not in document or document["d"] ** document["n"] > 1024:
        return np.empty((0, 0), dtype=np.complex128)
    factors = [_matrix(document["states"][k]["state"]) for k in document["factors"]]
    noise, rows = document["noise"], document["d"] ** document["n"]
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
        to_bounds(section["robustness"]),
        np.array([term["weight"] for term in terms]),
        [term["point"] for term in terms],
        _matrix(section["witness"]) if "witness" in section else None,
        document,
    )


def _wigner(section: dict[str, Any]) -> WignerResult:
    verdict, norm, mana = (section[key] for key in ("verdict", "norm", "mana"))
    bounds = to_bounds(section["robustness"]) if "robustness" in section else None
    return WignerResult(verdict, norm, mana, section.get("exact"), bounds)


def to_analysis(document: dict[str, Any]) -> Analysis:
    return Analysis(
        document["d"],
        document["n"],
        document["tolerance"],
        _state(document),
        _model(document, "cnc"),
        _wigner(document["wigner"]) if "wigner" in document else None,
        _model(document, "stabilizer"),
        document,
    )


def to_thresholds(document: dict[str, Any]) -> Thresholds:
    cnc, wigner, stabilizer = (
        to_bounds(document[model]) if model in document else None for model in MODELS
    )
    return Thresholds(cnc, wigner, stabilizer, document)
