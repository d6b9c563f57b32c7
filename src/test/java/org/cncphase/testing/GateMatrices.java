package org.cncphase.testing;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.steps.Gate;

/** The unitary of every Clifford in the gate table, from its definition and not from the table. */
public final class GateMatrices {
  private GateMatrices() {}

  /** Returns the matrix of a gate, up to a phase. */
  public static ComplexMatrix of(Gate gate, int d) {
    String name = gate.name();
    return switch (name) {
      case "I" -> ComplexMatrix.identity(d);
      case "II" -> ComplexMatrix.identity(d * d);
      case "X" -> monomial(d, j -> (j + 1) % d, j -> 0);
      case "Z" -> monomial(d, j -> j, j -> (double) j / d);
      case "Y" -> pauli("Y");
      case "H" ->
          ComplexMatrix.of(
                  d,
                  (r, c) -> Math.cos(2 * Math.PI * r * c / d),
                  (r, c) -> Math.sin(2 * Math.PI * r * c / d))
              .times(1 / Math.sqrt(d));
      case "S" -> monomial(d, j -> j, j -> d == 2 ? j / 4.0 : j * (j - 1) / 2.0 / d);
      case "T" ->
          monomial(
              d,
              j -> j,
              j ->
                  d == 2
                      ? j / 8.0
                      : d == 3 ? new int[] {0, 1, -1}[j] / 9.0 : (double) j * j * j / d);
      case "CX" -> monomial(d * d, j -> j / d * d + (j / d + j) % d, j -> 0);
      case "CZ" -> monomial(d * d, j -> j, j -> (double) (j / d * (j % d)) / d);
      case "SWAP" -> monomial(d * d, j -> j % d * d + j / d, j -> 0);
      case "ISWAP" -> monomial(4, j -> j % 2 * 2 + j / 2, j -> j % 3 == 0 ? 0 : 0.25);
      case "CXSWAP" -> of(Gate.SWAP, 2).multiply(of(Gate.CX, 2));
      case "SWAPCX" -> of(Gate.CX, 2).multiply(of(Gate.SWAP, 2));
      case "CZSWAP" -> of(Gate.SWAP, 2).multiply(of(Gate.CZ, 2));
      case "CY" -> controlled("Z", "Y");
      default -> byFamily(name);
    };
  }

  private static ComplexMatrix byFamily(String name) {
    if (name.startsWith("SQRT_")) {
      return squareRoot(pauli(name.substring("SQRT_".length())));
    }
    if (name.charAt(1) == 'C') {
      return controlled(name.substring(0, 1), name.substring(2));
    }
    List<ComplexMatrix> axes =
        Pattern.compile("N?[XYZ]")
            .matcher(name)
            .results()
            .map(
                axis ->
                    pauli(axis.group().replace("N", "")).times(axis.group().length() == 2 ? -1 : 1))
            .toList();
    ComplexMatrix sum = axes.stream().reduce(ComplexMatrix::plus).orElseThrow();
    if (name.startsWith("H_")) {
      return sum.times(Math.sqrt(0.5));
    }
    // A third of a turn about the diagonal, in the sense that takes each named axis to the next.
    return Stream.of(0.25, -0.25)
        .map(turn -> ComplexMatrix.identity(2).plus(Dense.phased(sum, turn)).times(0.5))
        .filter(u -> u.multiply(axes.get(0)).multiply(u.adjoint()).distance(axes.get(1)) < 1e-9)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the unitary that gives the -1 eigenspace of an observable the phase i. */
  public static ComplexMatrix squareRoot(ComplexMatrix observable) {
    ComplexMatrix one = ComplexMatrix.identity(observable.size());
    return one.plus(observable).plus(Dense.phased(one.plus(observable.times(-1)), 0.25)).times(0.5);
  }

  /** Returns exp(-i a pi P / 2) for an observable P and an angle a in half turns. */
  public static ComplexMatrix rotation(ComplexMatrix observable, double halfTurns) {
    return ComplexMatrix.identity(observable.size())
        .times(Math.cos(Math.PI * halfTurns / 2))
        .plus(Dense.phased(observable, -0.25).times(Math.sin(Math.PI * halfTurns / 2)));
  }

  /** Returns a qubit gate with a new first qubit that controls it. */
  public static ComplexMatrix controlled(ComplexMatrix gate) {
    ComplexMatrix one = pauli("I");
    return one.plus(pauli("Z"))
        .tensor(ComplexMatrix.identity(gate.size()))
        .plus(one.plus(pauli("Z").times(-1)).tensor(gate))
        .times(0.5);
  }

  private static ComplexMatrix controlled(String control, String target) {
    return pauli("II")
        .plus(pauli(control + "I"))
        .plus(pauli("I" + target))
        .plus(pauli(control + target).times(-1))
        .times(0.5);
  }

  /** Returns a product of qubit Paulis, such as XIZ. */
  public static ComplexMatrix pauli(String letters) {
    return Dense.pauli(
        PauliLabel.of(
            2,
            letters.chars().map(c -> c == 'Z' || c == 'Y' ? 1 : 0).toArray(),
            letters.chars().map(c -> c == 'X' || c == 'Y' ? 1 : 0).toArray()));
  }

  /** Returns the matrix that takes j to a given state with a phase, in turns. */
  public static ComplexMatrix monomial(
      int size, IntUnaryOperator image, IntToDoubleFunction turns) {
    return ComplexMatrix.of(
        size,
        (r, c) -> r == image.applyAsInt(c) ? Math.cos(2 * Math.PI * turns.applyAsDouble(c)) : 0,
        (r, c) -> r == image.applyAsInt(c) ? Math.sin(2 * Math.PI * turns.applyAsDouble(c)) : 0);
  }

  /** Returns the operator that applies a gate to some qudits of a system. */
  public static ComplexMatrix embed(ComplexMatrix gate, Qudits qudits, int... targets) {
    int d = qudits.d();
    int[] places = Arrays.stream(targets).map(q -> IntMath.pow(d, qudits.n() - 1 - q)).toArray();
    IntUnaryOperator own =
        j -> Arrays.stream(places).reduce(0, (index, place) -> index * d + j / place % d);
    IntUnaryOperator rest =
        j -> j - Arrays.stream(places).map(place -> j / place % d * place).sum();
    int[] inner = IntStream.range(0, qudits.dimension()).map(own).toArray();
    int[] outer = IntStream.range(0, qudits.dimension()).map(rest).toArray();
    return ComplexMatrix.of(
        inner.length,
        (r, c) -> outer[r] == outer[c] ? gate.re(inner[r], inner[c]) : 0,
        (r, c) -> outer[r] == outer[c] ? gate.im(inner[r], inner[c]) : 0);
  }
}
