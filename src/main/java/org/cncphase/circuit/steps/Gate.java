package org.cncphase.circuit.steps;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Zd;

/**
 * The gate table, from which the parser, the help and the tests work.
 *
 * <p>A Clifford is given by the images of X and Z of each of its qudits in turn. In an image, a
 * lower-case letter is an inverse, Y is the label (1, 1), and a prefix gives the value: - is 1 (a
 * minus sign for qubits), ~ is -1, and / is 1/2 for odd d.
 */
public enum Gate {
  I(Kind.UNITARY, true, "X Z", ""),
  X(Kind.UNITARY, true, "X -Z", ""),
  Z(Kind.UNITARY, true, "~X Z", ""),
  H(Kind.UNITARY, true, "Z x", "H_XZ"),
  S(Kind.UNITARY, true, "/Y Z", "SQRT_Z"),
  MUL(Kind.MULTIPLY, true, "", ""),
  CX(Kind.UNITARY, true, "XX Z_ _X zZ", "CNOT ZCX", "ZX"),
  CZ(Kind.UNITARY, true, "XZ Z_ ZX _Z", "ZCZ", "ZZ"),
  SWAP(Kind.UNITARY, true, "_X _Z X_ Z_", ""),
  T(Kind.INJECTED, true, "", ""),
  Y(Kind.UNITARY, false, "-X -Z", ""),
  H_XY(Kind.UNITARY, false, "Y -Z", ""),
  H_YZ(Kind.UNITARY, false, "-X Y", ""),
  H_NXY(Kind.UNITARY, false, "-Y -Z", ""),
  H_NXZ(Kind.UNITARY, false, "-Z -X", ""),
  H_NYZ(Kind.UNITARY, false, "-X -Y", ""),
  SQRT_X(Kind.UNITARY, false, "X -Y", ""),
  SQRT_Y(Kind.UNITARY, false, "-Z X", ""),
  C_XYZ(Kind.UNITARY, false, "Y X", ""),
  C_NXYZ(Kind.UNITARY, false, "-Y -X", ""),
  C_XNYZ(Kind.UNITARY, false, "-Y X", ""),
  C_XYNZ(Kind.UNITARY, false, "Y -X", ""),
  C_ZYX(Kind.UNITARY, false, "Z Y", ""),
  C_NZYX(Kind.UNITARY, false, "-Z -Y", ""),
  C_ZNYX(Kind.UNITARY, false, "Z -Y", ""),
  C_ZYNX(Kind.UNITARY, false, "-Z Y", ""),
  II(Kind.UNITARY, false, "X_ Z_ _X _Z", ""),
  CY(Kind.UNITARY, false, "XY Z_ ZX ZZ", "ZCY", "ZY"),
  XCX(Kind.UNITARY, false, "X_ ZX _X XZ", ""),
  XCY(Kind.UNITARY, false, "X_ ZY XX XZ", ""),
  XCZ(Kind.UNITARY, false, "X_ ZZ XX _Z", "", "XZ"),
  YCX(Kind.UNITARY, false, "XX ZX _X YZ", ""),
  YCY(Kind.UNITARY, false, "XY ZY YX YZ", ""),
  YCZ(Kind.UNITARY, false, "XZ ZZ YX _Z", "", "YZ"),
  ISWAP(Kind.UNITARY, false, "ZY _Z YZ Z_", ""),
  CXSWAP(Kind.UNITARY, false, "XX _Z X_ ZZ", ""),
  SWAPCX(Kind.UNITARY, false, "_X ZZ XX Z_", ""),
  CZSWAP(Kind.UNITARY, false, "ZX _Z XZ Z_", "SWAPCZ"),
  SQRT_XX(Kind.UNITARY, false, "X_ -YX _X -XY", ""),
  SQRT_YY(Kind.UNITARY, false, "-ZY XY -YZ YX", ""),
  SQRT_ZZ(Kind.UNITARY, false, "YZ Z_ ZY _Z", ""),
  SPP(Kind.PRODUCT_PHASE, false, "", ""),
  TPP(Kind.PRODUCT_PHASE, false, "", ""),
  CS(Kind.CONTROLLED, false, "ZZ", ""),
  CCZ(Kind.CONTROLLED, false, "ZZZ", ""),
  CCX(Kind.CONTROLLED, false, "ZZX", ""),
  R_X(Kind.ROTATION, false, "X", ""),
  R_Y(Kind.ROTATION, false, "Y", ""),
  R_Z(Kind.ROTATION, false, "Z", ""),
  R_XX(Kind.ROTATION, false, "XX", ""),
  R_YY(Kind.ROTATION, false, "YY", ""),
  R_ZZ(Kind.ROTATION, false, "ZZ", ""),
  R_PAULI(Kind.PRODUCT_ROTATION, false, "", ""),
  U3(Kind.EULER, false, "", ""),
  M(Kind.MEASURE, true, "Z", "MZ"),
  MX(Kind.MEASURE, true, "X", ""),
  MY(Kind.MEASURE, false, "Y", ""),
  MXX(Kind.MEASURE, false, "XX", ""),
  MYY(Kind.MEASURE, false, "YY", ""),
  MZZ(Kind.MEASURE, false, "ZZ", ""),
  MPP(Kind.MEASURE_PRODUCT, true, "", ""),
  MPAD(Kind.PAD, true, "", ""),
  R(Kind.RESET, true, "Z", "RZ"),
  RX(Kind.RESET, true, "X", ""),
  RY(Kind.RESET, false, "Y", ""),
  MR(Kind.MEASURE_RESET, true, "Z", "MRZ"),
  MRX(Kind.MEASURE_RESET, true, "X", ""),
  MRY(Kind.MEASURE_RESET, false, "Y", ""),
  X_ERROR(Kind.UNIFORM_NOISE, true, "X", ""),
  Y_ERROR(Kind.UNIFORM_NOISE, false, "Y", ""),
  Z_ERROR(Kind.UNIFORM_NOISE, true, "Z", ""),
  DEPOLARIZE1(Kind.UNIFORM_NOISE, true, "X Z", ""),
  DEPOLARIZE2(Kind.UNIFORM_NOISE, true, "X_ Z_ _X _Z", ""),
  PAULI_CHANNEL_1(Kind.CHANNEL, false, "X Y Z", ""),
  PAULI_CHANNEL_2(Kind.CHANNEL, false, "_X _Y _Z X_ XX XY XZ Y_ YX YY YZ Z_ ZX ZY ZZ", ""),
  HERALDED_ERASE(Kind.HERALDED, false, "_ X Y Z", ""),
  HERALDED_PAULI_CHANNEL_1(Kind.HERALDED, false, "_ X Y Z", ""),
  E(Kind.CORRELATED, false, "", "CORRELATED_ERROR"),
  ELSE_CORRELATED_ERROR(Kind.CORRELATED, false, "", ""),
  I_ERROR(Kind.IGNORED, true, "", ""),
  II_ERROR(Kind.IGNORED, true, "", ""),
  TICK(Kind.IGNORED, true, "", ""),
  DETECTOR(Kind.PARITY, true, "", ""),
  OBSERVABLE_INCLUDE(Kind.PARITY, true, "", ""),
  QUBIT_COORDS(Kind.IGNORED, true, "", ""),
  SHIFT_COORDS(Kind.IGNORED, true, "", "");

