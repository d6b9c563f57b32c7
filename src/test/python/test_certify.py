"""Tests of measured data."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
import pandas

import cncphase

ROOT = Path(__file__).resolve().parents[3]
PAULIS = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
BLOCH = [0.6, 0.5, 0.4]
# The witness X + Y + Z, less the root of the quantile of chi-squared with 3 degrees.
INDEPENDENT = 1.5 - 2.7954835 * 0.01 * 3**0.5
# The same in a box, each of whose six sides has a sixth of the risk.
LOWER = 1.5 - 2.3939798 * 0.01 * 3


def stabilizer(*data: Any, **options: Any) -> cncphase.Evidence:
    found = cncphase.certify(*data, models="stabilizer", **options).stabilizer
    assert found is not None
    return found


class CertifyTest(unittest.TestCase):
    def test_each_form_of_means_gives_one_bound(self) -> None:
        means = dict(zip("XYZ", BLOCH))
        frame = pandas.DataFrame({"value": means, "error": 0.01})
        for found in (
            stabilizer({label: (mean, 0.01) for label, mean in means.items()}),
            stabilizer(means, errors=0.01),
            stabilizer(pandas.Series(means), errors=dict.fromkeys(means, 0.01)),
            stabilizer(means, errors=np.full(3, 0.01)),
            stabilizer(operators=list(means), values=BLOCH, errors=0.01),
            stabilizer(frame),
            stabilizer(frame.rename_axis("pauli").reset_index()),
            stabilizer(operators=PAULIS, values=BLOCH, errors=[0.01] * 3),
            stabilizer({"operators": PAULIS, "values": BLOCH, "errors": 0.01}),
        ):
            self.assertAlmostEqual(found.lower, LOWER, delta=1e-3)
        self.assertAlmostEqual(stabilizer({"X": 0.55, "Y": 0.46}).lower, 1.01, 6)

    def test_what_is_known_of_the_correlation_strengthens_the_bound(self) -> None:
        means = dict(zip("XYZ", BLOCH))
        covariance = 1e-4 * np.eye(3)
        frame = pandas.DataFrame(covariance, index=list(means), columns=list(means))
        for found in (
            stabilizer(means, errors=0.01, independent=True),
            stabilizer(means, covariance=covariance),
            stabilizer(means, covariance=frame),
            stabilizer(operators=PAULIS, values=BLOCH, covariance=covariance),
        ):
            self.assertAlmostEqual(found.lower, INDEPENDENT, delta=1e-3)

    def test_each_form_of_counts_gives_one_bound(self) -> None:
        zeros = {"X": 800, "Y": 750, "Z": 700}
        lower = stabilizer({s: {"0": k, "1": 1000 - k} for s, k in zeros.items()}).lower
        for a, b in (("0", "1"), (0, 1), (1, -1), ((0,), (1,))):
            shots = {s: [a] * k + [b] * (1000 - k) for s, k in zeros.items()}
            self.assertEqual(stabilizer(shots).lower, lower)
        shares = {(s,): {0: k / 1000, 1: 1 - k / 1000} for s, k in zeros.items()}
        self.assertEqual(stabilizer(shares, shots=1000).lower, lower)

    def test_shots_are_eigenvalues_in_every_setting_or_in_none(self) -> None:
        shots = cncphase.certify({"X": [1] * 50, "Z": [1, -1] * 25})
        self.assertEqual(shots._document["data"]["settings"][0]["counts"], [50, 0])

    def test_unknown_keys_beside_operators_are_refused(self) -> None:
        with self.assertRaisesRegex(cncphase.BadInput, "stds"):
            cncphase.certify({"operators": ["X"], "values": [0.6], "stds": [0.2]})

    def test_a_plan_is_rehearsed_and_certified(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            counts = Path(folder, "counts.json")
            plan = cncphase.plan("h", noise=0.1, power=0.999, rehearse=counts)
            found = stabilizer(counts, target="h", noise=0.1)
        self.assertEqual(found.verdict, "outside")
        self.assertEqual(set(plan.stabilizer.settings), {"X", "Y"})
        self.assertEqual(sum(r["shots"] for r in plan.records()), plan.stabilizer.shots)
        self.assertIn("inside", plan.cnc.message)

    def test_matrix_with_errors(self) -> None:
        rho = (np.eye(2) + np.tensordot(BLOCH, PAULIS, 1)) / 2
        found = stabilizer(rho, errors=0.005, independent=True)
        self.assertAlmostEqual(found.value, 1.5, delta=1e-3)
        self.assertAlmostEqual(found.standard_error, 0.01 * 3**0.5, 4)
        self.assertAlmostEqual(stabilizer(rho).lower, 1.5, 6)

    def test_counts_are_saved_verified_and_explained(self) -> None:
        file = ROOT / "data/measured/qutrit-counts.json"
        result = cncphase.certify(json.loads(file.read_text()), target="t3^2")
        self.assertEqual(result, cncphase.certify(file, target="t3^2"))
        self.assertEqual({row["verdict"] for row in result.records()}, {"outside"})
        with tempfile.TemporaryDirectory() as folder:
            result.save(Path(folder, "saved.json"))
            self.assertEqual(cncphase.load(Path(folder, "saved.json")), result)
        self.assertTrue(cncphase.verify(result))
        self.assertIn("95% confidence", cncphase.explain(result).text)

    def test_data_that_no_state_fits_get_no_verdict(self) -> None:
        result = cncphase.certify({"X": (0.9, 0.01), "Y": (0.9, 0.01)})
        self.assertFalse(result.physical)
        self.assertIn("No state fits", repr(result))

    def test_bad_data_are_refused(self) -> None:
        for data in (
            {"X": {"0": -1, "1": 5}},
            {"X": {"0": 0.5, "1": 0.5}},
            {"X": (0.5, -0.01)},
            {"X": (0.5, 0.01, 3)},
            [0.5, 0.5, 0.5],
            None,
        ):
            with self.subTest(data), self.assertRaises(cncphase.BadInput):
                cncphase.certify(data)
