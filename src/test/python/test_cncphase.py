"""Tests of the Python module, and of what needs a real process or real NumPy."""

import contextlib
import json
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
import warnings
from pathlib import Path

import numpy as np
import qutip

import cncphase
from cncphase import _process

ROOT = Path(__file__).resolve().parents[3]
CNC = str(ROOT / "scripts" / "cnc")
STRANGE = np.array([0, 1, -1]) / np.sqrt(2)


class ModuleTest(unittest.TestCase):
    def test_a_large_product_has_blocks(self) -> None:
        result = cncphase.analyze("h,zero^10")
        assert result.stabilizer is not None
        self.assertAlmostEqual(result.stabilizer.robustness.upper, 2**0.5, places=6)
        self.assertEqual((len(result.stabilizer.blocks), result.state.size), (2, 0))

    def test_parts_of_a_large_ket(self) -> None:
        ket = np.load(ROOT / "data" / "states" / "potts-8.npy")
        rows = np.moveaxis(ket.reshape((3,) * 8), (4, 0), (0, 1)).reshape(9, -1)
        part = cncphase.analyze(ket, keep=np.array([4, 0]), models="wigner")
        np.testing.assert_allclose(part.state, rows @ rows.conj().T, atol=1e-12)
        table = cncphase.analyze(ket, keep=[0, (0, 1), range(3)], models="wigner")
        norms = [row.wigner.norm for row in table]
        np.testing.assert_allclose(norms, [1, 1.414983, 2.116905], atol=1e-6)
        whole = cncphase.analyze(ket)
        assert whole.wigner
        self.assertAlmostEqual(whole.wigner.norm, 20.466872, places=6)

    def test_proofs_come_as_arrays(self) -> None:
        result = cncphase.analyze(np.kron(STRANGE, STRANGE))
        assert result.cnc and result.wigner and result.cnc.witness is not None
        self.assertEqual(result.cnc.verdict, "outside")
        self.assertAlmostEqual(result.wigner.norm, 25 / 9)
        rebuilt = np.tensordot(result.cnc.weights, result.cnc.operators, 1)
        np.testing.assert_allclose(rebuilt, result.state, atol=1e-9)
        value = np.trace(result.cnc.witness @ result.state)
        self.assertAlmostEqual(value, 1.75, places=6)

    def test_qutip_objects_keep_their_phases(self) -> None:
        ket = qutip.tensor(qutip.rand_ket(3, seed=1), qutip.rand_ket(3, seed=2))
        expected = qutip.ket2dm(ket).full()
        for state in (ket, ket.dag(), qutip.ket2dm(ket), expected.T.copy().T):
            result = cncphase.analyze(state, models=["wigner"])
            np.testing.assert_allclose(result.state, expected, atol=1e-12)
            self.assertIsNone(result.cnc)

    def test_rounded_arrays_and_other_forms(self) -> None:
        ket = np.exp(0.7j + 2j * np.pi / 3 * np.array([0, 1, 1])) / np.sqrt(3)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", cncphase.CncNote)
            for decimals in (2, 4, 7):
                result = cncphase.analyze(np.round(ket, decimals))
                assert result.stabilizer
                self.assertEqual(result.stabilizer.verdict, "inside")
                self.assertGreater(result.radius, 10.0**-decimals)
                self.assertEqual(cncphase.threshold(result).stabilizer, (0, 0))
            exact = cncphase.analyze([0.51, 0.5, 0], form="bloch", precision=0)
        assert exact.stabilizer
        self.assertAlmostEqual(exact.stabilizer.robustness.upper, 1.01)
        self.assertEqual(exact.stabilizer.solver, "ojalgo")

    def test_package_holds_the_notices_of_its_libraries(self) -> None:
        notices = Path(cncphase.__file__).parent / "third-party" / "NOTICES.txt"
        self.assertIn("JFreeChart", notices.read_text())

    def test_thresholds(self) -> None:
        result = cncphase.threshold("h^3")
        assert result.cnc
        self.assertAlmostEqual(result.cnc.upper, 0.2391212, places=6)
        self.assertIsNone(result.wigner)

    def test_simulation_takes_states_and_analyses(self) -> None:
        for state in (STRANGE, cncphase.analyze(STRANGE)):
            result = cncphase.simulate("DIM 3\nM 0 1", state, shots=200, seed=1)
            self.assertEqual(set(result.counts), {(1, 0), (2, 0)})
        circuit = ROOT / "data" / "circuits" / "teleport.chp"
        self.assertEqual(sum(cncphase.simulate(circuit, shots=5).counts.values()), 5)
        toffoli = "qreg q[3]; creg c[3]; h q; ccx q[0],q[1],q[2]; measure q -> c;"
        with self.assertWarnsRegex(cncphase.CncNote, "exact method"):
            kept = cncphase.simulate(toffoli, shots=200, given="1,1,?", seed=1)
        self.assertEqual(
            (kept.method, set(kept.counts)), ("exact", {(1, 1, 0), (1, 1, 1)})
        )

    def test_messages_become_exceptions_and_warnings(self) -> None:
        with self.assertRaisesRegex(ValueError, "^rho: not a state: the trace is 2"):
            cncphase.analyze(np.eye(2))
        with self.assertRaisesRegex(cncphase.BadInput, "line 2"):
            cncphase.simulate("H 0\nCCCX 0 1 2 3", shots=1)
        with self.assertWarnsRegex(cncphase.CncNote, "normalised"):
            cncphase.analyze([1, 1])

    def test_one_process_serves_a_loop_and_is_replaced_if_it_dies(self) -> None:
        cncphase.analyze("h")
        process = _process.server.process
        assert process
        for seed in range(50):
            cncphase.analyze(qutip.rand_ket(4, seed=seed + 1), decide=True)
        self.assertIs(_process.server.process, process)
        process.kill()
        process.wait()
        self.assertEqual(cncphase.analyze("zero", d=5).d, 5)

    def test_relative_paths_follow_the_working_folder(self) -> None:
        for size in (2, 3):
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                Path("ket").write_text("1" + " 0" * (size - 1))
                self.assertEqual(cncphase.analyze("ket").d, size)

    def test_what_numpy_prints_is_read_at_any_size(self) -> None:
        random = np.random.default_rng(1)
        for size in (2, 3, 4, 5, 16, 25, 27, *[8, 9] * 6):
            ket = random.normal(size=size) + 1j * random.normal(size=size)
            real = ket.real / np.linalg.norm(ket.real)
            for vector in (ket / np.linalg.norm(ket), real):
                rho = np.outer(vector, vector.conj())
                for array in (vector, vector[:, None], rho):
                    for text in (str(array), repr(array), str(array.tolist())):
                        self.assert_reads(text, rho)

    def assert_reads(self, text: str, rho: object) -> None:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore", cncphase.CncNote)
            file = Path(folder, "state.txt")
            file.write_text(text)
            state = cncphase.analyze(file, models=["cnc"], time_limit=0).state
        np.testing.assert_allclose(state, np.asarray(rho), atol=1e-6, err_msg=text)