  /** What a gate does, and so which arguments and targets it takes. */
  public enum Kind {
    UNITARY("Clifford gates; NAME_DAG is the inverse"),
    MULTIPLY("MUL(k) takes |j> to |kj>"),
    INJECTED("By injection of a fresh magic state"),
    PRODUCT_PHASE("S and T about a Pauli product such as X0*Z1"),
    CONTROLLED("Controlled gates, of 3, 7 and 7 T gates"),
    ROTATION("R_Z(a) is exp(-i a pi Z / 2)"),
    PRODUCT_ROTATION("The same about a Pauli product"),
    EULER("U3(a, b, c) is R_Z(c), then R_Y(a), then R_Z(b)"),
    MEASURE("Measurements; (p) gives a wrong record with probability p"),
    MEASURE_PRODUCT("Measurement of products such as X0*Z1^2"),
    PAD("Fixed values for the record"),
    RESET("Resets"),
    MEASURE_RESET("Measurement, then reset"),
    UNIFORM_NOISE("With probability (p), a uniform non-identity error"),
    CHANNEL("Errors with a probability each"),
    HERALDED("Errors that record whether they struck"),
    CORRELATED("A chain of errors of which at most one strikes"),
    PARITY("Parities of outcomes, which detection and postselection use for qubits"),
    IGNORED("Accepted and ignored");

