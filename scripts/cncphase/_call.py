"""One call of a command: its states as files, and its keywords as options."""

from __future__ import annotations

import importlib
import inspect
import json
import numbers
import os
import re
import tempfile
import textwrap
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Callable, TypeVar

import numpy as np

from ._gates import Choi, is_channel, kraus
from ._labelled import as_text, is_labelled, is_qiskit, order_line
from ._process import BadInput, output

Function = TypeVar("Function", bound=Callable[..., Any])

_READING = {
    "keep": "The qudits to keep, such as [0, 1, 4]; the rest are traced out before any"
    " noise. In analyze and threshold, a list of such lists gives a table.",
    "noise": "p, for (1 - p) rho + p 1/d^n.",
    "local_noise": "That noise on each qudit.",
    "channel": 'Acts on each qudit first: a string such as "damping:0.1", an array'
    " of Kraus operators, or a list of channels.",
    "project": "Takes a matrix that is no state to the nearest state.",
    "little_endian": "Whether arrays and files have qudit 0 rightmost.",
    "form": 'What bare numbers are: "ket", "matrix", "pauli", "bloch", "wigner" or'
    ' "gellmann".',
    "precision": "The largest error of a number; 0 if they are exact.",
    "d": "The dimension of a qudit, where the state leaves it open.",
    "threads": "How many to use; all cores by default.",
}
# Those of a circuit that stands for a state; simulate and estimate have their own.
LEAVING = {
    "input": "A state, or a list of them, from which a circuit starts. It takes the"
    " noise.",
    "given": 'The outcomes of a circuit, such as "0,?" or [0, None].',
    "postselect": "Whether no detector of a circuit fires.",
    "logical": 'The Z and X of a logical qudit, as in "Z0*Z1,X0"; a list for several.',
}
READING = {**_READING, **LEAVING}
FIGURE = {
    "out": "A path or a list of them: .pdf, .svg, .png, .csv, .tex or .md.",
    "title": 'The picture\'s title; "" for none.',
    "xlabel": "The label of the horizontal axis.",
    "ylabel": "The label of the vertical axis.",
    "label": "What to call the state; a list for several.",
    "math": "Whether what stands between dollar signs in those is LaTeX.",
    "size": 'The width and perhaps the height, such as "8.6cm" or "4x3in".',
    "font_size": "The size of the labels, in points.",
}
LABELS = {key: FIGURE[key] for key in ("label", "math")}
LABELS["size"] = 'The width that a LaTeX table must fit, such as "8.6cm".'
_FLAGS = {"d": "-d", "n": "-n", "form": "--as"}


def documented(*groups: dict[str, str]) -> Callable[[Function], Function]:
    """Adds shared keywords to the arguments with which a docstring ends."""

    def extend(function: Function) -> Function:
        lines = [
            textwrap.fill(
                f"{name}: {text}", 80, initial_indent=" " * 4, subsequent_indent=" " * 8
            )
            for group in groups
            for name, text in group.items()
        ]
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", *lines])
        return function

    return extend


def _is_circuit(thing: Any) -> bool:
    return any(hasattr(thing, own) for own in ("qregs", "num_measurements", "moments"))


def _is_whole_state(item: Any) -> bool:
    if isinstance(item, str):
        return not re.fullmatch(r"[-+.\d\s()eEjJ]+", item)
    kinds = ("__fspath__", "dims", "save", "gate")
    labelled = is_labelled(item)
    known = labelled or is_qiskit(item) or _is_circuit(item) or is_channel(item)
    return known or any(hasattr(item, kind) for kind in kinds)


def several(states: Any, form: str | None) -> dict[Any, Any] | None:
    """Returns the states by name or number, or None if this is one state."""
    if isinstance(states, Mapping) and not is_labelled(states):
        return dict(states)
    if isinstance(states, np.ndarray):
        return dict(enumerate(states)) if states.ndim == 3 and form is None else None
    if not isinstance(states, (list, tuple)):
        return None
    # Rows that make a square are a matrix.
    arrays = [item for item in states if isinstance(item, np.ndarray) and item.size > 1]
    kets = any(array.ndim > 1 or len(array) != len(states) for array in arrays)
    if any(map(_is_whole_state, states)) or (kets and form is None):
        return dict(enumerate(states))
    return None


