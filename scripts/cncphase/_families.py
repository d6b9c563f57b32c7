"""The functions that compare many states, and draw pictures."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._analysis import _matrix
from ._bounds import to_bounds
from ._call import FIGURE, READING, Call, documented
from ._gates import is_channel
from ._results import MODELS, Record, Report, columns


def _previewed(call: Call, *formats: str) -> Call:
    return call.options(preview=[call.path(f"preview.{kind}") for kind in formats])


def _report(call: Call, found: Any, rows: list[Record], summary: str = "") -> Report:
    texts = (call.read(f"preview.{kind}") for kind in ("svg", "tex", "md"))
    return Report(found, rows, summary, *texts)


def _numbers(call: Call, types: dict[str, type]) -> list[Record]:
    rows = csv.DictReader(io.StringIO(call.read("preview.csv")))
    return [{k: types.get(k, float)(v) for k, v in row.items()} for row in rows]


@documented(FIGURE, READING)
def sweep(
    family: Any,
    start: float | str,
    stop: float | str,
    points: int = 21,
    *,
    param: str = "t",
    models: Sequence[str] | str | None = None,
    time_limit: float | None = None,
    **more: Any,
) -> Report:
    """Follows the robustness along a family of states, and finds where it is inside.

    The result has `values`, and for each model `robustness`, `verdicts` and `inside`,
    the stretches with their ends refined. A stretch, or a gap in one, that is
    narrower than the grid can be missed.

    Args:
        family: A function from a number to a state. Or a state, if the parameter
            stands in its Dirac notation, in `noise`, `local_noise` or `channel`.
        start: The first value of the parameter.
        stop: The last value.
        points: The number of values, with both ends.
        param: The name of the parameter.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        time_limit: The seconds after which the bounds so far are returned.
    """
    with Call("sweep", more, FIGURE, READING) as call:
        ask = callable(family) and not (hasattr(family, "dims") or is_channel(family))
        call.options(param=f"{param}={start}:{stop}:{points}", ask=ask)
        _previewed(call, "svg", "tex", "md").options(models=models)
        call.options(time_limit=time_limit)
        found = call.run(
            f"\u03c1({param})" if ask else call.state(family),
            answer=lambda value: call.state(family(value)),
        )
        present = [model for model in MODELS if model in found]
        rows = [{param: value} for value in found["values"]]
        for key in filter(found.__contains__, ("accepted", "largest_eigenvalue")):
            for row, value in zip(rows, found[key]):
                row[key] = value
        lines = []
        for model in present:
            section = found[model]
            for row, bounds, verdict in zip(
                rows, section["robustness"], section["verdicts"]
            ):
                row.update(columns(model, to_bounds(bounds), verdict))
            ends = ", ".join(f"[{a:.6g}, {b:.6g}]" for a, b in section["inside"])
            lines.append(f"{model} inside for {param} in {ends or 'no stretch found'}")
        return _report(call, found, rows, "\n".join([*lines, found["note"]]))


@documented(FIGURE, READING)
def copies(
    rho: Any,
    up_to: int = 10,
    *,
    models: Sequence[str] | str | None = None,
    time_limit: float | None = None,
    **more: Any,
) -> Report:
    """Bounds the robustness of 1, 2, 3, ... copies of a state.

    The result's `copies` is a list, with `Bounds` for each model.

    Args:
        rho: The state. Noise acts on each copy.
        up_to: The most copies.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        time_limit: The seconds after which the rows so far are returned.
    """
    with Call("copies", more, FIGURE, READING) as call:
        call.options(time_limit=time_limit)
        _previewed(call, "svg", "tex", "md").options(up_to=up_to, models=models)
        found = call.run(call.state(rho))
        rows = [{"copies": row["copies"]} for row in found["copies"]]
        for row, given in zip(rows, found["copies"]):
            for model in filter(given.__contains__, MODELS):
                row.update(columns(model, to_bounds(given[model])))
        return _report(call, found, rows)


def extreme(
    d: int,
    n: int,
    *,
    ball: bool = False,
    models: Sequence[str] | str | None = None,
    starts: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    out: Any = None,
    threads: int | None = None,
) -> Report:
    """Searches for the pure state farthest outside each region.

    For each model the result has `state`, `robustness`, `reached` and perhaps `ket`.

    Args:
        d: The dimension of a qudit.
        n: The number of qudits.
        ball: Finds the nearest `face` instead, with its `radius` and `purity`.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        starts: The number of random starts.
        seed: Start i depends only on this and i.
        time_limit: The seconds after which the best so far is returned.
        out: A path for the analysis of the first model's state (.json).
        threads: How many to use; all cores by default.
    """
    with Call("extreme", {}) as call:
        call.options(d=d, n=n, ball=ball, models=models, starts=starts, seed=seed)
        found = call.options(time_limit=time_limit, out=out, threads=threads).run()
    rows = []
    for model in filter(found.__contains__, MODELS):
        own, key = found[model], "face" if ball else "state"
        own[key] = _matrix(own[key])
        value = own["radius"] if ball else own["robustness"]["lower"]
        name = "radius" if ball else "robustness"
        rows.append({"model": model, name: value, "reached": own["reached"]})
    return Report(found, rows)


def survey(
    d: int,
    n: int,
    samples: int,
    *,
    ensemble: str = "hs",
    seed: int = 0,
    models: Sequence[str] | str | None = None,
    noise: float = 0.0,
    local_noise: float = 0.0,
    shard: str | None = None,
    time_limit: float | None = None,
    out: Any = None,
    threads: int | None = None,
) -> Report:
    """Finds the share of random states in each region.

    For each model the result has `inside`, `undecided`, `fraction` and `interval`.

    Args:
        d: The dimension of a qudit.
        n: The number of qudits.
        samples: The number of states.
        ensemble: "hs", "haar", "bures" or "rank:K".
        seed: Sample i depends only on this and i.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
        noise: p, for (1 - p) rho + p 1/d^n.
        local_noise: That noise on each qudit.
        shard: "I/K" takes only the samples with i mod K = I.
        time_limit: The seconds after which the samples so far are returned.
        out: A CSV file with one row a state. The same call continues it.
        threads: How many to use; all cores by default.
    """
    with Call("survey", {}) as call:
        call.options(d=d, n=n, samples=samples, ensemble=ensemble, seed=seed)
        call.options(models=models, noise=noise, local_noise=local_noise, shard=shard)
        call.options(time_limit=time_limit, out=out, threads=threads)
        tables = [call.path("preview.tex"), call.path("preview.md")]
        found = call.options(table=tables).run()
        rows = [
            {
                "model": model,
                **{k: found[model][k] for k in ("inside", "undecided", "fraction")},
                **dict(zip(("lower", "upper"), found[model]["interval"])),
            }
            for model in filter(found.__contains__, MODELS)
        ]
        return _report(call, found, rows)


@documented(FIGURE, READING)
def slice(
    first: Any,
    second: Any,
    third: Any = None,
    *,
    models: Sequence[str] | str | None = None,
    **more: Any,
) -> Report:
    """Traces the regions in the plane through three states.

    The result's `states`, `physical` and models are lists of points [x, y].

    Args:
        first: The state on the x axis.
        second: The state above it.
        third: The state at the origin; by default the maximally mixed one.
        models: Any of "cnc", "wigner" and "stabilizer"; by default all that exist.
    """
    states = [first, second] + ([] if third is None else [third])
    with Call("slice", more, FIGURE, READING) as call:
        _previewed(call, "svg", "csv", "tex", "md").options(models=models)
        found = call.run(*(call.state(s, f"rho{i + 1}") for i, s in enumerate(states)))
        sizes = [f"{m} {len(found[m])} corners" for m in MODELS if m in found]
        rows = _numbers(call, {"region": str})
        return _report(call, found, rows, "A slice: " + ", ".join(sizes))


@documented(FIGURE, READING)
def wigner(rho: Any, **more: Any) -> Report:
    """Finds and draws the Wigner function of a state, for odd d.

    The result has its `norm`, and its `values` as an array indexed [z, x].

    Args:
        rho: The state.
    """
    with Call("plot-wigner", more, FIGURE, READING) as call:
        found = _previewed(call, "svg", "csv", "tex", "md").run(call.state(rho))
        rows = _numbers(call, {"x": int, "z": int})
        values = np.array([row["value"] for row in rows])
        found["values"] = values.reshape(rows[-1]["z"] + 1, -1)
        summary = f"A Wigner function of norm {found['norm']:.7g}"
        return _report(call, found, rows, summary)
