package org.cncphase.circuit.qasm;

import static org.cncphase.circuit.steps.CircuitBuilder.MAX_INDEX;

import com.google.common.primitives.Ints;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.qasm.QasmRegisters.Operand;

/** Reads the sets and the ranges of loops and slices. A range includes its end. */
final class QasmRanges {
  private static final int MAX_LOOP_VALUE = 500_000;
  // An end of a range that is left out.
  private static final int OPEN = -1;

  private final QasmLexer words;
  private final QasmAngles angles;

  QasmRanges(QasmLexer words, QasmAngles angles) {
    this.words = words;
    this.angles = angles;
  }

  /** Reads the values of a loop, which may be none. */
  int[] loop() {
    IntSupplier value = () -> angles.integer("a value of a loop", -MAX_LOOP_VALUE, MAX_LOOP_VALUE);
    if (words.accept("{")) {
      return Ints.toArray(words.listUntil("}", value::getAsInt));
    }
    words.expect("[");
    int first = value.getAsInt();
    words.expect(":");
    int second = value.getAsInt();
    boolean stepped = words.accept(":");
    int last = stepped ? value.getAsInt() : second;
    words.expect("]");
    return range(first, stepped ? second : 1, last).toArray();
  }

  /**
   * Reads what follows the [ after a register. A negative index counts from its end, and a range
   * may leave out either of its own ends.
   */
  Operand select(Operand register, String name) {
    int size = register.size();
    String what = "an index of " + QasmLexer.quote(name);
    IntSupplier index = () -> Math.floorMod(angles.integer(what, -size, size - 1), size);
    IntStream indices;
    if (words.accept("{")) {
      indices = IntStream.of(Ints.toArray(words.listUntil("}", index::getAsInt)));
    } else {
      int first = words.peek().equals(":") ? OPEN : index.getAsInt();
      if (words.accept("]")) {
        return Operand.of(register.member(first), 1, true);
      }
      words.expect(":");
      int step = step();
      int last = words.peek().equals("]") ? OPEN : index.getAsInt();
      int start = step > 0 ? 0 : size - 1;
      indices = range(first == OPEN ? start : first, step, last == OPEN ? size - 1 - start : last);
    }
    words.expect("]");
    Operand slice = Operand.of(indices.map(register::member), words);
    if (slice.size() == 0) {
      throw BadInputException.of("this slice of %s is empty", QasmLexer.quote(name));
    }
    return slice;
  }

  /** Reads the middle of a slice's range, if it has three parts. */
  private int step() {
    QasmLexer.Mark start = words.mark();
    if (!words.peek().equals("]")) {
      int step = angles.integer("a step or an index", -MAX_INDEX, MAX_INDEX);
      if (words.accept(":")) {
        return step;
      }
    }
    words.rewind(start);
    return 1;
  }

  private IntStream range(int first, int step, int last) {
    if (step == 0) {
      throw new BadInputException("the step of a range cannot be 0");
    }
    int count = Math.max(0, Math.floorDiv(last - first, step) + 1);
    words.spend(count);
    return IntStream.range(0, count).map(k -> first + k * step);
  }
}