def parts(keep: Any) -> list[str]:
    """Returns each list of qudits to keep as the command line takes it."""
    if isinstance(keep, (str, numbers.Number)):
        return [str(keep)]
    items = list(keep)
    if items and not all(isinstance(item, numbers.Number) for item in items):
        return [",".join(parts(item)) for item in items]
    return [",".join(map(str, items))]


def _composite_dims(state: Any) -> list[int]:
    """Returns the dimensions of an object's qudits, if one of them is not prime."""
    dims = getattr(state, "dims", None)
    if callable(dims) and is_qiskit(state):
        dims = [dims()]
    if not isinstance(dims, list):
        return []
    listed = [int(d) for d in max(dims, key=np.prod)]
    return listed if any(d % k == 0 for d in listed for k in range(2, d)) else []


def _array(state: Any) -> Any:
    if is_qiskit(state) and hasattr(state, "data"):
        state = state.data
    if hasattr(state, "full") and hasattr(state, "dims"):
        if state.type not in ("ket", "bra", "oper"):
            raise BadInput(f"a QuTiP object of type '{state.type}' is not a state")
        return (state.dag() if state.type == "bra" else state).full()
    try:
        array = np.asarray(state.toarray() if hasattr(state, "toarray") else state)
        return array if array.dtype.kind in "biufc" else array.astype(complex)
    except (TypeError, ValueError) as error:
        raise BadInput(f"the state is not an array of numbers: {error}") from error


