package org.cncphase.io.array;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Fills in the zeros of SciPy's and MATLAB's sparse arrays. Entries at one place add up. */
final class SparseArrays {
  private SparseArrays() {}

  /** Reads what scipy.sparse.save_npz writes, given the archive's arrays by name. */
  static NumberArray ofScipy(
      String format, Set<String> names, Function<String, NumberArray> arrays) {
    if (!format.matches("csr|csc|coo")) {
      throw BadInputException.of(
          "SciPy's sparse format '%s' is not read; save matrix.tocsr()", format);
    }
    double[] axes = arrays.apply("shape").re;
    int size = Limits.entries(axes);
    List<Integer> shape = Arrays.stream(axes).mapToObj(axis -> index(axis, size + 1)).toList();
    if (!format.equals("coo")) {
      double[] starts = arrays.apply("indptr").re;
      double[] indices = arrays.apply("indices").re;
      return compressed(shape, format.equals("csr"), starts, indices, arrays.apply("data"));
    }
    double[] coordinates =
        names.contains("coords")
            ? arrays.apply("coords").re
            : axes.length == 1
                ? arrays.apply("col").re
                : Doubles.concat(arrays.apply("row").re, arrays.apply("col").re);
    NumberArray data = arrays.apply("data");
    int[] places = new int[data.re.length];
    check(coordinates.length == (long) axes.length * places.length);
    for (int i = 0; i < coordinates.length; i++) {
      int length = shape.get(i / places.length);
      places[i % places.length] =
          places[i % places.length] * length + index(coordinates[i], length);
    }
    return filled(shape, size, places, data);
  }

  /** Row or column k has the entries from starts[k] up to starts[k + 1]. */
  static NumberArray compressed(
      List<Integer> shape, boolean byRows, double[] starts, double[] indices, NumberArray data) {
    int size = Limits.entries(Doubles.toArray(shape));
    int columns = shape.get(shape.size() - 1);
    int lines = byRows ? size / columns : columns;
    check(shape.size() <= 2 && starts.length == lines + 1 && indices.length == data.re.length);
    check(starts[0] == 0 && starts[lines] == indices.length);
    int[] places = new int[indices.length];
    for (int line = 0, k = 0; line < lines; line++) {
      check(starts[line] <= starts[line + 1]);
      for (; k < index(starts[line + 1], places.length + 1); k++) {
        int other = index(indices[k], size / lines);
        places[k] = byRows ? line * columns + other : other * columns + line;
      }
    }
    return filled(shape, size, places, data);
  }

  private static NumberArray filled(List<Integer> shape, int size, int[] places, NumberArray data) {
    double[] re = new double[size];
    double[] im = new double[size];
    for (int k = 0; k < places.length; k++) {
      re[places[k]] += data.re[k];
      im[places[k]] += data.im[k];
    }
    return NumberArray.ofFloats(shape, re, im, 0).withPrecision(data.slack[0]);
  }

  private static int index(double value, int length) {
    check(value >= 0 && value < length && value == Math.rint(value));
    return (int) value;
  }

  private static void check(boolean holds) {
    if (!holds) {
      throw new BadInputException(
          "a sparse array whose indices do not fit its shape or its entries; save it again");
    }
  }
}
