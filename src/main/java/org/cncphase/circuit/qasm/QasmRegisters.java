package org.cncphase.circuit.qasm;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.CircuitBuilder;

/** The qubits, or the bits, of an OpenQASM file. They are numbered in order of declaration. */
final class QasmRegisters {
  private static final int MAX_REGISTERS = 100_000;

  private final String noun;
  private final QasmLexer words;
  private final QasmAngles angles;
  private final Map<String, Operand> byName = new HashMap<>();
  private int count;
  private boolean physical;

  /**
   * A register or one of its members.
   *
   * @param first the number of its first member
   * @param size how many it has
   * @param single whether it is one member, which is repeated beside whole registers
   */
  record Operand(int first, int size, boolean single) {
    int member(int turn) {
      return single ? first : first + turn;
    }

    /** Returns how often a statement on these operands is repeated. */
    static int turns(List<Operand> operands) {
      int[] sizes =
          operands.stream().filter(o -> !o.single).mapToInt(o -> o.size).distinct().toArray();
      if (sizes.length > 1) {
        throw BadInputException.of(
            "registers of the sizes %d and %d cannot be paired", sizes[0], sizes[1]);
      }
      return sizes.length == 0 ? 1 : sizes[0];
    }
  }

  QasmRegisters(String noun, QasmLexer words, QasmAngles angles) {
    this.noun = noun;
    this.words = words;
    this.angles = angles;
  }

  int count() {
    return count;
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  Operand declare(String name, int size, boolean single) {
    Operand register = new Operand(count, size, single);
    byName.put(name, register);
    count += size;
    checkCounts();
    return register;
  }

  private void checkCounts() {
    if (physical && !byName.isEmpty()) {
      throw new BadInputException("qubits such as $0 cannot be mixed with declared ones");
    }
    if (count > CircuitBuilder.MAX_INDEX || byName.size() > MAX_REGISTERS) {
      throw BadInputException.of(
          "the file has more than the limit of %,d %ss or %,d registers",
          CircuitBuilder.MAX_INDEX, noun, MAX_REGISTERS);
    }
  }

  /** Reads a register, a member such as {@code q[2]}, or a device's qubit such as {@code $2}. */
  Operand read() {
    String name = words.next();
    Integer number =
        name.startsWith("$") && noun.equals("qubit") ? Ints.tryParse(name.substring(1)) : null;
    if (number != null) {
      physical = true;
      count = Math.max(count, Math.min(number, CircuitBuilder.MAX_INDEX) + 1);
      checkCounts();
      return new Operand(number, 1, true);
    }
    Operand register = byName.get(name);
    if (register == null) {
      throw BadInputException.of(
          "expected a declared register of %ss, but found %s", noun, QasmLexer.quote(name));
    }
    if (!words.accept("[")) {
      return register;
    }
    int index = angles.integer("an index of " + QasmLexer.quote(name), 0, register.size - 1);
    words.expect("]");
    return new Operand(register.first + index, 1, true);
  }
}