class Call:
    """Holds the temporary folder of one command."""

    def __init__(
        self, name: str, keywords: dict[str, Any], *allowed: dict[str, str]
    ) -> None:
        for key in keywords:
            if not any(key in group for group in allowed):
                raise TypeError(f"unexpected keyword argument '{key}'")
        self._temporary = tempfile.TemporaryDirectory()
        self.folder = self._temporary.name
        self._words = [name]
        self._keywords = keywords

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *_: object) -> None:
        self._temporary.cleanup()

    def path(self, name: str) -> Path:
        return Path(self.folder, name)

    def read(self, name: str) -> str:
        """Returns a file that the command has written, or nothing."""
        path = self.path(name)
        return path.read_text(encoding="utf-8") if path.exists() else ""

    def options(self, **keywords: Any) -> Call:
        """Turns keyword arguments into the options of the same names."""
        for key, value in keywords.items():
            flag = _FLAGS.get(key, "--" + key.replace("_", "-"))
            if key == "channel" and value is not None:
                value = self._channels(value)
            if key == "keep" and value is not None:
                value = parts(value)
            if key == "given" and isinstance(value, (list, tuple)):
                value = ",".join("?" if s is None else str(s) for s in value)
            if key == "input" and value is not None:
                states = several(value, None) or {0: value}
                value = [self.state(s, f"input{i}") for i, s in states.items()]
            if key == "logical" and isinstance(value, (list, tuple)):
                value = [p if isinstance(p, str) else ",".join(p) for p in value]
                value = value if "," in value[0] else [",".join(value)]
            if isinstance(value, (bool, np.bool_)):
                self._words += [flag] if value else []
            elif value is not None:
                items = value if isinstance(value, (list, tuple)) else [value]
                self._words += [f"{flag}={item}" for item in items]
        return self

    def _channels(self, channel: Any) -> list[str]:
        if isinstance(channel, (str, os.PathLike)):
            return [os.fspath(channel)]
        if isinstance(channel, (list, tuple)) and any(
            isinstance(item, (str, os.PathLike))
            or is_channel(item)
            or np.ndim(item) == 3
            for item in channel
        ):
            return [text for item in channel for text in self._channels(item)]
        return [self._kraus(channel, f"kraus{len(os.listdir(self.folder))}")]

    def _kraus(self, channel: Any, name: str) -> str:
        operators = kraus(channel)
        listed = isinstance(operators, (list, tuple))
        array = _array([_array(k) for k in operators] if listed else operators)
        parts = channel if isinstance(channel, (list, tuple)) else [channel]
        return self.archive(name, order_line(parts), arr_0=array)

    def _choi(self, gate: Any, name: str) -> str:
        if isinstance(gate, str) and not re.search(r"\n|^[^(]* \d", gate):
            return f"choi({gate})"
        qudits = hasattr(gate, "moments") and set(gate.qid_shape()) != {2}
        if isinstance(gate, (str, os.PathLike)) or (_is_circuit(gate) and not qudits):
            stim = isinstance(gate, str) and "OPENQASM" not in gate
            return f"choi({self.circuit(gate, name + '.stim' * stim)})"
        if qudits:
            gate = gate.unitary(ignore_terminal_measurements=False)
        return f"choi({self._kraus(gate, name)})"

    def _save(self, array: Any, name: str) -> str:
        with self.path(name).open("wb") as file:
            np.save(file, array, allow_pickle=False)
        return str(self.path(name))

    def archive(self, name: str, header: str, **arrays: Any) -> str:
        """Saves arrays with a header that says what they are."""
        with self.path(name).open("w+b") as file:
            np.savez(file, **arrays)
            with zipfile.ZipFile(file, "a") as archive:
                archive.writestr("header.txt", header)
        return str(self.path(name))

    def state(self, state: Any, name: str = "rho") -> str:
        """Returns the STATE of the command line, saving it if need be."""
        if isinstance(state, Choi) or is_channel(state):
            try:
                return self._choi(
                    state.gate if isinstance(state, Choi) else state, name
                )
            except Exception as error:  # Each library has its own.
                raise BadInput(f"the gate cannot be read: {error}") from error
        if isinstance(state, os.PathLike):
            return str(Path(state).absolute())
        if isinstance(state, str):
            if "OPENQASM " in state:
                return self.circuit(state, name)
            return (
                self.circuit(state, name + ".stim")
                if re.search(r"\n\s*[A-Z]+\S* \S", state)
                else state
            )
        if hasattr(state, "moments") and set(state.qid_shape()) != {2}:
            # OpenQASM has only qubits.
            state = state.final_state_vector(dtype=np.complex128)
        if is_labelled(state):
            self.path(name).write_text(as_text(state), encoding="utf-8")
            return str(self.path(name))
        if hasattr(state, "_document"):
            state.save(self.path(name))
            return str(self.path(name))
        if _is_circuit(state):
            return self.circuit(state, name)
        array = _array(state)
        if array.ndim > 2 and self._keywords.get("form") is None:
            raise BadInput(f"an array of shape {array.shape} is not one state")
        dims = _composite_dims(state)
        header = order_line([state]) + (f"dims={dims}" if dims else "")
        if header:
            return self.archive(name, header, arr_0=array)
        return self._save(array, name)

    def circuit(self, circuit: Any, name: str = "circuit") -> str:
        """Returns the file of a circuit that is a path, a text or an object."""
        if isinstance(circuit, os.PathLike) or (
            isinstance(circuit, str)
            and (os.path.isfile(circuit) or re.fullmatch(r"\S+\.\w+", circuit))
        ):
            return str(Path(circuit).resolve())
        if hasattr(circuit, "moments"):
            circuit = circuit.to_qasm(precision=17)
        elif hasattr(circuit, "qasm"):
            circuit = circuit.qasm()
        elif hasattr(circuit, "qregs"):
            circuit = importlib.import_module("qiskit.qasm3").dumps(circuit)
        path = self.path(name + (".stim" if _is_circuit(circuit) else ""))
        path.write_text(str(circuit), encoding="utf-8")
        return str(path)

    def text(self, *arguments: str, **how: Any) -> str:
        """Runs the command, and returns what it prints."""
        self.options(**self._keywords)
        rest = ["--", *arguments] if arguments else []
        return output([*self._words, *rest], self.folder, **how)

    def run(self, *arguments: str, **how: Any) -> Any:
        """Runs the command, and returns its JSON document."""
        return json.loads(self.options(json=True).text(*arguments, **how))
