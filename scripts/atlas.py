#!/usr/bin/env python3
"""Regenerates data/atlas. Needs only the standard library, and about an hour."""

from __future__ import annotations

import argparse
import csv
import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

SCRIPTS = Path(__file__).resolve().parent
ATLAS = SCRIPTS.parent / "data" / "atlas"
MODELS = ("cnc", "wigner", "stabilizer")

# The most copies of each state that are in reach.
COPIES = {
    **dict.fromkeys(("h", "f"), 6),
    "cs": 3,
    **dict.fromkeys(("ccz", "hoggar"), 2),
    **dict.fromkeys(("strange", "norrell", "hplus", "t3"), 4),
    **dict.fromkeys(("t5", "t7"), 2),
    **dict.fromkeys(("t7(2)", "t7(3)"), 1),
}
MAX_LOCAL_DIMENSION = 32
CLOSED_FORMS = {
    **dict.fromkeys(("h", "f"), 5),
    **dict.fromkeys(("strange", "norrell", "hplus", "t3", "cs"), 2),
    **dict.fromkeys(("ccz", "hoggar", "t5", "t7", "t7(2)", "t7(3)"), 1),
}
MANY_COPIES = {
    **dict.fromkeys(("h", "f"), 20),
    "strange": 16,
    **dict.fromkeys(("norrell", "hplus", "t3"), 10),
}
DECOMPOSED = "h^2 f^2 cs h^3 f^3 ccz hoggar strange t3 t5 hplus^2 strange^2 t3^2"

EXTREMES = [(2, 1), (2, 2), (2, 3), (2, 4), (3, 1), (3, 2), (3, 3), (5, 1), (7, 1)]

POTTS_SITES = "0 0,1 0,2 0,3 0,4 0,1,2 0,2,4"

# d, n, ensemble, samples
SURVEYS = [
    (3, 2, "hs", 100_000),
    (3, 2, "bures", 2000),
    *((3, 2, f"rank:{rank}", 2000) for rank in range(8, 0, -1)),
    *((d, 1, e, 100_000) for d in (3, 5) for e in ("hs", "bures")),
    *((2, 2, ensemble, 10_000) for ensemble in ("hs", "bures", "haar")),
    *((2, 3, ensemble, 2000) for ensemble in ("hs", "bures", "rank:2", "haar")),
]


def cnc(*arguments: object) -> Any:
    words = [str(argument) for argument in arguments]
    print("cnc", *words, file=sys.stderr)
    done = subprocess.run([SCRIPTS / "cnc", *words, "--json"], stdout=subprocess.PIPE)
    if done.returncode not in (0, 3):
        sys.exit(done.returncode)
    return json.loads(done.stdout)


def outwards(bounds: dict[str, float] | None) -> list[str]:
    if bounds is None:
        return ["", ""]
    lower, upper = math.floor(bounds["lower"] * 1e8), math.ceil(bounds["upper"] * 1e8)
    return [f"{lower / 1e8:.8f}", f"{upper / 1e8:.8f}"]


def state_rows(seconds: float) -> Iterator[list[object]]:
    quantities = ("robustness", "threshold", "local_threshold")
    ends = [f"{name}_{end}" for name in quantities for end in ("lower", "upper")]
    yield ["state", "copies", "d", "n", "model", "verdict", *ends]
    for name, most in COPIES.items():
        for copies in range(1, most + 1):
            state = [f"{name}^{copies}", "--time-limit", seconds]
            analysis, overall = cnc("analyze", *state), cnc("threshold", *state)
            d, n = analysis["d"], analysis["n"]
            small = d**n <= MAX_LOCAL_DIMENSION
            local = cnc("threshold", *state, "--local") if small else {}
            for model in filter(analysis.__contains__, MODELS):
                result = analysis[model]
                norm = dict.fromkeys(("lower", "upper"), result.get("norm"))
                yield [
                    *(name, copies, d, n, model, result["verdict"]),
                    *outwards(result.get("robustness", norm)),
                    *outwards(overall[model]),
                    *outwards(local.get(model)),
                ]


def closed_form_rows() -> Iterator[list[object]]:
    yield ["state", "copies", "model", "robustness", "threshold"]
    for name, most in CLOSED_FORMS.items():
        for copies in range(1, most + 1):
            state = [f"{name}^{copies}", "--exact"]
            results = cnc("analyze", *state), cnc("threshold", *state)
            for model in filter(results[0].__contains__, MODELS):
                forms = [result[model].get("exact", "") for result in results]
                yield [name, copies, model, *forms]


def copies_rows() -> Iterator[list[object]]:
    yield ["state", "copies", "model", "lower", "upper"]
    for name, most in MANY_COPIES.items():
        for row in cnc("copies", name, "--up-to", most)["copies"]:
            for model in filter(row.__contains__, MODELS):
                yield [name, row["copies"], model, *outwards(row[model])]


