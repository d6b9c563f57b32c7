"""The functions that decide states, and that read saved results."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Callable, Union, overload

from ._analysis import Analysis, Thresholds, to_analysis, to_thresholds
from ._bounds import to_bounds
from ._call import LABELS, READING, Call, documented, parts, several
from ._certify import Certification
from ._labelled import is_labelled
from ._process import BadInput
from ._results import MODELS, Explanation, Result, Table, Verification

_FAILED = 1
# A list or a dictionary is one state if it holds numbers, and otherwise several.
_Numbers = Union[Sequence[complex], Sequence[Sequence[complex]], Mapping[Any, complex]]
_Several = Union[list[Any], tuple[Any, ...], dict[Any, Any]]


def _table(
    call: Call, given: Any, states: dict[Any, Any], read: Callable[[Any], Result]
) -> Table[Result]:
    if not states:
        raise BadInput("the list of states is empty")
    texts = [call.state(s, f"state{i}") for i, s in enumerate(states.values())]
    if isinstance(given, Mapping) and not is_labelled(given):
        call.options(label=[str(name) for name in states])
    call.options(out=[call.path("table.tex"), call.path("table.md")])
    rows = call.run(*texts)["states"]
    return Table(
        [row["name"].replace(call.folder + os.sep, "") for row in rows],
        [read(row) for row in rows],
        call.read("table.tex"),
        call.read("table.md"),
    )


def _several(rho: Any, reading: dict[str, Any]) -> dict[Any, Any] | None:
    """Several parts of one state make a table too."""
    states, keep = several(rho, reading.get("form")), reading.get("keep")
    if keep is None or len(parts(keep)) == 1:
        return states
    if isinstance(rho, Mapping) and states is not None:
        raise BadInput("named states take one list of qudits to keep")
    return {0: rho} if states is None else states


def _listed(document: Any, read: Callable[[Any], Result]) -> Table[Result]:
    """Returns the table that a folder or a stack has given."""
    rows = document["states"]
    return Table([row["name"] for row in rows], list(map(read, rows)), "", "")


@overload
def analyze(rho: _Numbers, **options: Any) -> Analysis:  # type: ignore[misc]
    ...


@overload
def analyze(rho: _Several, **options: Any) -> Table[Analysis]:  # type: ignore[misc]
    ...


@overload
def analyze(
    rho: Any = None,
    *,
    models: Sequence[str] | str | None = None,
    decide: bool = False,
    exact: bool = False,
    method: str = "search",
    tolerance: float | None = None,
    time_limit: float | None = None,
    resume: Any = None,
    out: Any = None,
    **reading: Any,
) -> Analysis:
    ...


@documented(LABELS, READING)
def analyze(
    rho: Any = None,
    *,
    models: Sequence[str] | str | None = None,
    decide: bool = False,
    exact: bool = False,
    method: str = "search",
    tolerance: float | None = None,
    time_limit: float | None = None,
    resume: Any = None,
    out: Any = None,
    **reading: Any,
) -> Analysis | Table[Analysis]:
    """Decides whether a state is a nonnegative mixture of each model's points.

    One state gives an `Analysis`. A list or a dictionary of states gives a `Table`
    of them. After a second, Ctrl-C returns the bounds so far.

    Args:
        rho: A state, or several.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        decide: Stops once the verdict is proven, though the bounds are apart.
        exact: Derives each robustness in closed form, for named states.
        method: "search", or "full" for all vertices in one linear program.
        tolerance: The margin of the verdict, and how closely the bounds agree.
        time_limit: The seconds after which the bounds so far are returned.
        resume: An analysis, or its file, to go on from.
        out: A path for the analysis (.json), which a long run saves from time to
            time, or for a table (.csv, .tex, .md); or a list of paths.
    """
    with Call("analyze", reading, LABELS, READING) as call:
        call.options(models=models, decide=decide, exact=exact, method=method)
        call.options(tolerance=tolerance, time_limit=time_limit, out=out)
        if resume is not None:
            call.options(resume=call.state(resume, "earlier"))
        states = _several(rho, reading)
        if states is not None:
            return _table(call, rho, states, to_analysis)
        if out is not None:
            call.options(out=call.path("analysis.json"))
        document = call.run(*([] if rho is None else [call.state(rho)]))
    if "d" not in document:
        return _listed(document, to_analysis)
    return to_analysis(document)


@overload
def threshold(rho: _Numbers, **options: Any) -> Thresholds:  # type: ignore[misc]
    ...


@overload
def threshold(rho: _Several, **options: Any) -> Table[Thresholds]:  # type: ignore[misc]
    ...


@overload
def threshold(
    rho: Any,
    *,
    local: bool = False,
    depth: bool = False,
    models: Sequence[str] | str | None = None,
    exact: bool = False,
    tolerance: float | None = None,
    time_limit: float | None = None,
    out: Any = None,
    **reading: Any,
) -> Thresholds:
    ...


@documented(LABELS, READING)
def threshold(
    rho: Any,
    *,
    local: bool = False,
    depth: bool = False,
    models: Sequence[str] | str | None = None,
    exact: bool = False,
    tolerance: float | None = None,
    time_limit: float | None = None,
    out: Any = None,
    **reading: Any,
) -> Thresholds | Table[Thresholds]:
    """Bounds the depolarising noise at which a state enters each region.

    One state gives `Thresholds`. A list or a dictionary gives a `Table` of them.

    Args:
        rho: A state, or several.
        local: Noise on each qudit, and not on the whole.
        depth: Also finds each `gauge`, which is below 1 for a state inside.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        exact: Derives each threshold in closed form, for named states.
        tolerance: How closely the bounds should agree.
        time_limit: The seconds after which the bounds so far are returned.
        out: A path for the proofs (.json) or a table (.csv, .tex, .md); or a list.
    """
    with Call("threshold", reading, LABELS, READING) as call:
        call.options(local=local, depth=depth, models=models, exact=exact)
        call.options(tolerance=tolerance, time_limit=time_limit, out=out)
        states = _several(rho, reading)
        if states is not None:
            return _table(call, rho, states, to_thresholds)
        document = call.options(out=call.path("proofs.json")).run(call.state(rho))
        if "states" in document:
            return _listed(document, to_thresholds)
        return to_thresholds(json.loads(call.read("proofs.json")))


def load(path: str | os.PathLike[str]) -> Analysis | Thresholds | Certification:
    """Reads a saved result. It does not `verify` it.

    Args:
        path: The file.
    """
    try:
        document = json.loads(Path(path).read_text(encoding="utf-8-sig"))
        if document["format"] == "cnc-threshold/1":
            return to_thresholds(document)
        if document["format"] == "cnc-certification/1":
            return Certification.of(document)
        if document["format"] in ("cnc-analysis/1", "cnc-analysis/2"):
            return to_analysis(document)
        raise ValueError(f"the format {document['format']}")
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as e:
        raise BadInput(f"{path}: not a saved result: {e!r}") from e


def verify(
    result: Any,
    *,
    tolerance: float | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Verification:
    """Rechecks a result, and says what it proves.

    Args:
        result: An `Analysis`, `Thresholds`, a `Certification`, or the file of one.
        tolerance: Holds the verdicts to this, and not to the result's own.
        time_limit: The seconds after which it gives up; an hour by default.
        threads: How many to use; all cores by default.
    """
    with Call("verify", {}) as call:
        call.options(tolerance=tolerance, time_limit=time_limit, threads=threads)
        found = call.run(call.state(result), also=_FAILED)
    return Verification(
        found["valid"],
        found["finished"],
        found["problems"],
        found["checker"],
        found["assumptions"],
        {model: proven["verdict"] for model, proven in found["proven"].items()},
        {model: to_bounds(proven) for model, proven in found["proven"].items()},
    )


def explain(
    result: Any, *, models: Sequence[str] | str | None = None, points: int = 20
) -> Explanation:
    """Puts a result into words: its inequalities, and its points.

    Args:
        result: An `Analysis` or a `Certification`, or its file.
        models: The models to explain; by default all that it holds.
        points: How many of the heaviest points to list.
    """
    with Call("explain", {}) as call:
        call.options(models=models, points=points)
        found = call.run(call.state(result, "analysis"))
    return Explanation(
        found["text"],
        found["latex"],
        {m: found[m]["inequality"] for m in MODELS if "inequality" in found.get(m, {})},
    )
