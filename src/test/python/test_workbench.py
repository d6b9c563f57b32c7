"""Tests of each function beyond analyze, threshold and simulate on one state."""

import contextlib
import inspect
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
import warnings
from pathlib import Path
from typing import Any

import numpy as np

import cncphase

ROOT = Path(__file__).resolve().parents[3]
STRANGE = np.array([0, 1, -1]) / np.sqrt(2)
H = np.array([1, np.exp(0.25j * np.pi)]) / np.sqrt(2)
DAMPED = [[0.266148, 0.289725], [0.5, 0.5], [0.626198, 1]]


class LikeQiskit:
    """Has the two members by which Statevector and DensityMatrix are known."""

    def __init__(self, data: Any, dims: tuple[int, ...]) -> None:
        self.data, self.dims = data, lambda: dims


class LikeQuantumCircuit:
    qregs = ["q"]

    def qasm(self) -> str:
        return "OPENQASM 2.0; qreg q[2]; h q[0]; t q[0];"


class WorkbenchTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_damped_family_from_a_string_and_from_a_function(self) -> None:
        def damped(g: float) -> Any:
            kraus = np.array([[[1, 0], [0, (1 - g) ** 0.5]], [[0, g**0.5], [0, 0]]])
            one = sum(np.outer(k @ H, (k @ H).conj()) for k in kraus)
            return np.kron(np.kron(one, one), one)

        for result in (
            cncphase.sweep("h^3", 0, 1, 51, channel="damping:t", models="cnc"),
            cncphase.sweep(damped, 0, 1, 51, models=["cnc"]),
        ):
            np.testing.assert_allclose(result.cnc.inside, DAMPED, atol=1e-6)
            self.assertEqual(f"{result.cnc.robustness[0]:.4f}", "1.2828")
            self.assertEqual(result.records()[-1]["cnc"], "inside")
            self.assertIn("<svg", result._repr_mimebundle_()["text/html"])
            self.assertIn("0.266148", repr(result))

    def test_an_error_in_a_swept_function_is_the_callers(self) -> None:
        with self.assertRaises(ZeroDivisionError):
            cncphase.sweep(lambda t: [1 / t, 0], 0, 1, 2)
        with self.assertRaisesRegex(cncphase.CncError, "cannot call"):
            cncphase.sweep(lambda t: cncphase.analyze("h"), 0, 1, 2)
        self.assertEqual(cncphase.analyze("h").n, 1)

    def test_lists_and_dictionaries_give_tables(self) -> None:
        lists: list[Any] = [["h", H], [H, H, H], np.array([np.outer(H, H.conj())] * 2)]
        for states in lists:
            table = cncphase.analyze(states)
            self.assertEqual(len(table), len(states))
            self.assertAlmostEqual(float(table[1].stabilizer.robustness), 2**0.5)
        self.assertEqual(cncphase.analyze(list(np.eye(2) / 2)).n, 1)
        table = cncphase.threshold({"<mine>": STRANGE, "t": "t3"})
        self.assertEqual(f"{table['<mine>'].wigner:.2f}", "0.75")
        self.assertEqual(table.records()[1]["state"], "t")
        self.assertIn("&lt;mine&gt;", table._repr_html_())
        self.assertIn("tabular", table.latex)
        with self.assertRaisesRegex(cncphase.BadInput, "nope"):
            cncphase.analyze(["h", "nope"])

    def test_open_bounds_are_no_number(self) -> None:
        with self.assertRaisesRegex(ValueError, "apart"):
            float(cncphase.Bounds(1, 2))
        self.assertEqual(f"{cncphase.Bounds(1, 2):.1f}", "1.0 to 2.0")

    def test_results_are_saved_loaded_verified_and_explained(self) -> None:
        file = self.folder / "result.json"
        result = cncphase.analyze("h^3", exact=True, models="cnc")
        self.assertEqual(repr(result), "Analysis(d=2, n=3: cnc outside 1.282843)")
        assert result.cnc
        self.assertEqual(result.cnc.exact, "(5 + sqrt(2))/5")
        self.assertEqual(cncphase.explain(result).inequalities["cnc"]["bound"], 40)
        product = cncphase.analyze("h,zero^20", noise=0.1)
        product.save(file)
        self.assertEqual(cncphase.load(file).records(), product.records())
        both: list[Any] = [cncphase.threshold("h^2"), result]
        for saved in both:
            saved.save(file)
            self.assertEqual(cncphase.load(file).records(), saved.records())
            self.assertEqual(cncphase.verify(file).checker, "independent")
            self.assertTrue(cncphase.verify(saved))
        file.write_text(file.read_text().replace('"outside"', '"inside"'))
        self.assertFalse(cncphase.verify(file))
        file.write_text("[]")
        with self.assertRaises(cncphase.BadInput):
            cncphase.load(file)

    def test_estimate(self) -> None:
        found = cncphase.estimate("H 0\nM 0 1", H, outcome=[0, None])
        self.assertAlmostEqual(float(found), np.cos(np.pi / 8) ** 2)
        signed = cncphase.estimate("I 0", H, observable="X0", method="signed", seed=1)
        self.assertLess(abs(signed.records()[0]["lower"] + 0.01 - 0.5**0.5), 0.02)

    def test_a_dry_run_credits_the_noise(self) -> None:
        text = "H 0\nT 0\nZ_ERROR(0.2) 0"
        cost = cncphase.estimate(text, observable="X0", method="signed", dry_run=True)
        self.assertEqual((cost.norms.stabilizer, cost.credited.gates), (1, 1))

    def test_the_extreme_state_has_its_depth_and_face(self) -> None:
        state = cncphase.extreme(3, 1, models="wigner").wigner.state
        found = cncphase.threshold(state, depth=True, noise=0.9, models="wigner")
        gauge = float(found.gauge["wigner"])
        # The Norrell and the strange state have the same norm.
        self.assertIn(round(gauge, 6), (0.25, 0.4))
        self.assertAlmostEqual(np.trace(found.face["wigner"] @ state).real, 10 * gauge)

    def test_copies_survey_slice_wigner_and_any_command(self) -> None:
        many = cncphase.copies("strange", 2)
        self.assertAlmostEqual(float(many.copies[1].cnc), 1.75, places=6)
        survey = cncphase.survey(3, 1, 50, seed=1)
        self.assertEqual((survey.cnc.inside, survey.records()[0]["fraction"]), (50, 1))
        plane = cncphase.slice(STRANGE, "t3", out=self.folder / "s.pdf", title="")
        self.assertEqual(plane.records()[0]["region"], "physical")
        self.assertTrue((self.folder / "s.pdf").read_bytes().startswith(b"%PDF"))
        self.assertAlmostEqual(cncphase.wigner(STRANGE).values[0, 0], -1 / 3)
        self.assertEqual(cncphase.command("enumerate", "-d", 2, "-n", 2)["points"], 432)

    def test_qiskit_objects_have_qudit_0_last(self) -> None:
        ket, wanted = np.kron([1, 0], H), np.kron(H, [1, 0])
        warnings.simplefilter("ignore", cncphase.CncNote)
        for state in (
            LikeQiskit(ket, (2, 2)),
            LikeQiskit(np.outer(ket, ket.conj()), (2, 2)),
            LikeQuantumCircuit(),
        ):
            for flag in (False, True):
                found = cncphase.analyze(state, little_endian=flag).state
                np.testing.assert_allclose(
                    found, np.outer(wanted, wanted.conj()), atol=1e-12
                )

    def test_saving_keeps_a_mode_and_spares_a_read_only_file(self) -> None:
        result, file = cncphase.analyze("h"), self.folder / "h.json"
        file.touch(0o400)
        self.assertRaisesRegex(PermissionError, "read-only", result.save, file)
        file.chmod(0o600)
        result.save(file)
        self.assertEqual(file.stat().st_mode & 0o777, 0o600)

    def test_qiskit_data_are_converted_as_their_target_is(self) -> None:
        ket = np.kron([1, 0], H)
        rho = LikeQiskit(0.99 * np.outer(ket, ket.conj()) + np.eye(4) / 400, (2, 2))
        with self.assertWarnsRegex(cncphase.CncNote, "qudit 0 last"):
            result = cncphase.certify(rho, errors=0.005, target=LikeQiskit(ket, (2, 2)))
        assert result.stabilizer
        self.assertGreater(result.stabilizer.lower, 1.3)
        self.assertIn("qudit 0 last", repr(result))

    def test_java_ends_with_a_python_that_is_terminated(self) -> None:
        script = (
            "import cncphase; from cncphase._process import server;"
            "cncphase.analyze('h'); print(server.process.pid, flush=True);"
            "cncphase.survey(3, 2, 10**7)"
        )
        python = subprocess.Popen(
            [sys.executable, "-c", script],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        assert python.stdout
        java = int(python.stdout.readline())
        threading.Event().wait(1)
        python.terminate()
        python.wait()
        try:
            # Java holds standard error open for as long as it runs.
            python.communicate(timeout=60)
        except subprocess.TimeoutExpired:
            os.kill(java, signal.SIGKILL)
            raise
        self.assertEqual(python.returncode, -signal.SIGTERM)

    def test_channels_may_be_kraus_operators(self) -> None:
        kraus = [np.diag([1, 0.8]), np.array([[0, 0.6], [0, 0]])]
        named = cncphase.analyze(H, channel=["damping:0.36", "dephasing:0.1"])
        given = cncphase.analyze(H, channel=[kraus, "dephasing:0.1"])
        np.testing.assert_allclose(named.state, given.state, atol=1e-12)
        with self.assertRaises(TypeError):
            cncphase.analyze(H, chanel=kraus)

    def test_ctrl_c_keeps_the_bounds(self) -> None:
        cncphase.analyze("h")
        # A job in the background starts with this signal ignored.
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)
        threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertWarnsRegex(cncphase.CncNote, "interrupted"):
            result = cncphase.analyze("t7^2", models="cnc")
        after = cncphase.analyze("h^3")
        assert result.cnc and after.cnc
        self.assertFalse(result.cnc.robustness.closed)
        self.assertTrue(after.cnc.robustness.closed)

    def test_bounds_that_agree_are_a_number(self) -> None:
        result = cncphase.analyze("strange^2")
        assert result.cnc and result.wigner
        r, norm = result.cnc.robustness, result.wigner.robustness
        self.assertTrue(1 < r <= 1.8 and r < norm and np.float64(1) < r and r != 1)
        found = [r**2, 2 * r, r - 1, 7 / r, round(r, 1), np.exp(np.log(r)), norm / r]
        expected = [49 / 16, 3.5, 0.75, 4, round(float(r), 1), 1.75, 100 / 63]
        np.testing.assert_allclose(found, expected, rtol=1e-6)
        lower, upper = r
        self.assertEqual(({r}, r + (0,)), ({(lower, upper)}, (lower, upper, 0)))
        self.assertEqual(cncphase.Bounds(1, 1), 1)

    def test_bounds_that_are_apart_are_not(self) -> None:
        apart = cncphase.Bounds(2, 3)
        self.assertTrue(apart > 1 and apart <= 3 and apart != 2.5)
        self.assertRaises(ValueError, lambda: apart > 2.5)
        self.assertRaises(ValueError, lambda: apart**2)
        np.testing.assert_allclose(np.log(apart), np.log([2, 3]))
        self.assertEqual(list(np.array([1, 4.0]) < apart), [True, False])
        self.assertRaises(ValueError, lambda: np.array([1, 2.5]) < apart)
        with self.assertWarnsRegex(RuntimeWarning, "as a pair"):
            self.assertEqual(list(apart - np.array([2, 3])), [0, 0])
            self.assertTrue(all(np.array([2, 3]) == apart))
        self.assertTrue(apart < cncphase.Bounds(4, 5))
        with self.assertWarnsRegex(RuntimeWarning, "overlap"):
            self.assertTrue(apart < cncphase.Bounds(2.2, 2.2))

    def test_table_of_closed_forms_fits_a_width(self) -> None:
        table = cncphase.analyze(["h", "strange"], exact=True, size="6cm")
        assert table[0].stabilizer
        self.assertEqual(table[0].stabilizer.exact, "sqrt(2)")
        self.assertIn("footnotesize", table.latex)

    def test_rounding_decides_no_comparison(self) -> None:
        zero, h = cncphase.analyze("zero^2", d=3), cncphase.analyze("h")
        noise = cncphase.threshold("strange^2")
        assert zero.wigner and h.stabilizer and noise.cnc and noise.wigner
        for bounds, value in [
            (zero.wigner.robustness, 1),
            (h.stabilizer.robustness, 2**0.5),
            (noise.cnc, 27 / 56),
        ]:
            self.assertTrue(bounds == value and value <= bounds <= value)
            self.assertFalse(bounds < value or bounds > value or np.less(value, bounds))
            self.assertTrue(np.float64(value) == bounds and np.equal(bounds, value))
            self.assertEqual(list(np.less(bounds, (value, 9))), [False, True])
            self.assertEqual(list(np.not_equal([value, 9], bounds)), [False, True])
        self.assertFalse(noise.wigner > noise.stabilizer)
        self.assertTrue(cncphase.Bounds(1 + 1e-9, 1 + 2e-9) > 1)

    def test_printed_and_huge_bounds_still_hold(self) -> None:
        apart = cncphase.Bounds(2.1606818, 3.5185772)
        self.assertEqual(str(apart), "2.160681 to 3.518578")
        self.assertEqual(f"{apart:5.1f}", "  2.1 to   3.6")
        self.assertEqual(f"{apart:.2n}", "2.1 to 3.6")
        self.assertEqual(f"{apart:.0%}", "216% to 352%")
        wigner = cncphase.analyze("strange^2000", models="wigner").wigner
        assert wigner
        huge = wigner.robustness
        self.assertTrue(huge > 1e300)
        self.assertRaises(ValueError, lambda: huge > 10**1000)

    def test_docstrings_describe_each_argument(self) -> None:
        members = (getattr(cncphase, name) for name in cncphase.__all__)
        for function in filter(inspect.isfunction, members):
            for argument in inspect.signature(function).parameters.values():
                if argument.kind != argument.VAR_KEYWORD:
                    self.assertIn(f" {argument.name}: ", function.__doc__ or "")

    def test_installing_gives_the_command_line(self) -> None:
        script = Path(cncphase.__file__).parents[1] / "bin" / "cnc"
        for words in ([str(script)], [sys.executable, "-m", "cncphase"]):
            printed = subprocess.check_output([*words, "--version"], text=True)
            self.assertEqual(printed, f"cnc {cncphase.__version__}\n")

    def test_pages_run_as_written(self) -> None:
        warnings.simplefilter("ignore", cncphase.CncNote)
        for page in ("python.md", "tutorial-python.md"):
            text = (ROOT / "docs" / page).read_text()
            names: dict[str, Any] = {}
            blocks = r"```python\n(.*?)```(?:\s*```text\n(.*?)```)?"
            for code, shown in re.findall(blocks, text, re.S):
                printed: list[str] = []
                names["print"] = lambda value: printed.append(str(value).rstrip())
                with contextlib.chdir(self.folder):
                    exec(code, names)
                self.assertEqual("\n".join(printed), shown.rstrip())
        self.assertIn(b"/FontFile2", (self.folder / "damping.pdf").read_bytes())
        self.assertIn("tabular", (self.folder / "thresholds.tex").read_text())
