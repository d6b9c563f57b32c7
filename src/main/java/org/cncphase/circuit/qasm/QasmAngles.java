package org.cncphase.circuit.qasm;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.primitives.Doubles;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.CircuitBuilder;

/** Reads the arithmetic of OpenQASM: angles, which may use a gate's parameters, and indices. */
final class QasmAngles {
  // The most words in one expression, which also bounds the depth of its evaluation.
  private static final int MAX_WORDS = 1000;

  private static final Map<String, Double> CONSTANTS =
      Map.ofEntries(
          Map.entry("pi", Math.PI),
          Map.entry("\u03c0", Math.PI),
          Map.entry("tau", 2 * Math.PI),
          Map.entry("\u03c4", 2 * Math.PI),
          Map.entry("euler", Math.E),
          Map.entry("\u2107", Math.E));
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          Map.entry("sin", StrictMath::sin),
          Map.entry("cos", StrictMath::cos),
          Map.entry("tan", StrictMath::tan),
          Map.entry("asin", StrictMath::asin),
          Map.entry("acos", StrictMath::acos),
          Map.entry("atan", StrictMath::atan),
          Map.entry("arcsin", StrictMath::asin),
          Map.entry("arccos", StrictMath::acos),
          Map.entry("arctan", StrictMath::atan),
          Map.entry("exp", StrictMath::exp),
          Map.entry("ln", StrictMath::log),
          Map.entry("log", StrictMath::log),
          Map.entry("sqrt", StrictMath::sqrt));

  /** Whether the rules are those of OpenQASM 2, where all numbers are real and ^ is a power. */
  boolean version2;

  /** The constants, and the variables of the loops that are open. */
  final Map<String, Number> variables = new HashMap<>();

  private final QasmLexer words;
  private final CircuitBuilder circuit;

  private List<String> parameters = List.of();
  private long start;
  private int depth;

  /**
   * An expression.
   *
   * @param value its value, given the parameters of the gate that it is in
   * @param integer whether it has only integers in it, and so no parameter
   * @param digits the decimal that it is, but for a sign and integer factors or divisors; or empty
   */
  record Term(ToDoubleFunction<double[]> value, boolean integer, String digits) {
    Term(ToDoubleFunction<double[]> value, boolean integer) {
      this(value, integer, "");
    }

    double of(double... arguments) {
      return value.applyAsDouble(arguments);
    }
  }

  QasmAngles(QasmLexer words, CircuitBuilder circuit) {
    this.circuit = circuit;
    this.words = words;
  }

  /** Reads an angle in the given parameters. It may be one of the {@link RoundedAngles}. */
  Term angle(List<String> names) {
    Term angle = read(names);
    if (angle.digits.isEmpty()) {
      return angle;
    }
    double meant = RoundedAngles.meant(angle.digits, angle.of(), words.line, circuit);
    return new Term(p -> meant, false);
  }

  /** Reads an expression whose numbers are as written. */
  double number() {
    return read(List.of()).of();
  }

  private Term read(List<String> names) {
    parameters = names;

    start = words.spent();
    return sum();
  }

  /** Reads an expression whose value must be an integer in a range. */
  int integer(String what, int least, int most) {
    double value = number();
    if (!(value == Math.rint(value) && value >= least && value <= most)) {
      throw BadInputException.of(
          "%s must be an integer from %d to %d, not %s",
          what,
          least,
          most,
          value == (long) value ? String.valueOf((long) value) : String.valueOf(value));
    }
    return (int) value;
  }

  private static Term join(Term a, Term b, DoubleBinaryOperator operator) {
    return new Term(p -> operator.applyAsDouble(a.of(p), b.of(p)), a.integer && b.integer);
  }

  private Term sum() {
    Term sum = product();
    while (words.peek().equals("+") || words.peek().equals("-")) {
      int sign = words.next().equals("+") ? 1 : -1;
      sum = join(sum, product(), (a, b) -> a + sign * b);
    }
    return sum;
  }

  private Term product() {
    Term product = signed();
    while (words.peek().matches("[*/%]")) {
      String operator = words.next();
      boolean times = operator.equals("*");
      Term factor = signed();
      if (operator.equals("%")) {
        refuseIf(
            !product.integer
                || !factor.integer
                || product.of() < 0
                || factor.of() <= 0
                || product.of() >= 0x1p53,
            "readers differ on %% unless it is of an integer from 0 to 2^53 by one from 1 up");
        product = join(product, factor, (a, b) -> a % b);
        continue;
      }
      String digits =
          factor.integer ? product.digits : times && product.integer ? factor.digits : "";
      Term joined = join(product, factor, (a, b) -> times ? a * b : a / b);
      product = new Term(joined.value, joined.integer, digits);
      if (!version2 && product.integer && product.of() != Math.rint(product.of())) {
        throw new BadInputException(
            "readers differ on a quotient of integers in OpenQASM 3; write 1.0/2 for a half");
      }
    }
    return product;
  }

  private Term signed() {
    checkSize(words.spent() - start, ++depth);
    Term term;
    if (words.accept("-")) {
      Term positive = signed();
      term = new Term(p -> -positive.of(p), positive.integer, positive.digits);
    } else {
      term = words.accept("+") ? signed() : power();
    }
    depth--;
    return term;
  }

  static void checkSize(long size, int nesting) {
    if (size > MAX_WORDS || nesting > CircuitBuilder.MAX_NESTING) {
      throw BadInputException.of(
          "an expression is over the limit of %,d words or %d levels of nesting",
          MAX_WORDS, CircuitBuilder.MAX_NESTING);
    }
  }

  private Term power() {
    Term base = atom();
    if (!version2 && words.peek().equals("^")) {
      throw new BadInputException("^ is no power in OpenQASM 3; write **");
    }
    return words.accept("^") || words.accept("**") ? join(base, signed(), StrictMath::pow) : base;
  }

  private Term atom() {
    if (words.peek().equals("(")) {
      return bracketed();
    }
    String word = words.next();
    int index = parameters.indexOf(word);
    if (index >= 0) {
      return new Term(p -> p[index], false);
    }
    DoubleUnaryOperator function = FUNCTIONS.get(word);
    Number known = variables.containsKey(word) ? variables.get(word) : CONSTANTS.get(word);
    if (known != null) {
      return new Term(p -> known.doubleValue(), known instanceof Integer);
    }
    if (function != null) {
      Term argument = bracketed();
      return new Term(p -> function.applyAsDouble(argument.of(p)), false);
    }
    if (QasmCast.TYPES.contains(word)) {
      return cast(QasmCast.read(word, words));
    }
    Optional<BigInteger> whole = QasmLexer.integer(word);
    if (whole.isPresent()) {
      double value = whole.get().doubleValue();
      return new Term(p -> value, true);
    }
    Double number = QasmLexer.isName(word) ? null : Doubles.tryParse(word);
    if (number == null) {
      throw BadInputException.of(
          "expected a number or a parameter, but found %s", QasmLexer.quote(word));
    }
    return new Term(p -> number, false, word);
  }

  private Term cast(QasmCast cast) {
    Term inner = bracketed();
    if (cast.isFloat()) {
      return new Term(p -> cast.of(inner.of(p)), false);
    }
    double[] unknown = new double[parameters.size()];
    Arrays.fill(unknown, Double.NaN);
    double value = cast.of(inner.of(unknown));
    return new Term(p -> value, true);
  }

  private Term bracketed() {
    words.expect("(");
    Term inner = sum();
    words.expect(")");
    return inner;
  }
}
