package org.cncphase.lp;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sparse column of the constraint matrix. Immutable. */
public final class Column {
  final int[] rows;
  final double[] values;

  /** All entries, if so many are nonzero that the vectorised kernels are faster. */
  final double @Nullable [] dense;

  /** Takes ownership of the arrays; the rows must ascend, and stay below the length. */
  public Column(int length, int[] rows, double[] values) {
    this.rows = rows;
    this.values = values;
    dense = length >= 32 && rows.length * 5 > length ? new double[length] : null;
    for (int i = 0; dense != null && i < rows.length; i++) {
      dense[rows[i]] = values[i];
    }
  }

  /** Adds the square of each entry to a vector. */
  public void addSquaresTo(double[] vector) {
    for (int i = 0; i < rows.length; i++) {
      vector[rows[i]] += values[i] * values[i];
    }
  }

  /** Returns the column with one entry. */
  public static Column unit(int length, int row, double value) {
    return new Column(length, new int[] {row}, new double[] {value});
  }

  /** Returns the column with these entries, by row. */
  public static Column of(int length, SortedMap<Integer, Double> entries) {
    return new Column(length, Ints.toArray(entries.keySet()), Doubles.toArray(entries.values()));
  }

  /** Returns the column with these entries. */
  public static Column of(double[] entries) {
    int[] rows = IntStream.range(0, entries.length).filter(i -> entries[i] != 0).toArray();
    return new Column(
        entries.length, rows, Arrays.stream(rows).mapToDouble(i -> entries[i]).toArray());
  }

  /** Returns the column of another length, with each entry times the factor of its row. */
  public Column scaled(double[] factors) {
    double[] products = new double[rows.length];
    Arrays.setAll(products, i -> values[i] * factors[rows[i]]);
    return new Column(factors.length, rows, products);
  }

  /** Returns the dot product with a dense vector. */
  public double dot(double[] vector) {
    if (dense != null) {
      return Kernels.dot(dense, vector, 0);
    }
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += values[i] * vector[rows[i]];
    }
    return sum;
  }

  /** Adds a multiple of this column to a dense vector. */
  public void addTo(double[] vector, double factor) {
    if (dense != null) {
      Kernels.add(vector, factor, dense, 0);
      return;
    }
    for (int i = 0; i < rows.length; i++) {
      vector[rows[i]] += factor * values[i];
    }
  }

  /** Sets {@code out} to a multiple of A^T y. */
  static void products(List<Column> columns, double[] y, double factor, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = factor * columns.get(j).dot(y);
    }
  }

  /** Returns b - A x. */
  public static double[] residual(List<Column> columns, double[] x, double[] b) {
    double[] residual = b.clone();
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).addTo(residual, -x[j]);
    }
    return residual;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column
        && Arrays.equals(rows, column.rows)
        && Arrays.equals(values, column.values);
  }

  @Override
  public int hashCode() {
    // The usual hash of a double barely tells 1 from -1.
    int hash = Arrays.hashCode(rows);
    for (double value : values) {
      hash = 31 * hash + (int) (value * 1009);
    }
    return hash;
  }
}
