package org.cncphase.circuit.qasm;

import java.util.Map;
import org.cncphase.circuit.steps.Gate;

/**
 * The gates of qelib1.inc and stdgates.inc, with Qiskit's matrices. They are defined from rx, ry,
 * rz, gphase and U with their global phases right, so that they can be controlled.
 */
final class QasmLibrary {
  static final String DEFINITIONS =
      """
      gate id a {}
      gate u0(length) a {}
      gate delay(length) a {}
      gate p(t) a { rz(t) a; gphase(t/2); }
      gate phase(t) a { p(t) a; }
      gate u1(t) a { p(t) a; }
      gate u2(f, l) a { U(pi/2, f, l) a; }
      gate u3(t, f, l) a { U(t, f, l) a; }
      gate u(t, f, l) a { U(t, f, l) a; }
      gate x a { rx(pi) a; gphase(pi/2); }
      gate y a { ry(pi) a; gphase(pi/2); }
      gate z a { p(pi) a; }
      gate h a { z a; ry(pi/2) a; }
      gate s a { p(pi/2) a; }
      gate sdg a { p(-pi/2) a; }
      gate t a { p(pi/4) a; }
      gate tdg a { p(-pi/4) a; }
      gate sx a { rx(pi/2) a; gphase(pi/4); }
      gate sxdg a { inv @ sx a; }
      gate cx a, b { ctrl @ x a, b; }
      gate CX a, b { cx a, b; }
      gate cy a, b { ctrl @ y a, b; }
      gate cz a, b { ctrl @ z a, b; }
      gate ch a, b { ry(-pi/4) b; cz a, b; ry(pi/4) b; }
      gate cs a, b { ctrl @ s a, b; }
      gate csdg a, b { ctrl @ sdg a, b; }
      gate csx a, b { ctrl @ sx a, b; }
      gate swap a, b { cx a, b; cx b, a; cx a, b; }
      gate cp(t) a, b { ctrl @ p(t) a, b; }
      gate cphase(t) a, b { cp(t) a, b; }
      gate cu1(t) a, b { cp(t) a, b; }
      gate crx(t) a, b { ctrl @ rx(t) a, b; }
      gate cry(t) a, b { ctrl @ ry(t) a, b; }
      gate crz(t) a, b { ctrl @ rz(t) a, b; }
      gate cu(t, f, l, g) a, b { crz(l) a, b; cry(t) a, b; crz(f) a, b; p(g + (f + l)/2) a; }
      gate cu3(t, f, l) a, b { cu(t, f, l, 0) a, b; }
      gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }
      gate rxx(t) a, b { cx a, b; rx(t) a; cx a, b; }
      gate ccx a, b, c { ctrl(2) @ x a, b, c; }
      gate ccz a, b, c { ctrl(2) @ z a, b, c; }
      gate cswap a, b, c { cx b, c; ccx a, c, b; cx b, c; }
      gate rccx a, b, c { cz a, c; ctrl(2) @ rx(-pi) a, b, c; }
      gate rc3x a, b, c, d {
        rx(pi/4) d; cz c, d; rx(-pi/4) d;
        ctrl(2) @ rz(-pi) a, b, d;
        rx(pi/4) d; cz c, d; rx(-pi/4) d;
      }
      gate c3x a, b, c, d { ctrl(3) @ x a, b, c, d; }
      gate c3sqrtx a, b, c, d { ctrl(3) @ sx a, b, c, d; }
      gate c4x a, b, c, d, e { ctrl(4) @ x a, b, c, d, e; }
      """;

  /** The further gates of Amazon Braket, with its matrices. */
  static final String BRAKET =
      """
      gate i a {}
      gate si a { sdg a; }
      gate ti a { tdg a; }
      gate v a { sx a; }
      gate vi a { sxdg a; }
      gate cv a, b { csx a, b; }
      gate cnot a, b { cx a, b; }
      gate ccnot a, b, c { ccx a, b, c; }
      gate phaseshift(t) a { p(t) a; }
      gate cphaseshift(t) a, b { cp(t) a, b; }
      gate cphaseshift00(t) a, b { negctrl(2) @ gphase(t) a, b; }
      gate cphaseshift01(t) a, b { negctrl @ p(t) a, b; }
      gate cphaseshift10(t) a, b { negctrl @ p(t) b, a; }
      gate xx(t) a, b { rxx(t) a, b; }
      gate yy(t) a, b { sx a; sx b; rzz(t) a, b; sxdg a; sxdg b; }
      gate zz(t) a, b { rzz(t) a, b; }
      gate xy(t) a, b { xx(-t/2) a, b; yy(-t/2) a, b; }
      gate pswap(t) a, b { swap a, b; rzz(t) a, b; gphase(t/2); }
      gate iswap a, b { pswap(pi/2) a, b; }
      gate ecr a, b { h b; rzz(pi/2) a, b; h b; x a; }
      gate prx(t, f) a { rz(-f) a; rx(t) a; rz(f) a; }
      gate gpi(f) a { x a; rz(2*f) a; }
      gate gpi2(f) a { prx(pi/2, f) a; }
      gate ms(f, g, t) a, b { rz(-f) a; rz(-g) b; rxx(t) a, b; rz(f) a; rz(g) b; }
      """;

  /** The further gates of Quantinuum's hqslib1.inc. */
  static final String QUANTINUUM =
      """
      gate U1q(t, f) a { prx(t, f) a; }
      gate Rz(t) a { rz(t) a; }
      gate RZZ(t) a, b { rzz(t) a, b; }
      gate ZZ a, b { rzz(pi/2) a, b; }
      gate Rxxyyzz(x, y, z) a, b { xx(x) a, b; yy(y) a, b; zz(z) a, b; }
      """;

  /** The gates that, without further controls, are one entry of the gate table. */
  static final Map<String, Gate> CLIFFORDS =
      Map.of(
          "id",
          Gate.I,
          "h",
          Gate.H,
          "sx",
          Gate.SQRT_X,
          "cx",
          Gate.CX,
          "cy",
          Gate.CY,
          "cz",
          Gate.CZ,
          "swap",
          Gate.SWAP);

  private QasmLibrary() {}
}
