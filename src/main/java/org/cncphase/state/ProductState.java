package org.cncphase.state;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * A tensor product that may be far too large for a matrix, with global noise on the whole.
 *
 * @param factors the factors in order; copies should be one object
 * @param noise the weight of the maximally mixed state
 */
public record ProductState(List<DensityMatrix> factors, double noise) {
  /** The most qudits. */
  @Internal public static final int MAX_QUDITS = 1_000_000;

  private static final double ROUNDING = 1e-12;

  /** Checks that the factors share one d. */
  public ProductState {
    factors = ImmutableList.copyOf(factors);
    DensityMatrix.checkNoise(noise);
    if (factors.stream().map(factor -> factor.qudits().d()).distinct().count() != 1) {
      throw new BadInputException("a product needs factors that share one d");
    }
    if (factors.stream().mapToLong(factor -> factor.qudits().n()).sum() > MAX_QUDITS) {
      throw BadInputException.of("the product has more than the limit of %,d qudits", MAX_QUDITS);
    }
  }

  /** Returns the product of some factors, with no noise. */
  public static ProductState of(DensityMatrix... factors) {
    return new ProductState(List.of(factors), 0);
  }

  /** Returns the product of copies of a state. */
  public static ProductState power(DensityMatrix state, int copies) {
    return new ProductState(Collections.nCopies(copies, state), 0);
  }

  /** Returns (1 - p) rho + p 1/d^n. */
  public ProductState depolarize(double p) {
    DensityMatrix.checkNoise(p);
    return new ProductState(factors, noise + p - noise * p);
  }

  /**
   * Returns the state of some qudits, in the order given, with the rest traced out.
   *
   * @throws BadInputException unless they are different qudits of this state
   */
  public ProductState keep(int... kept) {
    PartialTrace.check(qudits(), kept);
    return WholeState.of(this).keep(kept);
  }

  /** Returns the number of rows that the matrix would have. */
  @Internal
  public double rows() {
    return Math.pow(qudits().d(), qudits().n());
  }

  /** Returns the system. */
  public Qudits qudits() {
    return new Qudits(
        factors.get(0).qudits().d(),
        factors.stream().mapToInt(factor -> factor.qudits().n()).sum());
  }

  /** Returns the origin of all the different factors together, with the largest of their radii. */
  @Internal
  public Origin origin() {
    return new Origin(
        (1 - noise) * factors.stream().mapToDouble(DensityMatrix::uncertainty).max().orElseThrow(),
        (1 - noise)
            * factors.stream().mapToDouble(factor -> factor.origin().doubt()).max().orElseThrow(),
        factors.stream().flatMap(factor -> factor.assumptions().stream()).toList(),
        Optional.empty(),
        subject());
  }

  private Subject subject() {
    Subject all = factors.get(0).origin().subject();
    for (int k = 1, start = 0; k < factors.size(); k++) {
      start += factors.get(k - 1).qudits().n();
      all = all.and(factors.get(k).origin().subject(), start);
    }
    return all;
  }

  /** Returns the state with a change made once to each different factor. */
  public ProductState map(UnaryOperator<DensityMatrix> change) {
    IdentityHashMap<DensityMatrix, DensityMatrix> changed = new IdentityHashMap<>();
    return new ProductState(
        factors.stream().map(factor -> changed.computeIfAbsent(factor, change)).toList(), noise);
  }

  /**
   * Returns the matrix.
   *
   * @throws BadInputException if it would have more than 1,024 rows
   */
  public DensityMatrix toMatrix() {
    DensityMatrix.checkSize(qudits());
    DensityMatrix product = factors.stream().reduce(DensityMatrix::tensor).orElseThrow();
    return noise == 0 ? product : product.depolarize(noise);
  }

  /** Returns whether another state is this one but for the rounding of double precision. */
  @Internal
  public boolean isSameAs(ProductState other) {
    BiPredicate<DensityMatrix, DensityMatrix> same =
        (a, b) -> a.qudits().equals(b.qudits()) && a.matrix().distance(b.matrix()) <= ROUNDING;
    return qudits().equals(other.qudits())
        && ((factors.size() == other.factors.size() && noise == other.noise)
            ? Streams.zip(factors.stream(), other.factors.stream(), same::test)
                .allMatch(alike -> alike)
            : same.test(toMatrix(), other.toMatrix()));
  }
}
