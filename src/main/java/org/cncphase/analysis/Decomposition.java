package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.solver.Expansion;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.PointSum;
import org.jspecify.annotations.Nullable;

/**
 * An operator written as a weighted sum of phase-space points. With nonnegative weights it is a
 * distribution to sample from. Immutable.
 *
 * <p>Beyond five qubits, three qutrits and two ququints it may be in <em>orbit form</em>: each term
 * then stands for its average over the group that {@link #symmetry} generates.
 */
public final class Decomposition {
  /**
   * The most terms that are checked one by one, or saved as a list beyond the reach of the program.
   */
  static final int MAX_LISTED_TERMS = 10_000;

  private static final int MAX_EXPANDED_TERMS = 200_000;

  private final PointSum sum;
  private final List<Term> terms;
  private final Attribution attribution;

  Decomposition(PointSum sum, Attribution attribution) {
    this.sum = sum;
    this.attribution = attribution;
    double[] weights = sum.weights();
    terms =
        Collections.unmodifiableList(
            Lists.transform(
                Ints.asList(IntStream.range(0, weights.length).toArray()),
                i -> new Term(weights[i], sum.points().get(i))));
  }

  /** Returns the sum of the terms, of which there must be at least one. */
  public static Decomposition of(List<Term> terms) {
    return ofOrbits(terms, List.of());
  }

  /** Returns the sum of the terms, averaged over the group that the Cliffords generate. */
  public static Decomposition ofOrbits(List<Term> terms, List<Clifford> symmetry) {
    if (terms.isEmpty()) {
      throw new BadInputException("a decomposition needs at least one term");
    }
    Qudits qudits = terms.get(0).point().qudits();
    for (Term term : terms) {
      checkArgument(Double.isFinite(term.weight()), "a weight is %s", term.weight());
      checkArgument(term.point().qudits().equals(qudits), "a term is not on %s", qudits);
    }
    symmetry.forEach(g -> checkArgument(g.qudits().equals(qudits), "%s is not on %s", g, qudits));
    return new Decomposition(
        new PointSum(
            terms.stream().map(Term::point).toList(),
            terms.stream().mapToDouble(Term::weight).toArray(),
            List.copyOf(symmetry)),
        Attribution.of(""));
  }

  /** Returns a sum, with its orbits listed if they are small. */
  @Internal
  public static Decomposition of(PointSum sum, Attribution attribution) {
    return new Decomposition(listed(sum), attribution);
  }

  /** A long sum's points are still built on demand. */
  static PointSum listed(PointSum sum) {
    if (sum.points().size() > MAX_LISTED_TERMS || sum.isWignerFunction()) {
      return sum;
    }
    PointSum built = new PointSum(List.copyOf(sum.points()), sum.weights(), sum.symmetry());
    return MatrixBounder.hasProgram(built.qudits())
        ? built.listed(built.qudits().labelCount()).orElse(built)
        : built;
  }

  /** Returns the solver's terms, heaviest first. */
  static Decomposition unpack(Expansion expansion, Qudits qudits) {
    return of(PointSum.of(expansion, qudits), Attribution.of(expansion.solver()));
  }

  /** Returns the weights and the points. */
  @Internal
  public PointSum sum() {
    return sum;
  }

  /** Returns the system. */
  public Qudits qudits() {
    return sum.qudits();
  }

  /** Returns the terms; in orbit form, one for each orbit. */
  public List<Term> terms() {
    return terms;
  }

  /** Returns the generators of the group in orbit form, and otherwise nothing. */
  public List<Clifford> symmetry() {
    return Collections.unmodifiableList(sum.symmetry());
  }

  /**
   * Returns what gave the weights: "ojalgo", "interior-point", "none" if no program was needed, or
   * another name from the docs. It is empty if that is not known, and takes no part in equality.
   */
  public String solver() {
    return attribution.solver();
  }

  /** Returns how the terms came about. */
  @Internal
  public Attribution attribution() {
    return attribution;
  }

  /** Returns the same terms with another attribution. */
  @Internal
  public Decomposition with(Attribution other) {
    return new Decomposition(sum, other);
  }

  /**
   * Returns the optimum that these weights are the rounding of, if it was derived in closed form.
   */
  public Optional<String> closedForm() {
    return Optional.of(attribution.closedForm()).filter(text -> !text.isEmpty());
  }

  /** Returns the same terms with a {@link #closedForm}. */
  @Internal
  public Decomposition withClosedForm(String text) {
    return with(new Attribution(solver(), text, attribution.lowerFrom(), attribution.upperFrom()));
  }

  /** Returns the weights of the terms. */
  public ImmutableDoubleArray weights() {
    return ImmutableDoubleArray.copyOf(sum.weights());
  }

  /** Returns the sum of the moduli of the weights. */
  public double oneNorm() {
    return sum.norm();
  }

  /** Returns the sum of the weights, which is the trace of the operator. */
  public double totalWeight() {
    return sum.trace();
  }

  /** Returns whether no weight is negative. */
  public boolean isNonnegative() {
    return sum.isNonnegative();
  }

  /** Returns the operator. */
  public ComplexMatrix toMatrix() {
    return sum.coefficients().toMatrix();
  }

  /**
   * Returns the same operator with every orbit listed.
   *
   * @throws BadInputException if that takes more than 200,000 terms
   */
  public Decomposition expand() {
    Optional<PointSum> all =
        sum.symmetry().isEmpty() ? Optional.of(sum) : sum.listed(MAX_EXPANDED_TERMS);
    if (all.isEmpty()) {
      throw BadInputException.of(
          "the orbits of this decomposition hold more than %d points, too many to list",
          MAX_EXPANDED_TERMS);
    }
    return sum.symmetry().isEmpty() ? this : new Decomposition(all.get(), attribution);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decomposition that
        && terms.equals(that.terms)
        && symmetry().equals(that.symmetry());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sum.weights());
  }

  @Override
  public String toString() {
    return terms.size() + (symmetry().isEmpty() ? " terms on " : " orbits on ") + qudits();
  }
}
