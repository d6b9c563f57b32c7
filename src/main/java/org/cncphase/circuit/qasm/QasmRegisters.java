package org.cncphase.circuit.qasm;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.CircuitBuilder;

/** The qubits, or the bits, of an OpenQASM file. They are numbered in order of declaration. */
final class QasmRegisters {
  private static final int MAX_REGISTERS = 100_000;

  private final String noun;
  private final QasmLexer words;
  private final QasmRanges ranges;
  private final Map<String, Operand> byName = new HashMap<>();
  private final Map<String, Operand> aliases = new HashMap<>();
  private int count;
  private boolean physical;

  /**
   * A register or some of its members.
   *
   * @param members the number of each
   * @param size how many it has
   * @param single whether it is one member, which is repeated beside whole registers
   */
  record Operand(IntUnaryOperator members, int size, boolean single) {
    static Operand of(int first, int size, boolean single) {
      return new Operand(k -> first + k, size, single);
    }

    /** Lists the members, which count against the limit on what is kept in memory. */
    static Operand of(IntStream members, QasmLexer words) {
      ImmutableIntArray.Builder list = ImmutableIntArray.builder();
      members.forEachOrdered(
          member -> {
            words.keep(1);
            list.add(member);
          });
      ImmutableIntArray all = list.build();
      return new Operand(all::get, all.length(), false);
    }

    int member(int turn) {
      return members.applyAsInt(single ? 0 : turn);
    }

    IntStream stream() {
      return IntStream.range(0, size).map(members);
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
    ranges = new QasmRanges(words, angles);
  }

  int count() {
    return count;
  }

  boolean has(String name) {
    return byName.containsKey(name) || aliases.containsKey(name);
  }

  Operand declare(String name, int size, boolean single) {
    Operand register = Operand.of(count, size, single);
    byName.put(name, register);
    count += size;
    checkCounts();
    return register;
  }

  /** Reads operands joined by ++, and gives them a name. */
  void alias(String name) {
    List<Operand> parts = new ArrayList<>(List.of(read()));
    while (words.accept("+")) {
      words.expect("+");
      parts.add(read());
      words.keep(1);
    }
    Operand all = Operand.of(parts.stream().flatMapToInt(Operand::stream), words);
    if (all.stream().distinct().count() < all.size) {
      throw BadInputException.of("%s has the same %s twice", QasmLexer.quote(name), noun);
    }
    aliases.put(name, parts.size() == 1 ? parts.get(0) : all);
    checkCounts();
  }

  void forget(String alias) {
    aliases.remove(alias);
  }

  private void checkCounts() {
    if (physical && !byName.isEmpty()) {
      throw new BadInputException("qubits such as $0 cannot be mixed with declared ones");
    }
    if (count > CircuitBuilder.MAX_INDEX || byName.size() + aliases.size() > MAX_REGISTERS) {
      throw BadInputException.of(
          "the file has more than the limit of %,d %ss or %,d registers",
          CircuitBuilder.MAX_INDEX, noun, MAX_REGISTERS);
    }
  }

  /**
   * Reads a register, a member such as {@code q[2]}, a slice, or a device's qubit such as {@code
   * $2}.
   */
  Operand read() {
    String name = words.next();
    Integer number =
        name.startsWith("$") && noun.equals("qubit") ? Ints.tryParse(name.substring(1)) : null;
    if (number != null) {
      physical = true;
      count = Math.max(count, Math.min(number, CircuitBuilder.MAX_INDEX) + 1);
      checkCounts();
      return Operand.of(number, 1, true);
    }
    Operand register = aliases.getOrDefault(name, byName.get(name));
    if (register == null) {
      throw BadInputException.of(
          "expected a declared register of %ss, but found %s", noun, QasmLexer.quote(name));
    }
    while (words.accept("[")) {
      register = ranges.select(register, name);
    }
    return register;
  }
}
