package org.cncphase.circuit.qasm;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.qasm.QasmRegisters.Operand;
import org.cncphase.circuit.steps.Operation;

/** Reads the condition of an {@code if}. A register is a number whose lowest bit is its first. */
final class QasmCondition {
  // From the loosest binding to the tightest.
  private static final List<Map<String, BinaryOperator<BigInteger>>> OPERATORS =
      List.of(
          Map.of("||", (a, b) -> truth(a.signum() != 0 || b.signum() != 0)),
          Map.of("&&", (a, b) -> truth(a.signum() != 0 && b.signum() != 0)),
          Map.of("|", BigInteger::or),
          Map.of("^", BigInteger::xor),
          Map.of("&", BigInteger::and),
          Map.of("==", comparing(c -> c == 0), "!=", comparing(c -> c != 0)),
          Map.of(
              "<",
              comparing(c -> c < 0),
              "<=",
              comparing(c -> c <= 0),
              ">",
              comparing(c -> c > 0),
              ">=",
              comparing(c -> c >= 0)));

  private final QasmLexer words;
  private final QasmRegisters bits;
  private final Map<String, Number> variables;
  private final boolean recorded;
  private final long start;
  private int depth;
  // How many operands so far may be negative.
  private int signs;
  private long bitsRead;

  /** A number that depends on the record, which is given as the outcome at each lookback. */
  private interface Value extends Function<IntUnaryOperator, BigInteger> {}

  /** The entries of the record that a register holds, if {@code count} have been declared. */
  private record Bits(Operand register, int size, int count) implements Value {
    @Override
    public BigInteger apply(IntUnaryOperator record) {
      byte[] bytes = new byte[size / 8 + 1];
      for (int k = 0; k < size; k++) {
        int bit = record.applyAsInt(count - register.member(k));
        bytes[bytes.length - 1 - k / 8] |= (byte) (bit << (k % 8));
      }
      return new BigInteger(bytes);
    }
  }

  private QasmCondition(
      QasmLexer words, QasmRegisters bits, Map<String, Number> variables, boolean recorded) {
    this.words = words;
    this.bits = bits;
    this.variables = variables;
    this.recorded = recorded;
    start = words.spent();
  }

  /** Unless the bits are {@code recorded}, they are all 0. */
  static Operation.Condition read(
      QasmLexer words, QasmRegisters bits, Map<String, Number> variables, boolean recorded) {
    QasmCondition reader = new QasmCondition(words, bits, variables, recorded);
    Value value = reader.operand();
    words.keep(words.spent() - reader.start);
    // Each shot reads these bits.
    words.spend(reader.bitsRead);
    return record -> value.apply(record).signum() != 0;
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static BinaryOperator<BigInteger> comparing(IntPredicate test) {
    return (a, b) -> truth(test.test(a.compareTo(b)));
  }

  /** Reads an operand, perhaps modulo a number. */
  private Value remainder() {
    int before = signs;
    Value value = operand();
    if (!words.accept("%")) {
      return value;
    }
    refuseIf(signs > before, "readers differ on %% of what may be negative; cast to uint");
    BigInteger modulus =
        QasmLexer.integer(words.peek())
            .or(
                () ->
                    Optional.ofNullable(variables.get(words.peek()))
                        .filter(Integer.class::isInstance)
                        .map(n -> BigInteger.valueOf(n.intValue())))
            .orElse(BigInteger.ZERO);
    refuseIf(
        modulus.signum() <= 0,
        "in a condition %% needs a whole number from 1 up, not %s",
        QasmLexer.quote(words.peek()));
    words.next();
    return record -> value.apply(record).remainder(modulus);
  }

  private Value binary(int level) {
    if (level == OPERATORS.size()) {
      return remainder();
    }
    Value value = binary(level + 1);
    while (OPERATORS.get(level).containsKey(words.peek())) {
      BinaryOperator<BigInteger> operator = requireNonNull(OPERATORS.get(level).get(words.next()));
      Value left = value;
      Value right = binary(level + 1);
      value = record -> operator.apply(left.apply(record), right.apply(record));
    }
    return value;
  }

  private Value operand() {
    QasmAngles.checkSize(words.spent() - start, ++depth);
    Value value;
    if (words.accept("(")) {
      value = binary(0);
      refuseIf(
          words.peek().matches("[-+*/%~]|\\*\\*"),
          "%s is not supported in a condition",
          QasmLexer.quote(words.peek()));
      words.expect(")");
    } else if (words.accept("!")) {
      Value negated = operand();
      value = record -> truth(negated.apply(record).signum() == 0);
    } else if (words.peek().matches("true|false") || QasmLexer.integer(words.peek()).isPresent()) {
      String word = words.next();
      BigInteger number = QasmLexer.integer(word).orElse(truth(word.equals("true")));
      value = record -> number;
    } else if (words.accept("-")) {
      signs++;
      Value positive = operand();
      value = record -> positive.apply(record).negate();
    } else if (!bits.has(words.peek()) && variables.get(words.peek()) instanceof Integer) {
      BigInteger number =
          BigInteger.valueOf(requireNonNull(variables.get(words.next())).intValue());
      signs += number.signum() < 0 ? 1 : 0;
      value = record -> number;
    } else if (!bits.has(words.peek()) && QasmCast.TYPES.contains(words.peek())) {
      value = cast(QasmCast.read(words.next(), words));
    } else {
      value = register(bits.read());
    }
    depth--;
    return value;
  }

  private Value cast(QasmCast cast) {
    signs += cast.type().equals("int") ? 1 : 0;
    words.expect("(");
    Value inner = binary(0);
    words.expect(")");
    if (inner instanceof Bits held
        && held.register.size() > cast.width()
        && !cast.type().equals("bool")) {
      throw BadInputException.of(
          "%d bits do not fit in %s[%d]; take a slice",
          held.register.size(), cast.type(), cast.width());
    }
    return record -> cast.of(inner.apply(record));
  }

  private Value register(Operand register) {
    int size = recorded ? register.size() : 0;
    bitsRead += size;
    return new Bits(register, size, bits.count());
  }
}
