package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Sources;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** States as papers and people write them. */
class NotationsTest {
  private static final StateReader READER = StateReader.create();

  @TempDir Path folder;

  private DensityMatrix read(String text) throws IOException {
    return READER.read(Files.writeString(folder.resolve("state"), text.replace(" NL ", "\n")));
  }

  private static ComplexMatrix expected(String name) {
    return Containers.read(Resources.path("notations/expected.npz"), name).matrix();
  }

  @ParameterizedTest
  @CsvSource({
    "pauli-pm.txt,1e-9",
    "pauli-stderr.csv,1e-4",
    "kwiat-print.txt,2e-3",
    "hv-matrix.csv,1e-12",
    "re-im-blocks.txt,1e-4",
    "pmatrix.tex,1e-4",
    "sympy-latex.tex,1e-12",
    "latex-ket.tex,1e-12",
    "omega-ket.txt,1e-12",
    "ketbra.txt,1e-12",
    "pauli-sum.txt,1e-12",
    "sparsepauliop.txt,1e-7",
    "cirq-result.txt,1e-12",
    "qulacs-state.txt,1e-5",
    "qoptics-sparse.txt,1e-12",
    "mma-matrixform.txt,1e-5",
    "wigner-table.txt,1e-7",
    "unicode-phase.txt,1e-12"
  })
  void samplesGiveTheirMatrix(String name, double precision) {
    assertThat(READER.read(Resources.path("notations/" + name)).matrix().distance(expected(name)))
        .isLessThan(precision);
  }

  @ParameterizedTest
  @CsvSource({
    "amps-hex-keys.txt,hexadecimal",
    "qiskit-to-dict.txt,to_dict",
    "quirk.json,Quirk",
    "kwiat-counts.json,cnc certify",
    "qsharp-index-kets.txt,Q#",
    "weyl.txt,Weyl"
  })
  void otherSamplesAreNamed(String name, String cause) {
    Cli.run("analyze", Resources.path("notations/" + name)).assertRefused(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kraus-print.txt", "kraus32.npy"})
  void roundedKrausOperatorsGiveARadiusThatHoldsTheState(String name) {
    DensityMatrix state =
        States.strange()
            .after(
                Channels.parse(
                    Resources.path("notations/" + name).toString(),
                    text -> 0,
                    OptionalDouble.empty(),
                    new Sources(),
                    note -> {}));
    assertThat(state.matrix().distance(expected(name))).isLessThanOrEqualTo(state.uncertainty());
    assertThat(state.uncertainty()).isBetween(1e-9, 1e-5);
  }

  @Test
  void krausOperatorsMayFollowTheirNames() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("kraus"), "K0 = [[1, 0], [0, 0.8]]\nK_1 = [[0, 0.6], [0, 0]]");
    assertThat(
            States.h()
                .after(
                    Channels.parse(
                        file.toString(),
                        text -> 0,
                        OptionalDouble.empty(),
                        new Sources(),
                        note -> {}))
                .matrix()
                .distance(States.h().after(Channel.damping(0.36)).matrix()))
        .isLessThan(1e-12);
    Cli.run("analyze", "t3", "--precision=0", "--channel", Resources.path("notations/kraus32.npy"))
        .assertRefused("not a channel");
  }

