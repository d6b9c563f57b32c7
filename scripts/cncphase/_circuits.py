"""The functions that run circuits, and their results."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._bounds import Bounds
from ._call import _READING, Call, documented
from ._labelled import is_qiskit
from ._process import BadInput
from ._results import Record, Report, Tabular

_CIRCUIT = {
    "seed": "Makes the run repeatable.",
    "magic_noise": "Noise on the magic state of each T gate.",
    "postselect": "Counts only the shots in which no detector fires.",
    "dialect": '"stim", "tsim", "qasm" or "chp"; by default it goes by the text.',
}


@dataclass(frozen=True, repr=False)
class Counts(Tabular):
    """How often each sequence of outcomes occurred, among the shots that were kept."""

    shots: int
    seed: int
    counts: dict[tuple[int, ...], int]
    method: str = "auto"
    credited: dict[str, float] | None = None

    def records(self) -> list[Record]:
        return [
            {"outcome": ",".join(map(str, outcome)), "count": count}
            for outcome, count in self.counts.items()
        ]

    def __repr__(self) -> str:
        return f"{self.shots} shots by the method {self.method}\n{self._text()}"


@dataclass(frozen=True)
class Estimate(Tabular):
    """A probability or an expectation value. It is NaN if no shot met the condition."""

    value: float
    interval: Bounds
    confidence: float
    method: str
    samples: int
    norm: float
    seed: int
    credited: dict[str, float] | None = None

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def records(self) -> list[Record]:
        rest = {
            k: v for k, v in vars(self).items() if k not in ("interval", "credited")
        }
        return [{"value": self.value, **self.interval._asdict(), **rest}]


def _pattern(outcomes: str | Sequence[int | None] | None) -> str | None:
    if outcomes is None or isinstance(outcomes, str):
        return outcomes
    return ",".join("?" if outcome is None else str(outcome) for outcome in outcomes)


def _observable(pauli: Any) -> str | None:
    """Qiskit's Pauli is asked for the factor on each qubit, by its number."""
    if not is_qiskit(pauli):
        return None if pauli is None else str(pauli)
    if hasattr(pauli, "paulis"):
        terms = zip(pauli.coeffs, pauli.paulis)
        return " + ".join(f"{complex(c)}*{_observable(p)}" for c, p in terms)
    if not hasattr(pauli, "phase"):
        raise BadInput("an observable of Qiskit must be a Pauli or a SparsePauliOp")
    factors = (f"{pauli[k]}{k}" for k in range(pauli.num_qubits))
    return ("", "-i*", "-", "i*")[pauli.phase] + "*".join(factors)


def _run(call: Call, circuit: Any, inputs: Sequence[Any]) -> Any:
    call.options(
        input=[call.state(s, f"input{i}") for i, s in enumerate(inputs)] or None
    )
    return call.run(call.circuit(circuit))


@documented(_CIRCUIT, _READING)
def simulate(
    circuit: Any,
    *inputs: Any,
    shots: int,
    method: str = "auto",
    given: str | Sequence[int | None] | None = None,
    detectors: bool = False,
    **more: Any,
) -> Counts:
    """Samples a circuit.

    Args:
        circuit: Its text, its path, or a circuit of Stim, Qiskit or Cirq.
        inputs: States or analyses, which fill the qudits from 0 up.
        shots: How many to take.
        method: "wigner", "cnc", "exact", or "auto" for the first that can.
        given: Keeps only the shots that match, such as "0,?" or [0, None].
        detectors: Gives detection events and observable flips, and not outcomes.
    """
    with Call("simulate", more, _CIRCUIT, _READING) as call:
        call.options(shots=shots, method=method, detectors=detectors)
        document = _run(call.options(given=_pattern(given)), circuit, inputs)
    counts = {
        tuple(int(word) for word in key.split(",") if word): count
        for key, count in document["counts"].items()
    }
    return Counts(
        document["shots"],
        document["seed"],
        counts,
        document["method"],
        document.get("credited"),
    )


@documented(_CIRCUIT, _READING)
def estimate(
    circuit: Any,
    *inputs: Any,
    outcome: str | Sequence[int | None] | None = None,
    observable: Any = None,
    given: str | Sequence[int | None] | None = None,
    method: str | None = None,
    epsilon: float = 0.01,
    confidence: float = 0.95,
    max_samples: float | None = None,
    block_size: int | None = None,
    dry_run: bool = False,
    **more: Any,
) -> Any:
    """Finds a probability or an expectation value of a circuit, for any input.

    Args:
        circuit: Its text, its path, or a circuit of Stim, Qiskit or Cirq.
        inputs: States or analyses, which fill the qudits from 0 up.
        outcome: Asks for the probability of outcomes such as "0,?" or [0, None].
        observable: Asks for the mean of a sum such as "0.5*X0 - Z0*Z1", at the
            end; or of a Pauli or a SparsePauliOp of Qiskit.
        given: Conditions on outcomes that match.
        method: "signed" or "exact"; by default the cheaper.
        epsilon: The half-width of the interval.
        confidence: The confidence of the interval.
        max_samples: Refuses to take more.
        block_size: The most qudits to analyse together.
        dry_run: Returns a `Report` of the cost in place of the `Estimate`.
    """
    with Call("estimate", more, _CIRCUIT, _READING) as call:
        call.options(outcome=_pattern(outcome), observable=_observable(observable))
        call.options(given=_pattern(given), method=method, epsilon=epsilon)
        call.options(confidence=confidence, max_samples=max_samples, dry_run=dry_run)
        found = _run(call.options(block_size=block_size), circuit, inputs)
    if dry_run:
        rows = [{"model": key, "norm": norm} for key, norm in found["norms"].items()]
        summary = "{method}: {samples} samples, with the 1-norm {norm}".format(**found)
        return Report(found, rows, summary)
    value = found.get("probability", found.get("expectation"))
    keys = ("confidence", "method", "samples", "norm", "seed", "credited")
    return Estimate(
        float("nan") if value is None else value,
        Bounds(*found["interval"]),
        *map(found.get, keys),
    )
