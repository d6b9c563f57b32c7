package org.cncphase.state;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.jspecify.annotations.Nullable;

/** A distribution of random states. Immutable. */
public final class Ensemble {
  /** The Hilbert-Schmidt measure: G G^dagger normalised, for a square Gaussian matrix G. */
  public static final Ensemble HILBERT_SCHMIDT = new Ensemble("hs", 0);

  /** Uniformly random pure states. */
  public static final Ensemble HAAR = new Ensemble("haar", 1);

  /** The Bures measure: as Hilbert-Schmidt, with G replaced by (1 + U) G for a Haar unitary U. */
  public static final Ensemble BURES = new Ensemble("bures", 0);

  private final String name;
  // The number of columns of G, or 0 for as many as it has rows.
  private final int rank;

  private Ensemble(String name, int rank) {
    this.name = name;
    this.rank = rank;
  }

  /** Returns the induced measure on states of a given rank, for which G has that many columns. */
  public static Ensemble ofRank(int rank) {
    if (rank < 1) {
      throw BadInputException.of("the rank must be at least 1, not %d", rank);
    }
    return new Ensemble("rank:" + rank, rank);
  }

  /** Returns the ensemble called hs, haar, bures or rank:K. */
  public static Ensemble parse(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.matches("rank:[0-9]{1,9}")) {
      return ofRank(Integer.parseInt(name.substring("rank:".length())));
    }
    return Stream.of(HILBERT_SCHMIDT, HAAR, BURES)
        .filter(ensemble -> ensemble.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                BadInputException.of(
                    "the ensemble must be hs, haar, bures or rank:K, not '%s'", text));
  }

  /** Refuses a system that has no such states, or is too large. */
  @Internal
  public void check(Qudits qudits) {
    DensityMatrix.checkSize(qudits);
    if (rank > qudits.dimension()) {
      throw BadInputException.of(
          "a state of %s has rank at most %d, not %d", qudits, qudits.dimension(), rank);
    }
  }

  /** Draws a state. It depends on the generator's doubles alone, and so not on the JDK. */
  public DensityMatrix sample(Qudits qudits, RandomGenerator random) {
    check(qudits);
    int size = qudits.dimension();
    ComplexMatrix g = gaussian(size, rank == 0 ? size : rank, random);
    if (equals(BURES)) {
      g = unitary(gaussian(size, size, random)).plus(ComplexMatrix.identity(size)).multiply(g);
    }
    ComplexMatrix product = g.multiply(g.adjoint());
    return DensityMatrix.of(product.times(1 / product.trace()));
  }

  /** Returns a square matrix whose first columns are Gaussian, by Box and Muller's method. */
  private static ComplexMatrix gaussian(int size, int columns, RandomGenerator random) {
    double[][] re = new double[size][size];
    double[][] im = new double[size][size];
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < columns; c++) {
        double radius = Math.sqrt(-StrictMath.log(1 - random.nextDouble()));
        double angle = 2 * Math.PI * random.nextDouble();
        re[r][c] = radius * StrictMath.cos(angle);
        im[r][c] = radius * StrictMath.sin(angle);
      }
    }
    return ComplexMatrix.copyOf(re, im);
  }

  /**
   * Orthonormalises the rows in turn, which takes a Gaussian matrix to a Haar unitary. A library's
   * QR would round differently, and so change the states that a seed gives.
   */
  private static ComplexMatrix unitary(ComplexMatrix g) {
    int size = g.size();
    double[][] re = new double[size][size];
    double[][] im = new double[size][size];
    for (int r = 0; r < size; r++) {
      int row = r;
      Arrays.setAll(re[r], c -> g.re(row, c));
      Arrays.setAll(im[r], c -> g.im(row, c));
      for (int earlier = 0; earlier < r; earlier++) {
        double a = 0;
        double b = 0;
        for (int c = 0; c < size; c++) {
          a += re[earlier][c] * re[r][c] + im[earlier][c] * im[r][c];
          b += re[earlier][c] * im[r][c] - im[earlier][c] * re[r][c];
        }
        for (int c = 0; c < size; c++) {
          re[r][c] -= a * re[earlier][c] - b * im[earlier][c];
          im[r][c] -= a * im[earlier][c] + b * re[earlier][c];
        }
      }
      double norm =
          Math.sqrt(
              IntStream.range(0, size)
                  .mapToDouble(c -> re[row][c] * re[row][c] + im[row][c] * im[row][c])
                  .sum());
      Arrays.setAll(re[r], c -> re[row][c] / norm);
      Arrays.setAll(im[r], c -> im[row][c] / norm);
    }
    return ComplexMatrix.copyOf(re, im);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ensemble ensemble && name.equals(ensemble.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Returns the name that {@link #parse} reads. */
  @Override
  public String toString() {
    return name;
  }
}
