package org.cncphase.io.array;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;

/** Gathers nested lists of numbers into an array, refusing ragged ones. */
final class ArrayBuilder {
  private static final int MAX_AXES = Limits.MAX_NESTING + 2;

  private final int[] lengths = new int[MAX_AXES];
  private final int[] counts = new int[MAX_AXES];
  private double[] re = new double[64];
  private double[] im = new double[64];
  private int size;
  private int depth;
  private int axes = -1;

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

  void add(Complex value) {
    if (axes >= 0 && axes != depth) {
      throw mixed();
    }
    axes = depth;
    Limits.checkEntries(size + 1);
    if (size == re.length) {
      re = Arrays.copyOf(re, 2 * size);
      im = Arrays.copyOf(im, 2 * size);
    }
    re[size] = value.getReal();
    im[size++] = value.getImaginary();
    counts[depth - 1]++;
  }

  void close() {
    int count = counts[--depth];
    if (count == 0) {
      throw new BadInputException("no numbers were found where a list of them should be");
    }
    if (lengths[depth] != 0 && lengths[depth] != count) {
      throw BadInputException.of(
          "row %d has %d %s, the others before it have %d",
          counts[depth - 1], count, count == 1 ? "entry" : "entries", lengths[depth]);
    }
    lengths[depth] = count;
  }

  NumberArray build(double precision) {
    return new NumberArray(
        Ints.asList(lengths).subList(0, axes),
        Arrays.copyOf(re, size),
        Arrays.copyOf(im, size),
        precision);
  }

  private static BadInputException mixed() {
    return new BadInputException("numbers and lists stand side by side in one list");
  }
}
