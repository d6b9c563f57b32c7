package org.cncphase.io.array;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;
import org.jspecify.annotations.Nullable;

/** Gathers nested lists of numbers into an array, refusing ragged ones. */
final class ArrayBuilder {
  private static final int MAX_AXES = Limits.MAX_NESTING + 2;

  private final int[] lengths = new int[MAX_AXES];
  private final int[] counts = new int[MAX_AXES];
  private double[] re;
  private double[] im;
  private double[] slack;
  private double[] errors = {};
  private int size;
  private int depth;
  private int axes = -1;
  private @Nullable Cursor first;

  ArrayBuilder() {
    this(64);
  }

  ArrayBuilder(int capacity) {
    re = new double[capacity];
    im = new double[capacity];
    slack = new double[2 * capacity];
  }

  void open() {
    Limits.checkNesting(depth + 1);
    if (depth == axes) {
      throw mixed();
    }
    if (depth > 0) {
      counts[depth - 1]++;
    }
    counts[depth++] = 0;
  }

  void add(Entry entry) {
    if (axes >= 0 && axes != depth) {
      throw mixed();
    }
    axes = depth;
    Limits.checkEntries(size + 1);
    if (size == re.length) {
      re = Arrays.copyOf(re, 2 * size);
      im = Arrays.copyOf(im, 2 * size);
      slack = Arrays.copyOf(slack, 4 * size);
    }
    if (entry.hasError()) {
      errors = trimmed(errors, slack.length);
      errors[2 * size] = entry.error().getReal();
      errors[2 * size + 1] = entry.error().getImaginary();
    }
    slack[2 * size] = entry.slack().getReal();
    slack[2 * size + 1] = entry.slack().getImaginary();
    re[size] = entry.value().getReal();
    im[size++] = entry.value().getImaginary();
    counts[depth - 1]++;
  }

  void close() {
    close("");
  }

  /** Closes a row, which a refusal names by its line. */
  void close(Cursor row) {
    int count = counts[depth - 1];
    boolean ragged = lengths[depth - 1] != 0 && lengths[depth - 1] != count;
    first = first == null ? row.copy() : first;
    // Of two rows that differ, either may be the damaged one.
    close(
        !ragged
            ? ""
            : (depth > 1 && counts[depth - 2] == 2 ? "line " + first.line() + " or " : "")
                + "line "
                + row.line()
                + ": ");
  }

  private void close(String where) {
    int count = counts[--depth];
    if (count == 0) {
      throw new BadInputException("a list is empty, where numbers should be");
    }
    if (lengths[depth] != 0 && lengths[depth] != count) {
      throw BadInputException.of(
          "%srow %d has %d %s, the others before it have %d",
          where, counts[depth - 1], count, count == 1 ? "entry" : "entries", lengths[depth]);
    }
    lengths[depth] = count;
  }

  NumberArray build() {
    return asWritten().settled();
  }

  /** Returns the array with each slack as it was given. */
  NumberArray asWritten() {
    return new NumberArray(
        Ints.asList(lengths).subList(0, axes),
        trimmed(re, size),
        trimmed(im, size),
        trimmed(slack, 2 * size),
        trimmed(errors, errors.length == 0 ? 0 : 2 * size),
        Caption.NONE);
  }

  private static double[] trimmed(double[] values, int length) {
    return values.length == length ? values : Arrays.copyOf(values, length);
  }

  private static BadInputException mixed() {
    return new BadInputException("numbers and lists stand side by side in one list");
  }
}