def potts_rows() -> Iterator[list[object]]:
    """The ground state of the critical three-state Potts ring on eight sites."""
    yield ["sites", "model", "verdict", "lower", "upper"]
    for sites in [*POTTS_SITES.split(), "all"]:
        keep = [] if sites == "all" else ["--keep", sites]
        analysis = cnc("analyze", ATLAS.parent / "states" / "potts-8.npy", *keep)
        for model in MODELS:
            result = analysis[model]
            norm = dict.fromkeys(("lower", "upper"), result.get("norm"))
            bounds = outwards(result.get("robustness", norm))
            yield [sites, model, result["verdict"], *bounds]


def volume_rows() -> Iterator[list[object]]:
    yield [*"d n ensemble samples model inside undecided share lower upper".split()]
    for d, n, ensemble, samples in SURVEYS:
        system = ["-d", d, "-n", n, "--ensemble", ensemble]
        survey = cnc("survey", *system, "--samples", samples, "--seed", 1)
        for model in filter(survey.__contains__, MODELS):
            result = survey[model]
            yield [
                *(d, n, ensemble, samples, model),
                *(result[key] for key in ("inside", "undecided", "fraction")),
                *outwards(dict(zip(("lower", "upper"), result["interval"]))),
            ]


def write_table(name: str, rows: Iterator[list[object]]) -> None:
    table = list(rows)
    draft = ATLAS / f".{name}.tmp"
    with draft.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(table)
    draft.replace(ATLAS / name)


def write_decompositions() -> None:
    """Saves each state at the least whole percent of noise at which it is inside."""
    folder = ATLAS / "decompositions"
    folder.mkdir(exist_ok=True)
    for state in DECOMPOSED.split():
        bounds = cnc("threshold", state, "--models", "cnc")["cnc"]
        noise = math.ceil(round(100 * bounds["upper"], 4)) / 100
        name = state.replace("^", "-") + (f"-noise-{noise:.2f}" if noise else "")
        out = folder / f"{name}.json"
        cnc("analyze", state, "--noise", noise, "--models", "cnc", "--out", out)


def write_ket(path: Path, state: dict[str, list[list[float]]]) -> None:
    """Saves a pure state by its largest column."""
    k = max(range(len(state["re"])), key=lambda i: state["re"][i][i])
    scale = math.sqrt(state["re"][k][k])
    column = [
        (re[k] / scale, im[k] / scale) for re, im in zip(state["re"], state["im"])
    ]
    path.write_text("".join(f"{re:.17e}{im:+.17e}j\n" for re, im in column))


def extreme_rows(seconds: float) -> Iterator[list[object]]:
    yield [*"d n model quantity value status reached starts ket".split()]
    (ATLAS / "extremes").mkdir(exist_ok=True)
    for d, n in EXTREMES:
        for model in MODELS[:: 2 if d == 2 else 1]:
            words = ["-d", d, "-n", n, "--models", model, "--time-limit", seconds]
            far = cnc("extreme", *words)[model]
            write_ket(ATLAS / "extremes" / f"d{d}-n{n}-{model}.txt", far["state"])
            # Every state of one qudit is a mixture of CNC points.
            status = "proven" if (n, model) == (1, "cnc") else "best found"
            least = outwards(far["robustness"])[0]
            counts = far["reached"], far["finished"]
            yield [d, n, model, "robustness", least, status, *counts, far.get("ket")]
            near = cnc("extreme", *words, "--ball")[model]
            # The faces of the Wigner simplex are all alike.
            status = "proven" if model == "wigner" else "best found"
            most = outwards(dict.fromkeys(("lower", "upper"), near["radius"]))[1]
            counts = near["reached"], near["finished"]
            yield [d, n, model, "radius", most, status, *counts, ""]


def write_slice() -> None:
    outputs = [f"--out={ATLAS / 'slice'}.{kind}" for kind in ("svg", "csv")]
    labels = ["--label=CNC and Wigner extreme", "--label=stabilizer extreme"]
    far = ATLAS / "extremes" / "d3-n2-stabilizer.txt"
    cnc("slice", "strange^2", far, *labels, *outputs)


def main() -> None:
    parts: dict[str, Callable[[], None]] = {
        "decompositions": write_decompositions,
        "extremes": lambda: write_table(
            "extremes.csv", extreme_rows(options.time_limit)
        ),
        "slice": write_slice,
        "volumes": lambda: write_table("volumes.csv", volume_rows()),
        "states": lambda: write_table("states.csv", state_rows(options.time_limit)),
        "closed-forms": lambda: write_table("closed-forms.csv", closed_form_rows()),
        "copies": lambda: write_table("copies.csv", copies_rows()),
        "potts": lambda: write_table("potts.csv", potts_rows()),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--time-limit", type=float, default=60, help="seconds for each analysis"
    )
    parser.add_argument("--only", choices=parts, help="regenerate one part")
    options = parser.parse_args()
    ATLAS.mkdir(exist_ok=True)
    for part in [options.only] if options.only else parts:
        parts[part]()


if __name__ == "__main__":
    main()
