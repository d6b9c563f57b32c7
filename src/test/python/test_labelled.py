"""Tests of states whose numbers have labels."""

import unittest
import warnings
from typing import Any

import numpy as np
import pandas as pd
import qutip

import cncphase


class LabelledTest(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("ignore", cncphase.CncNote)

    def assert_state(self, given: Any, expected: Any) -> None:
        result = cncphase.analyze(given, models="stabilizer")
        np.testing.assert_allclose(result.state, expected, atol=1e-12)
        self.assertEqual(result.radius, 0)

    def test_means_are_read_by_their_labels(self) -> None:
        means = {"XX": 0.25, "YY": -0.25, "ZZ": 0.75}
        paulis = {"X": qutip.sigmax(), "Y": qutip.sigmay(), "Z": qutip.sigmaz()}
        terms = (v * qutip.tensor(*map(paulis.get, k)).full() for k, v in means.items())
        rho = (np.eye(4) + sum(terms)) / 4
        frame = pd.DataFrame({"pauli": list(means), "value": list(means.values())})
        series = pd.Series(means)
        for given in (means, series, frame, series.to_frame(), pd.DataFrame([means])):
            self.assert_state(given, rho)
        self.assertIn("12 missing", cncphase.analyze(series).assumed[0])

    def test_amplitudes_are_read_by_their_labels(self) -> None:
        ket = np.array([0, 0.6, 0.8j, 0])
        for given in (
            {"10": 0.8j, "01": 0.6},
            {(1, 0): 0.8j, (0, 1): 0.6},
            pd.Series(ket)[::-1],
            pd.DataFrame(np.outer(ket, ket.conj())).iloc[::-1, ::-1],
        ):
            self.assert_state(given, np.outer(ket, ket.conj()))

    def test_other_labels_are_refused(self) -> None:
        for given in (
            {"00": 498, "11": 502},
            {0: 0.6, 3: 0.8},
            {(0, 0): 0.5, (0, 1): 0.3, (1, 0): 0.3, (1, 1): 0.5},
            pd.DataFrame({"amplitude": [0.6, 0.8]}, index=[0, 11]),
            pd.Series({"S1": 0.5, "S2": 0.3, "S3": 0.1}),
            pd.Series([0.5, 0.3, 0.2], name="populations"),
        ):
            with self.assertRaises(cncphase.BadInput):
                cncphase.analyze(given)

    def test_a_dictionary_of_states_is_still_a_table(self) -> None:
        self.assertEqual(len(cncphase.analyze({"a": "h", "b": {"Z": 1}})), 2)

    def test_a_ququart_is_said_to_be_cut(self) -> None:
        self.assertIn("dimension 4", cncphase.analyze(qutip.basis(4, 1)).assumed[0])
