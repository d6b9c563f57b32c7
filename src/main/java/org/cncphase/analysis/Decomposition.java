package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.PackedPoint;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.PackedTerm;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Projection;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.PointSum;
import org.cncphase.symmetry.Orbits;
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

  private final Qudits qudits;
  private final List<Term> terms;
  private final List<Clifford> symmetry;
  private final double[] weights;
  private final Attribution attribution;

  // The weight of each Wigner point, if the terms are built from these on demand.
  private final double @Nullable [] wigner;

  private Decomposition(
      Qudits qudits,
      List<Term> terms,
      double[] weights,
      List<Clifford> symmetry,
      double @Nullable [] wigner,
      Attribution attribution) {
    this.attribution = attribution;
    this.wigner = wigner;
    this.qudits = qudits;
    this.terms = terms;
    this.weights = weights;
    this.symmetry = ImmutableList.copyOf(symmetry);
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
    double[] weights = terms.stream().mapToDouble(Term::weight).toArray();
    return new Decomposition(
        qudits, ImmutableList.copyOf(terms), weights, symmetry, null, Attribution.of(""));
  }

  /** Returns the solver's terms, heaviest first. */
  static Decomposition unpack(Expansion expansion, Qudits qudits) {
    return of(PointSum.of(expansion, qudits), qudits, Attribution.of(expansion.solver()));
  }

  /**
   * Returns a sum, with its orbits listed if they are small. A long sum's points are built on
   * demand.
   */
  static Decomposition of(PointSum sum, Qudits qudits, Attribution attribution) {
    double[] weights = sum.weights();
    List<Term> terms =
        Lists.transform(
            Ints.asList(IntStream.range(0, weights.length).toArray()),
            i -> new Term(weights[i], sum.points().get(i)));
    if (weights.length > MAX_LISTED_TERMS) {
      return new Decomposition(
          qudits, Collections.unmodifiableList(terms), weights, sum.symmetry(), null, attribution);
    }
    Decomposition orbits = ofOrbits(ImmutableList.copyOf(terms), sum.symmetry()).with(attribution);
    return MatrixBounder.hasProgram(qudits)
        ? orbits.expand(qudits.labelCount()).orElse(orbits)
        : orbits;
  }

  Expansion packed() {
    return new Expansion(terms.stream().map(Term::packed).toList(), symmetry, solver());
  }

  /** Takes ownership of the weights of all Wigner points, of which there can be half a million. */
  static Decomposition ofWigner(Qudits qudits, double[] values) {
    int[] support =
        IntStream.range(0, values.length)
            .filter(u -> Math.abs(values[u]) > PackedTerm.NEGLIGIBLE)
            .toArray();
    List<Term> terms =
        Lists.transform(
            Ints.asList(support),
            u -> new Term(values[u], LinearPoint.wigner(PauliLabel.ofIndex(qudits, u))));
    double[] weights = Arrays.stream(support).mapToDouble(u -> values[u]).toArray();
    return new Decomposition(
        qudits,
        Collections.unmodifiableList(terms),
        weights,
        List.of(),
        values,
        Attribution.of(Expansion.NONE));
  }

  /** Returns the mixture of Wigner points that is nearest to an operator in the Frobenius norm. */
  static Decomposition nearestWigner(PauliCoefficients operator) {
    double[] values = WignerFunction.of(operator).values();
    double cut = Projection.cutToSumOne(values);
    Arrays.setAll(values, u -> Math.max(0, values[u] - cut));
    return ofWigner(operator.qudits(), values);
  }

  /** Drops the negative weights and normalises the rest. */
  Decomposition positivePart() {
    double total = Arrays.stream(weights).filter(w -> w > 0).sum();
    if (wigner != null) {
      return ofWigner(qudits, Arrays.stream(wigner).map(w -> Math.max(0, w) / total).toArray());
    }
    return ofOrbits(
            terms.stream()
                .filter(t -> t.weight() > 0)
                .map(t -> new Term(t.weight() / total, t.point()))
                .toList(),
            symmetry)
        .with(attribution);
  }

  /** Returns the index of the first term that is not a point of the model, or -1. */
  int firstOutside(Model model) {
    return wigner != null && model != Model.STABILIZER
        ? -1
        : Iterables.indexOf(terms, term -> !model.contains(term.point()));
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the terms; in orbit form, one for each orbit. */
  public List<Term> terms() {
    return terms;
  }

  /** Returns the generators of the group in orbit form, and otherwise nothing. */
  public List<Clifford> symmetry() {
    return symmetry;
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
    return new Decomposition(qudits, terms, weights, symmetry, wigner, other);
  }

  /**
   * Returns the optimum that these weights are the rounding of, if it was derived in closed form.
   */
  @Internal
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
    return ImmutableDoubleArray.copyOf(weights);
  }

  /** Returns the sum of the moduli of the weights. */
  public double oneNorm() {
    return Arrays.stream(weights).map(Math::abs).sum();
  }

  /** Returns the sum of the weights, which is the trace of the operator. */
  public double totalWeight() {
    return Arrays.stream(weights).sum();
  }

  /** Returns whether no weight is negative. */
  public boolean isNonnegative() {
    return Arrays.stream(weights).allMatch(weight -> weight >= 0);
  }

  /** Returns the operator. */
  public ComplexMatrix toMatrix() {
    return coefficients().toMatrix();
  }

  PauliCoefficients coefficients() {
    return PauliCoefficients.ofProbabilities(qudits, totalWeight(), probabilities());
  }

  /** Returns the most by which an outcome probability differs from that of a state. */
  double worstProbability(DensityMatrix state) {
    double[] rebuilt = probabilities();
    double[] wanted = state.coefficients().probabilities();
    return IntStream.range(0, wanted.length)
        .mapToDouble(e -> Math.abs(rebuilt[e] - wanted[e]))
        .reduce(0, Math::max);
  }

  /** Returns the operator's outcome probabilities, by event. */
  double[] probabilities() {
    if (wigner != null) {
      return WignerFunction.operator(qudits, wigner).probabilities();
    }
    Lines lines = Lines.of(qudits);
    int d = qudits.d();
    double[] certain = new double[lines.eventCount()];
    for (Term term : terms) {
      for (int event : PackedPoint.of(term.point()).events(lines)) {
        certain[event] += term.weight();
      }
    }
    double total = totalWeight();
    for (int first = 0; first < certain.length; first += d) {
      double uniform = (total - Arrays.stream(certain, first, first + d).sum()) / d;
      for (int e = first; e < first + d; e++) {
        certain[e] += uniform;
      }
    }
    return symmetry.isEmpty() ? certain : Orbits.of(lines, symmetry).average(certain);
  }

  /**
   * Returns the same operator with every orbit listed.
   *
   * @throws BadInputException if that takes more than 200,000 terms
   */
  public Decomposition expand() {
    return expand(MAX_EXPANDED_TERMS)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "the orbits of this decomposition hold more than %d points, too many to list",
                    MAX_EXPANDED_TERMS));
  }

  Optional<Decomposition> expand(int limit) {
    if (symmetry.isEmpty()) {
      return Optional.of(this);
    }
    Lines lines = Lines.of(qudits);
    List<int[]> generators = symmetry.stream().map(g -> Orbits.permutation(lines, g)).toList();
    List<PackedTerm> expanded = new ArrayList<>();
    for (Term term : terms) {
      List<PackedPoint> orbit = new ArrayList<>(List.of(PackedPoint.of(term.point())));
      Set<ImmutableIntArray> seen = new HashSet<>(Set.of(orbit.get(0).key(lines)));
      for (int i = 0; i < orbit.size(); i++) {
        for (int[] generator : generators) {
          PackedPoint image = orbit.get(i).map(event -> generator[event]);
          if (seen.add(image.key(lines))) {
            orbit.add(image);
          }
        }
        if (expanded.size() + orbit.size() > limit) {
          return Optional.empty();
        }
      }
      orbit.forEach(point -> expanded.add(new PackedTerm(point, term.weight() / orbit.size())));
    }
    return Optional.of(
        of(expanded.stream().map(term -> Term.of(term, lines)).toList()).with(attribution));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decomposition that
        && terms.equals(that.terms)
        && symmetry.equals(that.symmetry);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    return terms.size() + (symmetry.isEmpty() ? " terms on " : " orbits on ") + qudits;
  }
}
