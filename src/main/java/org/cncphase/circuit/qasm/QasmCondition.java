package org.cncphase.circuit.qasm;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.cncphase.circuit.Operation;
import org.cncphase.circuit.qasm.QasmRegisters.Operand;

/** Reads the condition of an {@code if}. A register is a number whose lowest bit is its first. */
final class QasmCondition {
  // From the loosest binding to the tightest.
  private static final List<Map<String, BinaryOperator<BigInteger>>> OPERATORS =
      List.of(
          Map.of("||", (a, b) -> truth(a.signum() + b.signum() > 0)),
          Map.of("&&", (a, b) -> truth(a.signum() * b.signum() > 0)),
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
  private final boolean recorded;
  private final long start;
  private int depth;
  private long bitsRead;

  /** A number that depends on the record, which is given as the outcome at each lookback. */
  private interface Value extends Function<IntUnaryOperator, BigInteger> {}

  private QasmCondition(QasmLexer words, QasmRegisters bits, boolean recorded) {
    this.words = words;
    this.bits = bits;
    this.recorded = recorded;
    start = words.spent();
  }

  /** Unless the bits are {@code recorded}, they are all 0. */
  static Operation.Condition read(QasmLexer words, QasmRegisters bits, boolean recorded) {
    QasmCondition reader = new QasmCondition(words, bits, recorded);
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

  private Value binary(int level) {
    if (level == OPERATORS.size()) {
      return operand();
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
      words.expect(")");
    } else if (words.accept("!")) {
      Value negated = operand();
      value = record -> truth(negated.apply(record).signum() == 0);
    } else if (words.peek().matches("\\d++|true|false")) {
      String word = words.next();
      BigInteger number =
          QasmLexer.isName(word) ? truth(word.equals("true")) : new BigInteger(word);
      value = record -> number;
    } else {
      value = register(bits.read());
    }
    depth--;
    return value;
  }

  private Value register(Operand register) {
    int count = bits.count();
    int size = recorded ? register.size() : 0;
    bitsRead += size;
    return record -> {
      byte[] bytes = new byte[size / 8 + 1];
      for (int k = 0; k < size; k++) {
        bytes[bytes.length - 1 - k / 8] |=
            (byte) (record.applyAsInt(count - register.member(k)) << (k % 8));
      }
      return new BigInteger(bytes);
    };
  }
}