    private final String summary;

    Kind(String summary) {
      this.summary = summary;
    }

    public boolean hasInverse() {
      return switch (this) {
        case UNITARY, MULTIPLY, INJECTED, PRODUCT_PHASE, CONTROLLED -> true;
        default -> false;
      };
    }

    /** Returns the number of arguments, or -1 if the gate itself decides. */
    int arguments() {
      return switch (this) {
        case MULTIPLY, ROTATION, PRODUCT_ROTATION -> 1;
        case EULER -> 3;
        default -> hasInverse() || this == RESET ? 0 : -1;
      };
    }
  }

  private static final Map<String, Gate> BY_NAME = new LinkedHashMap<>();

  static {
    for (Gate gate : values()) {
      gate.names().forEach(name -> BY_NAME.put(name, gate));
    }
  }

  private final Kind kind;
  private final boolean anyDimension;
  private final String paulis;
  private final String aliases;
  private final String axes;

  Gate(Kind kind, boolean anyDimension, String paulis, String aliases) {
    this(kind, anyDimension, paulis, aliases, "");
  }

  Gate(Kind kind, boolean anyDimension, String paulis, String aliases, String axes) {
    this.kind = kind;
    this.anyDimension = anyDimension;
    this.paulis = paulis;
    this.aliases = aliases;
    this.axes = axes;
  }

  /**
   * Returns whether a side of a controlled gate acts in the basis of bits, so that a bit can stand
   * there.
   */
  boolean takesBit(int side) {
    return axes().charAt(side) == 'Z';
  }

  public static Optional<Gate> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** Returns the gate of a name, or the one whose inverse the name gives by ending in _DAG. */
  public static Optional<Gate> namedUpToInverse(String name) {
    return named(name).or(() -> named(name.replaceFirst("_DAG$", "")));
  }

  public static Set<String> allNames() {
    return BY_NAME.keySet();
  }

  /** Returns the name and its aliases. */
  public List<String> names() {
    return Splitter.on(' ').omitEmptyStrings().splitToList(name() + " " + aliases);
  }

  /** Returns the kind. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether the gate exists for a dimension. */
  public boolean existsFor(int d) {
    return anyDimension || d == 2;
  }

  /** Returns the number of qudits in one application. */
  public int arity() {
    return paulis.isEmpty() ? 1 : words().get(0).replaceAll("[-~/]", "").length();
  }

  /**
   * For a controlled Pauli, returns the axes of its two qudits; an outcome may stand in for one
   * whose axis is Z. Empty for other gates.
   */
  String axes() {
    return axes;
  }

  private List<String> words() {
    return Splitter.on(' ').omitEmptyStrings().splitToList(paulis);
  }

  /** Returns the gate's images, its observable, its axis or its errors, according to its kind. */
  public List<PauliValue> paulis(int d) {
    return words().stream().map(word -> statement(word, d)).toList();
  }

  /** Returns the action of a gate of the kind {@link Kind#UNITARY}. */
  public Clifford clifford(int d) {
    List<List<PauliValue>> images = Lists.partition(paulis(d), 2);
    return new Clifford(
        Lists.transform(images, pair -> pair.get(1)), Lists.transform(images, pair -> pair.get(0)));
  }

  /** Returns the action of MUL(k). */
  public static Clifford multiplication(int k, int d) {
    return new Clifford(
        List.of(statement("Z", d).times(Zd.inverse(k, d))), List.of(statement("X", d).times(k)));
  }

  static PauliValue statement(String word, int d) {
    int prefix = "-~/".indexOf(word.charAt(0));
    int[] values = {0, 1, d - 1, d == 2 ? 0 : (d + 1) / 2};
    return new PauliValue(
        PauliText.label(word.substring(prefix < 0 ? 0 : 1), d), values[prefix + 1]);
  }

  /** Returns the table as lines of help. */
  public static List<String> help() {
    List<String> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      lines.add(kind.summary + ":");
      for (boolean any : new boolean[] {true, false}) {
        String names =
            Arrays.stream(values())
                .filter(gate -> gate.kind == kind && gate.anyDimension == any)
                .map(gate -> String.join("=", gate.names()))
                .collect(Collectors.joining(" "));
        if (!names.isEmpty()) {
          lines.add((any ? "  any d:  " : "  qubits: ") + names);
        }
      }
    }
    return lines;
  }
}
