"""Tests with Qiskit's own objects. They are skipped where it is not installed."""

import importlib
import unittest
import warnings
from typing import Any

import numpy as np

import cncphase

H = np.array([1, np.exp(0.25j * np.pi)]) / np.sqrt(2)


class QiskitTest(unittest.TestCase):
    def setUp(self) -> None:
        try:
            self.qiskit = importlib.import_module("qiskit")
        except ImportError:
            self.skipTest("Qiskit is not installed")
        self.info = importlib.import_module("qiskit.quantum_info")
        self.circuit = self.qiskit.QuantumCircuit(2)
        self.circuit.h(0)
        self.circuit.t(0)
        self.ket = self.info.Statevector(self.circuit)
        self.paulis = [self.info.Pauli(a + b) for a in "IXYZ" for b in "IXYZ"][1:]
        warnings.simplefilter("ignore", cncphase.CncNote)

    def counts(self, setting: str) -> Any:
        basis = self.qiskit.QuantumCircuit(2)
        for qubit, letter in enumerate(reversed(setting)):
            if letter == "Y":
                basis.sdg(qubit)
            if letter != "Z":
                basis.h(qubit)
        shares = self.ket.evolve(basis).probabilities_dict()
        counts = {str(key): round(4000 * share) for key, share in shares.items()}
        return importlib.import_module("qiskit.result").Counts(counts)

    def test_every_form_of_a_state_has_its_qubits_in_place(self) -> None:
        rho = self.info.DensityMatrix(self.ket)
        wanted = np.kron(H, [1, 0])
        for state in (
            self.circuit,
            self.ket,
            rho,
            self.info.Operator(rho.data),
            self.info.SparsePauliOp.from_operator(rho.data),
            {p: self.ket.expectation_value(p).real for p in self.paulis},
        ):
            for flag in (False, True):
                found = cncphase.analyze(state, little_endian=flag).state
                expected = np.outer(wanted, wanted.conj())
                np.testing.assert_allclose(found, expected, atol=1e-9)

    def test_data_are_converted_as_their_target_is(self) -> None:
        values = [0.99 * self.ket.expectation_value(p).real for p in self.paulis]
        rho = 0.99 * self.info.DensityMatrix(self.ket).data + np.eye(4) / 400
        forms: list[dict[str, Any]] = [
            {"data": {a + b: self.counts(a + b) for a in "XYZ" for b in "XYZ"}},
            {"data": dict(zip(self.paulis, values)), "errors": 0.01},
            {"data": self.info.DensityMatrix(rho), "errors": 0.005},
            {"operators": self.paulis, "values": values, "errors": 0.01},
        ]
        for form in forms:
            for target in (self.ket, self.circuit, "h,zero"):
                result = cncphase.certify(target=target, **form)
                assert result.stabilizer
                self.assertGreater(result.stabilizer.lower, 1.3)
                self.assertIn("qudit 0 last", repr(result))

    def test_plain_data_beside_a_target_of_qiskit_get_a_note(self) -> None:
        with self.assertWarnsRegex(cncphase.CncNote, "little_endian=True"):
            cncphase.certify({"XI": (0.7, 0.01), "YI": (0.7, 0.01)}, target=self.ket)

    def test_two_orders_in_one_list_are_refused(self) -> None:
        with self.assertRaisesRegex(cncphase.BadInput, "all of one kind"):
            cncphase.certify({self.paulis[0]: 0.5, "ZZ": 0.1})

    def test_an_observable_keeps_its_qubits_and_its_sign(self) -> None:
        found = cncphase.estimate(self.circuit, observable=self.info.Pauli("-ZX"))
        self.assertAlmostEqual(found.value, -np.sqrt(0.5), delta=0.011)
        total = self.info.SparsePauliOp(["ZX", "IY", "II"], [2, -1, 0.5])
        self.assertAlmostEqual(
            cncphase.estimate(self.circuit, observable=total).value,
            self.info.Statevector(self.circuit).expectation_value(total).real,
        )
