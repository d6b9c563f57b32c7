package org.cncphase.circuit.qasm;

import com.google.common.primitives.Ints;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;

/** Reads the sets and the ranges of loops and slices. A range includes its end. */
final class QasmRanges {
  private static final int MAX_LOOP_VALUE = 500_000;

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

  private IntStream range(int first, int step, int last) {
    if (step == 0) {
      throw new BadInputException("the step of a range cannot be 0");
    }
    int count = Math.max(0, Math.floorDiv(last - first, step) + 1);
    words.spend(count);
    return IntStream.range(0, count).map(k -> first + k * step);
  }
}
