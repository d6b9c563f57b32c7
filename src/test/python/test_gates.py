"""Gates and the outputs of circuits as states. Missing libraries are skipped."""

import importlib
import unittest
import warnings
from typing import Any

import numpy as np

import cncphase

T = np.diag([1, np.exp(1j * np.pi / 4)])
DAMPING = [np.diag([1, 0.9**0.5]), np.array([[0, 0.1**0.5], [0, 0]])]


class GatesTest(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("ignore", cncphase.CncNote)

    def module(self, name: str) -> Any:
        try:
            return importlib.import_module(name)
        except ImportError:
            self.skipTest(f"{name} is not installed")

    def check(self, state: Any, gate: str, **noise: Any) -> None:
        found = cncphase.analyze(state, models="stabilizer").state
        meant = cncphase.analyze(f"choi({gate})", models="stabilizer", **noise).state
        np.testing.assert_allclose(found, meant, atol=1e-7)

    def test_names_arrays_and_circuits(self) -> None:
        for gate in ("T", T, [T], "T 0", "OPENQASM 3; qubit q; t q;"):
            self.check(cncphase.choi(gate), "T")
        self.check(cncphase.choi(DAMPING), "I", channel="damping:0.1")
        with self.assertRaisesRegex(cncphase.BadInput, "choi"):
            cncphase.analyze(T, project=True)

    def test_the_output_of_a_code(self) -> None:
        code = "MPP Z0*Z1\nMPP Z1*Z2\n"
        found = cncphase.analyze(code, input="h^3", given=[0, 0], logical=("Z0", "XXX"))
        self.assertAlmostEqual(found.accepted, 0.25)
        self.assertAlmostEqual(found.state[1, 0], np.exp(3j * np.pi / 4) / 2)

    def test_qiskit(self) -> None:
        info = self.module("qiskit.quantum_info")
        gate = self.module("qiskit.circuit.library").CXGate()
        for form in (gate, info.SuperOp(gate), cncphase.choi(info.Operator(gate))):
            self.check(form, "CX")
        self.check(info.PTM(info.Kraus(DAMPING)), "I", channel=info.Kraus(DAMPING))

    def test_cirq(self) -> None:
        cirq = self.module("cirq")
        self.check(cirq.CNOT, "CX")
        self.check(cirq.amplitude_damp(0.1), "I", channel="damping:0.1")

    def test_qutip(self) -> None:
        qutip = self.module("qutip")
        self.check(cncphase.choi(qutip.Qobj(T)), "T")
        damping = qutip.kraus_to_super([qutip.Qobj(k) for k in DAMPING])
        self.check(damping, "I", channel="damping:0.1")
