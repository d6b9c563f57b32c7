"""Tests with what Qiskit and Cirq return. They are skipped where those are missing."""

import importlib
import unittest
import warnings
from typing import Any, Callable

import numpy as np

import cncphase

SETTINGS = [a + b for a in "XYZ" for b in "XYZ"]


class DeviceTest(unittest.TestCase):
    """The state is h on qubit 0 and zero on qubit 1, so a wrong order shows."""

    def module(self, name: str) -> Any:
        warnings.simplefilter("ignore", cncphase.CncNote)
        try:
            return importlib.import_module(name)
        except ImportError:
            self.skipTest(f"{name} is not installed")

    def check(self, *data: Any, **options: Any) -> float:
        options.setdefault("target", "h,zero")
        found = cncphase.certify(*data, models="stabilizer", **options).stabilizer
        assert found is not None
        self.assertGreater(found.standard_error, 0)
        self.assertTrue(1.2 < found.lower < 2**0.5 + 0.01, found)
        return found.lower


class QiskitDeviceTest(DeviceTest):
    def setUp(self) -> None:
        self.primitives = self.module("qiskit.primitives")
        self.info = self.module("qiskit.quantum_info")
        self.circuit = self.module("qiskit").QuantumCircuit(2)
        self.circuit.h(0)
        self.circuit.t(0)

    def measured(self, setting: str) -> Any:
        circuit = self.circuit.copy()
        for qubit, letter in enumerate(reversed(setting)):
            if letter == "Y":
                circuit.sdg(qubit)
            if letter != "Z":
                circuit.h(qubit)
        circuit.measure_all()
        return circuit

    def test_each_form_of_a_samplers_result_gives_one_bound(self) -> None:
        sampler = self.primitives.StatevectorSampler(seed=np.random.default_rng(1))
        job = sampler.run(list(map(self.measured, SETTINGS)), shots=1000)
        result = job.result()
        arrays = {s: own.data.meas for s, own in zip(SETTINGS, result)}
        lower = self.check(result, settings=SETTINGS, target=self.circuit)
        self.assertEqual(self.check(job, settings=SETTINGS), lower)
        self.assertEqual(self.check(dict(zip(SETTINGS, result))), lower)
        self.assertEqual(self.check(arrays), lower)
        tuples = [tuple(reversed(setting)) for setting in SETTINGS]
        self.assertEqual(self.check(result, settings=tuples), lower)
        for way in ("get_bitstrings", "get_counts", "get_int_counts"):
            plain = {s: getattr(array, way)() for s, array in arrays.items()}
            self.assertEqual(self.check(plain, little_endian=True), lower)
        with self.assertRaisesRegex(cncphase.BadInput, "settings="):
            cncphase.certify(result)
        with self.assertRaisesRegex(cncphase.BadInput, "9 results for 8 settings"):
            cncphase.certify(result, settings=SETTINGS[1:])

    def test_an_estimators_means_are_not_taken_as_exact(self) -> None:
        labels = ["IX", "IY", "IZ", "ZI"]
        estimator = self.primitives.StatevectorEstimator(seed=1)
        result = estimator.run([(self.circuit, labels)], precision=0.01).result()
        lower = self.check(result, operators=labels)
        for kind in (self.info.Pauli, self.info.SparsePauliOp):
            self.assertEqual(self.check(result, operators=[*map(kind, labels)]), lower)
        means = dict(zip(labels, result[0].data.evs))
        errors = np.full(4, 0.01)
        self.assertEqual(self.check(means, errors=errors, little_endian=True), lower)
        sums = [self.info.SparsePauliOp(["IX", "IY"]), self.info.SparsePauliOp("ZI")]
        result = estimator.run([(self.circuit, sums)], precision=0.01).result()
        self.check(result, operators=sums)


class CirqDeviceTest(DeviceTest):
    def setUp(self) -> None:
        cirq = self.cirq = self.module("cirq")
        self.qubits = cirq.LineQubit.range(2)
        first, second = self.qubits
        self.circuit = cirq.Circuit(cirq.H(first), cirq.T(first), cirq.I(second))
        self.simulator = cirq.Simulator(seed=1)

    def run_setting(self, setting: str, each: bool = False) -> Any:
        cirq, circuit = self.cirq, self.circuit.copy()
        for qubit, letter in zip(self.qubits, setting):
            circuit.append([cirq.S(qubit) ** -1] * (letter == "Y"))
            circuit.append([cirq.H(qubit)] * (letter != "Z"))
        whole = cirq.measure(*self.qubits, key="m")
        circuit.append(cirq.measure_each(*self.qubits[::-1]) if each else whole)
        return self.simulator.run(circuit, repetitions=1000)

    def test_each_form_of_a_result_gives_one_bound(self) -> None:
        results = {setting: self.run_setting(setting) for setting in SETTINGS}
        lower = self.check(results, target=self.circuit)
        self.assertEqual(self.check([*results.values()], settings=SETTINGS), lower)
        forms: tuple[Callable[[Any], Any], ...] = (
            lambda own: own.histogram(key="m"),
            lambda own: own.histogram(key="m", fold_func=tuple),
            lambda own: own.measurements["m"],
            lambda own: 1 - 2 * own.measurements["m"],
        )
        for form in forms:
            plain = {setting: form(own) for setting, own in results.items()}
            self.assertEqual(self.check(plain), lower)
        self.check({setting: self.run_setting(setting, True) for setting in SETTINGS})

    def test_the_table_of_observables(self) -> None:
        cirq, work = self.cirq, self.module("cirq.work.observable_measurement")
        first, second = self.qubits
        frame = work.measure_observables_df(
            self.circuit,
            [cirq.X(first), cirq.Y(first) * cirq.Z(second), cirq.Y(first)],
            self.simulator,
            stopping_criteria=work.RepetitionsStoppingCriteria(4000),
        )
        self.check(frame)

    def test_a_circuit_on_qutrits_is_a_state(self) -> None:
        turn = np.linalg.qr(np.array([[0, 1, 0], [1, 0, 0], [-1, 0, 1.0]]))[0]
        gate = self.cirq.MatrixGate(turn, qid_shape=(3,))
        circuit = self.cirq.Circuit(gate(self.cirq.LineQid(0, 3)))
        found = cncphase.analyze(circuit).stabilizer
        assert found is not None
        self.assertAlmostEqual(float(found.robustness), 3, 6)
