package org.cncphase.phasespace;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * A point (Omega, gamma) of the CNC phase space, held as generators and their values. Its operator
 * is A = d^-n times the sum over b in Omega of omega^(-gamma(b)) T_b.
 *
 * <p>Every instance is a true CNC point: the constructors refuse anything else. Points are equal
 * when their generators are, so one operator has many descriptions.
 */
public sealed interface PhasePoint permits Cone, LinearPoint {
  /** Returns the system. */
  Qudits qudits();

  /** Returns all generators with their values. */
  List<PauliValue> generators();

  /** Returns the subspace that Omega spans. */
  default Subspace span() {
    return Subspace.span(qudits(), Lists.transform(generators(), PauliValue::label));
  }

  /** Returns the number of labels in Omega. */
  BigInteger size();

  /** Returns whether Omega is a subspace. */
  default boolean isSubspace() {
    return size().equals(BigInteger.valueOf(qudits().d()).pow(span().dimension()));
  }

  /** Returns whether gamma is the restriction to Omega of a linear function. */
  boolean isLinear();

  /** Returns whether the operator is a vertex of the convex hull of all CNC points. */
  default boolean isVertex() {
    return Vertices.isVertex(this);
  }

  /** Returns gamma(a) if a is in Omega. Takes a time polynomial in n. */
  OptionalInt valueOf(PauliLabel a);

  /** Returns the point g A g^dagger (the Lemma on Clifford updates). */
  PhasePoint after(Clifford g);

  /**
   * Returns the point after measuring {@code a} with outcome {@code s}. Its set holds every ka + b,
   * for b in this set and commuting with {@code a}. Takes O(n^3) field operations.
   *
   * @throws IllegalArgumentException if {@code a} is in the set and {@code s} is not its value
   */
  default PhasePoint afterMeasuring(PauliLabel a, int s) {
    return afterMeasuring(List.of(new PauliValue(a, s)));
  }

  /**
   * Returns the point after measuring the isotropic subspace that the outcomes' labels span (the
   * Lemma on Pauli updates).
   *
   * @throws IllegalArgumentException if the labels do not commute or the outcomes are impossible
   */
  default PhasePoint afterMeasuring(List<PauliValue> outcomes) {
    MutablePoint point = MutablePoint.copyOf(this);
    checkArgument(
        point.project(outcomes) > 0, "the outcomes %s cannot occur on this point", outcomes);
    return point.toPoint();
  }

  /** Returns the probability of outcomes for commuting labels: 0, or a power of 1/d. */
  default double probabilityOf(List<PauliValue> outcomes) {
    return MutablePoint.copyOf(this).project(outcomes);
  }

  /** Lists every member of Omega once, with its value. There can be up to d^(2n). */
  List<PauliValue> members();

  /** Returns the coefficients Tr(A T_a): omega^gamma(a) on Omega, and 0 elsewhere. */
  default PauliCoefficients coefficients() {
    DensityMatrix.checkSize(qudits());
    double[] cos = Zd.cosines(qudits().d());
    double[] sin = Zd.sines(qudits().d());
    double[] re = new double[qudits().labelCount()];
    double[] im = new double[re.length];
    for (PauliValue member : members()) {
      re[member.label().index()] = cos[member.value()];
      im[member.label().index()] = sin[member.value()];
    }
    return PauliCoefficients.copyOf(qudits(), re, im);
  }

  /** Returns the operator A as a dense matrix. */
  default ComplexMatrix operator() {
    return coefficients().toMatrix();
  }
}