class ProcessTest(unittest.TestCase):
    def test_tutorial_runs_as_written(self) -> None:
        text = (ROOT / "docs" / "tutorial.md").read_text()
        with tempfile.TemporaryDirectory() as folder:
            for name in ("scripts", "data"):
                Path(folder, name).symlink_to(ROOT / name)
            for language, code in re.findall(r"```(python|sh)\n(.*?)```", text, re.S):
                command = ["/usr/bin/python3"] if language == "python" else ["sh", "-e"]
                subprocess.run(
                    [*command, "-c", code], cwd=folder, check=True, capture_output=True
                )
            np.testing.assert_allclose(
                np.load(Path(folder, "rho.npy")),
                np.load(ROOT / "data" / "states" / "rho.npy"),
                atol=1e-15,
            )

    def test_signal_saves_a_result_that_verifies(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "t7.json")
            with subprocess.Popen(
                [CNC, "analyze", "t7^2", "--models", "cnc", "--json", "--out", out],
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
            ) as process:
                assert process.stderr
                # Progress shows that the analysis has begun.
                while b"round" not in process.stderr.readline():
                    self.assertIsNone(process.poll())
                process.send_signal(signal.SIGTERM)
                printed, _ = process.communicate()
            self.assertEqual(process.returncode, 3)
            self.assertEqual(json.loads(printed), json.loads(out.read_text()))
            subprocess.run([CNC, "verify", out], check=True, capture_output=True)

    def test_signal_gives_status_3_in_every_long_command(self) -> None:
        state = str(ROOT / "src/test/resources/reference/states/pure-d3-n3.npy")
        for words in (["slice", state, "strange^3"], ["plot-noise", state]):
            with subprocess.Popen(
                [CNC, *words, "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
            ) as process:
                assert process.stderr
                process.stderr.readline()
                process.send_signal(signal.SIGTERM)
                printed, _ = process.communicate()
            self.assertEqual(process.returncode, 3)
            self.assertIn("files", json.loads(printed))
        with tempfile.TemporaryDirectory() as folder:
            export = [CNC, *"enumerate -d 2 -n 4 --out points.jsonl".split()]
            with subprocess.Popen(export, cwd=folder, stderr=subprocess.DEVNULL) as run:
                while not os.listdir(folder):
                    self.assertIsNone(run.poll())
                    time.sleep(0.01)
                run.terminate()
            self.assertEqual((run.returncode, os.listdir(folder)), (3, []))

    def test_launcher_takes_another_collector(self) -> None:
        for name in ("CNC_JAVA_OPTS", "JAVA_TOOL_OPTIONS"):
            environment = {**os.environ, name: "-XX:+UseSerialGC"}
            done = subprocess.run([CNC, "gates"], env=environment, capture_output=True)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_killed_survey_resumes_exactly(self) -> None:
        survey = [CNC, *"survey -d 2 -n 2 --samples 4000 --out".split()]
        with tempfile.TemporaryDirectory() as folder:
            whole, killed = Path(folder, "whole.csv"), Path(folder, "killed.csv")
            with subprocess.Popen([*survey, str(killed)]) as process:
                while not killed.exists() or killed.stat().st_size < 1000:
                    self.assertIsNone(process.poll())
                    time.sleep(0.01)
                process.kill()
            for file in (whole, killed):
                subprocess.run([*survey, str(file)], check=True, capture_output=True)
            self.assertEqual(killed.read_bytes(), whole.read_bytes())