  @Test
  void krausOperatorsMayMissOnlyByTheirRounding() throws IOException {
    Path file =
        Files.writeString(folder.resolve("kraus"), "[[[1, 0], [0, 0.841]], [[0, 0.541], [0, 0]]]");
    // These round the damping whose amplitudes are 0.8408 and 0.5413, and others near it.
    DensityMatrix state =
        States.h()
            .tensorPower(2)
            .after(
                Channels.parse(
                    file.toString(), text -> 0, OptionalDouble.empty(), new Sources(), note -> {}));
    for (double amplitude : new double[] {0.5406, 0.5414}) {
      ComplexMatrix change =
          States.h()
              .tensorPower(2)
              .after(Channel.damping(amplitude * amplitude))
              .matrix()
              .plus(state.matrix().times(-1));
      assertThat(Math.sqrt(change.traceOfProduct(change))).isLessThan(state.uncertainty());
    }
    Cli.run(
            "analyze",
            "h",
            "--channel",
            Files.writeString(file, "[[[1, 0], [0, 0.841]], [[0, 0.551], [0, 0]]]"))
        .assertRefused("not a channel");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      $\\frac{1}{\\sqrt{2}}(\\ket{0} + e^{i\\pi/4}\\ket{1})$                              ! h
      |\\psi\\rangle = \\tfrac1{\\sqrt2}\\left(|0\\rangle + \\mathrm{e}^{\\mathrm{i}\\frac\\pi4}|1\\rangle\\right). ! h
      \\frac12\\begin{bmatrix} 1 & e^{-i\\pi/4} \\\\ e^{i\\pi/4} & 1 \\\\ \\end{bmatrix}   ! h
      The state NL \\[ \\frac{1}{2}\\left(\\begin{array}{rr} 0 & 0 \\\\[2pt] 0 & 2 \\end{array}\\right) \\] ! |1>
      \\frac{1}{\\sqrt{2}}\\begin{pmatrix} 1 \\\\ i \\end{pmatrix}                         ! |0>+i|1>
      \\begin{pmatrix} 0.5 & 0 \\\\ 0 & 0.5 \\end{pmatrix} + i\\begin{pmatrix} 0 & -0.5 \\\\ 0.5 & 0 \\end{pmatrix} ! |0>+i|1>
      \\mathrm{Re}\\,\\rho = \\begin{pmatrix} 0.5 & 0 \\\\ 0 & 0.5 \\end{pmatrix} NL \\mathrm{Im}\\,\\rho = \\begin{pmatrix} 0 & -0.5 \\\\ 0.5 & 0 \\end{pmatrix} ! |0>+i|1>
      \\frac{1}{2}(\\mathbb{1} + \\sigma_y)                                                ! |0>+i|1>
      \\ketbra{1}{1}                                                                       ! |1>
      np.array([[0.5, 0], [0, 0.5]]) - 1j*np.array([[0, 0.5], [-0.5, 0]])                  ! |0>+i|1>
      ~# imag NL 0 -0.5 NL 0.5 0 NL # real NL 0.5 0 NL 0 0.5~                              ! |0>+i|1>
      [1, e^(2\u03c0i/9), e^(-2i\u03c0/9)]/\u221a3                                         ! t3
      (|0> + i\u221a3|1>)/2                                                                ! |0>+sqrt(3)*i|1>
      |0> + \u03c9|1> + \u03c9\u00b2|2>                                                    ! |0>+cis(2*pi/3)|1>+cis(4*pi/3)|2>
      [1, \u03c9, \u03c9^3, \u03c9^2, \u03c9^4]/\u221a5                                    ! t5
      |0> + \u03c9|1> + \u03c9^8|2>, where \u03c9 = exp(2\u03c0i/9)                        ! t3
      \\omega = e^{i\\pi/4} NL \\ket{0} + \\omega\\ket{1}                                  ! h
      (|0> + i|1>)(<0| - i<1|)/2                                                           ! |0>+i|1>
      |+><+| \u2297 |1><1|                                                                 ! plus,|1>
      (|HV> + i|VH>)/sqrt(2)                                                               ! |01>+i|10>
      VH,0.6 NL HH,0.8i                                                                    ! 0.6|10>+0.8i|00>
      \\cos{\\pi/8}\\ket{0}+\\sin\\frac{\\pi}{8}\\ket{1}                                   ! cos(pi/8)|0>+sin(pi/8)|1>
      \\begin{align}\\ket{\\Phi^+(t=0)} &= \\frac{1}{\\sqrt2}\\left[\\ket{0}+\\exp{i\\pi/4}\\ket{1}\\right]\\tag{3}\\end{align} ! h
      Two-level state NL \\rho \\approx \\cos^2(\\pi/3)\\ketbra{0}{0} + \\sin^{2}{\\left(\\pi/3 \\right)}\\ketbra{1}{1} ! (I - Z/2)/2
      \\ket{0} + \\bar\\omega\\ket{1} + e^{-i4\\pi/3}\\ket{2}                              ! |0>+cis(-2*pi/3)|1>+cis(-4*pi/3)|2>
      re,-0.6,0 NL im,0,-.8                                                                ! 0.6|0>+0.8i|1>
      Density matrix (real part) NL 1 0 NL 0 0 NL Im[rho] = [[0, 0], [0, 0]]               ! |0>
      rho = I/2 + 0.5 X NL 1 0 NL 0 0                                                      ! |0>
      1 0 NL 0 0 NL target: |1>                                                            ! |0>
      0.6 NL 0.8 NL target = \\ket{0}                                                      ! 0.6|0>+0.8|1>
      Magic state |H> NL |H> = |0> + e^{i\u03c0/4}|1>                                      ! h
      |H>|V> - |V>|H>                                                                      ! |01>-|10>
      vv,vh,hv,hh NL 0.8,0,0,0.6                                                           ! 0.6|00>+0.8|11>
      |H><H| = NL 1 0 NL 0 0                                                               ! |0>
      omega = 5.1 NL J0 = 1 NL  NL 1 0 NL 0 0                                              ! |0>
      Rabi frequency omega [MHz] NL 1 0 NL 0 0                                             ! |0>
      |omega> = 0.6|0> + 0.8|1>                                                            ! 0.6|0>+0.8|1>
      (III + X1)/8                                                                         ! mixed,plus,mixed
      (II + XX - YY + ZZ)/4                                                                ! ghz(2)
      II/4 + 0.25 XX NL - 0.25*YY + 0.25 Z\u2297Z                                          ! ghz(2)
      rho = (1 + X0 X1 - Y0*Y1 + Z_0 Z_1)/4                                                ! ghz(2)
      (I + Y)/2 @ (I - Z)/2                                                                ! |01>+i|11>
      0.5, -i0.5 NL i0.5, 0.5 NL  NL Purity = 1.0 NL eigenvalues: [0, 1] NL fidelity 0.99    ! |0>+i|1>
      """)
  void notationsGiveTheirState(String text, String state) throws IOException {
    assertThat(read(text).matrix().distance(READER.product(state).toMatrix().matrix()))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      1/2\\sqrt{2} \\ket{0} + \\ket{1}                                     ! ambiguous
      \\ket{0} + e^{\\pi/4 i}\\ket{1}                                      ! ambiguous
      \\alpha\\ket{0} + \\ket{1}                                           ! not known
      \\begin{pmatrix} 0.5 0 \\\\ 0 0.5 \\end{pmatrix}                     ! side by side
      \\begin{vmatrix} 1 & 0 \\\\ 0 & 0 \\end{vmatrix}                     ! expected one matrix
      \\frac{1}{2\\ket{0}                                                  ! braces
      |0> + \u03c9|1>                                                      ! which root
      [1, \u03c9]                                                          ! no agreed value
      0.5|0><0| + 0.5|1>                                                   ! a ket and a bra
      |0><0| |1><1|                                                        ! ambiguous
      (I + X)(I + Z)/4                                                     ! ambiguous
      \\cos\\pi/8\\ket{0}+\\ket{1}                                         ! ambiguous
      \\cos\\frac{3}{8}\\pi\\ket{0}+\\ket{1}                               ! ambiguous
      \\rho=\\frac12 I+\\frac{1}{10}X \\qquad (4)                          ! ambiguous
      \\begin{pmatrix}0{,}6 & 0{,}8\\end{pmatrix}                          ! a comma
      \\rho^T = \\ketbra{0}{0}                                             ! left side
      \\ket{0} - \\\\ & -\\ket{1}                                          ! two minus signs
      ~# omega = 0.25 NL |0>+\u03c9|1>+|2>~                                ! no phase
      |0>+\u03c9|1>+\u03c9*|2>                                             ! a conjugate
      |0>+e^i\u03c0/4|1>                                                   ! whole exponent
      0.5|2><2| + 0.5|+><+|                                                ! states of a qubit
      H: 0.9239, 0.3827                                                    ! title
      3 1 4 NL input: |0>                                                  ! a ket below these numbers
      Re NL 1 0 NL 0 0 NL Im (in percent) NL 0 0 NL 0 0                    ! line 4
      I + X                                                                ! 1/2^1
      (II + XX + Z)/4                                                      ! differ in length
      HH,500 NL VV,480                                                     ! counts
      0.5 0 NL 0 0.5 NL imaginary part = 0.1                               ! line 3
      Re NL 0.5 0 NL 0 0.5 NL Im NL 0 0                                    ! one shape
      amplitude zero is 0.6 NL amplitude one is 0.8                        ! line 1: every line was taken for a title
      ~# 0.6 0.8~                                                          ! in comments
      """)
  void doubtfulNotationsAreRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void formulasKeepThePrecisionOfTheirDigitsAndSayWhatTheyAssume() throws IOException {
    assertThat(
            read("\\begin{pmatrix} 9.24\\times10^{-1} \\\\ 3.83 \\cdot 10^{-1} \\end{pmatrix}")
                .uncertainty())
        .isEqualTo(read("0.924 NL 0.383").uncertainty(), within(1e-9));
    assertThat(read("0.50 I + 0.35 X").uncertainty()).isCloseTo(0.01, within(1e-9));
    assertThat(read("(II + XX)/4").assumptions()).isEmpty();
    assertThat(read("|0>+\u03c9|1>+|2>").assumptions()).containsExactly("omega is exp(2 pi i / 3)");
    assertThat(
            Cli.run("analyze", "(I + (X+Y)/\u221a2)/2", "\\ket{0}+e^{i\\pi/4}\\ket{1}")
                .out()
                .split("1.414214", -1))
        .hasSize(3);
  }
}
