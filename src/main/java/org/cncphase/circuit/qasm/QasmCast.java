package org.cncphase.circuit.qasm;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import org.cncphase.base.BadInputException;

/**
 * A cast such as {@code int[8]}.
 *
 * @param width the number of bits, which is 64 for a number that does not say
 */
record QasmCast(String type, int width) {
  static final Set<String> TYPES = Set.of("int", "uint", "bool", "bit", "float");

  // One bit for each qubit of the largest tableau.
  private static final int MAX_WIDTH = 4096;

  /** Reads the width, if one follows the type. */
  static QasmCast read(String type, QasmLexer words) {
    if (type.equals("bool") || !words.accept("[")) {
      return new QasmCast(type, type.equals("bit") ? 1 : Long.SIZE);
    }
    Integer width = Ints.tryParse(words.next());
    if (width == null || width < 1 || width > MAX_WIDTH) {
      throw BadInputException.of("the width of a cast must be a number from 1 to %,d", MAX_WIDTH);
    }
    if (type.equals("float") && width != Float.SIZE && width != Double.SIZE) {
      throw BadInputException.of("a float has 32 or 64 bits, not %d", width);
    }
    words.expect("]");
    return new QasmCast(type, width);
  }

  boolean isFloat() {
    return type.equals("float");
  }

  /** Keeps the lowest bits, which for an int are in two's complement. */
  BigInteger of(BigInteger value) {
    if (isFloat()) {
      return value;
    }
    if (type.equals("bool")) {
      return BigInteger.valueOf(value.abs().signum());
    }
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    BigInteger low = value.mod(modulus);
    return type.equals("int") && low.testBit(width - 1) ? low.subtract(modulus) : low;
  }

  /** A real number becomes an integer by dropping its fraction. */
  double of(double value) {
    if (isFloat()) {
      return width == Float.SIZE ? (float) value : value;
    }
    if (!Double.isFinite(value)) {
      throw BadInputException.of(
          "a cast to %s needs a finite number, and no parameter of a gate", type);
    }
    return of(BigDecimal.valueOf(type.equals("bool") ? Math.signum(value) : value).toBigInteger())
        .doubleValue();
  }
}
