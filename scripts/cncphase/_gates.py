"""Gates and channels, whose states are their Choi states."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from typing import Any

from ._labelled import is_qiskit
from ._process import BadInput


@dataclass(frozen=True)
class Choi:
    """Stands for the Choi state of a gate, wherever a state is taken."""

    gate: Any


def choi(gate: Any) -> Choi:
    """Returns the Choi state of a gate. Noise then acts on its output alone.

    Args:
        gate: A name such as "T", a circuit or its file, a unitary, a list of Kraus
            operators, or a gate or a channel of Qiskit, Cirq or QuTiP.
    """
    return Choi(gate)


def is_channel(thing: Any) -> bool:
    """Returns whether this is a library's gate or channel, and so no state."""
    if is_qiskit(thing):
        return (
            hasattr(thing, "is_cptp")
            or hasattr(thing, "num_clbits")
            and not hasattr(thing, "qregs")
        )
    cirq = type(thing).__module__.startswith("cirq")
    acts = any(hasattr(thing, way) for way in ("_kraus_", "_mixture_", "_unitary_"))
    return (
        bool(cirq and acts and not hasattr(thing, "moments"))
        or getattr(thing, "issuper", False) is True
    )


def kraus(channel: Any) -> Any:
    """Returns the Kraus operators of a library's object; anything else stays."""
    if is_qiskit(channel):
        return importlib.import_module("qiskit.quantum_info").Kraus(channel).data
    if type(channel).__module__.startswith("cirq"):
        return list(importlib.import_module("cirq").kraus(channel))
    if getattr(channel, "issuper", False) is True:
        if not channel.iscp:
            raise BadInput("not a channel: it is not completely positive")
        # The default tolerance drops operators that count.
        return importlib.import_module("qutip").to_kraus(channel, tol=1e-14)
    return channel
