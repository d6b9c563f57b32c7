package org.cncphase.structure;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.Placement;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Expansion;
import org.cncphase.state.PauliCoefficients;

/**
 * Bounds on the robustness of a product of one or more factors, as logarithms. The upper bound is
 * that of a tensor product of expansions: all in Wigner points, or all but one in stabilizer
 * states. Global noise p takes it to (1 - p) times that, plus p.
 *
 * @param blocks the expansions, which between them cover each qudit once
 * @param floor the lower bound
 * @param noise the global noise that the blocks leave out. If they leave out none of it, the first
 *     holds it all and the others are maximally mixed
 * @param agrees whether the blocks are distributions, of which one rebuilds not its factor but
 *     something that agrees with the factor's rounded numbers
 * @param closedForm the robustness, if it was derived with no rounding; otherwise empty
 */
public record Certificate(
    List<Block> blocks, Floor floor, double noise, boolean agrees, String closedForm) {
  /** Figures this close are equal but for the rounding of a long sum. */
  static final double TIE = 1e-9;

  /** A logarithm above this shows a state to be outside at the usual tolerances. */
  private static final double CLEAR = 1e-6;

  /** Creates a certificate about the matrices themselves. */
  public Certificate(List<Block> blocks, Floor floor, double noise) {
    this(blocks, floor, noise, false, "");
  }

  /** Returns the certificate of bounds on some factors together, after global noise. */
  public static Certificate of(
      Bounded bounded, Pieces pieces, ImmutableIntArray places, double noise) {
    return new Certificate(
        List.of(new Block(List.of(places), bounded.upper())),
        Floor.of(pieces, places, bounded.lower(), noise),
        0);
  }

  /** Returns the same expansion with another lower bound. */
  public Certificate with(Floor other) {
    return new Certificate(blocks, other, noise);
  }

  /** Returns the same bounds with blocks for more factors. */
  Certificate and(List<Block> more) {
    return new Certificate(ImmutableList.copyOf(Iterables.concat(blocks, more)), floor, noise);
  }

  /**
   * An expansion of some factors.
   *
   * @param places for each time that it is used, the qudits that it is on
   * @param upper the expansion
   */
  public record Block(List<ImmutableIntArray> places, Upper upper) {
    /** Returns the logarithm of the norm of all its uses. */
    public double logNorm() {
      return places.size() * Math.log(upper.norm());
    }
  }

  /**
   * A lower bound from some of the factors.
   *
   * @param log its logarithm
   * @param logOnBall the same for every product that the rounding of the factors allows
   * @param kind where it comes from
   * @param places the qudits of those factors
   * @param witness a witness on them, unless the bound is the product of their norms
   */
  public record Floor(
      double log,
      double logOnBall,
      Lower.Kind kind,
      ImmutableIntArray places,
      Optional<Supplier<PauliCoefficients>> witness) {
    /** The bound 1. */
    public static final Floor TRIVIAL =
        new Floor(0, 0, Lower.Kind.TRACE, ImmutableIntArray.of(), Optional.empty());

    /** Returns a bound on the state of some factors after global noise. */
    public static Floor of(Pieces pieces, ImmutableIntArray places, Lower lower, double noise) {
      double radius = pieces.radiusOn(places, noise);
      double loss = radius == 0 ? 0 : radius * Operators.slope(lower.witness().get());
      return new Floor(
          Math.log(Math.max(1, lower.value())),
          Math.log(Math.max(1, lower.value() - loss)),
          lower.kind(),
          places,
          Optional.of(Suppliers.memoize(lower.witness()::get)));
    }

    /** Returns the bound of the product of some factors' norms. */
    public static Floor ofNorms(
        Pieces pieces, ImmutableIntArray places, Points model, double noise) {
      List<Pieces.Piece> group = pieces.on(places);
      if (group.isEmpty()) {
        return TRIVIAL;
      }
      int d = group.get(0).kind().state.qudits().d();
      double log = 0;
      double logOnBall = log;
      for (Map.Entry<Pieces.Kind, List<Pieces.Piece>> kind : Pieces.byKind(group).entrySet()) {
        double norm = Norms.of(kind.getKey().state);
        log += kind.getValue().size() * Math.log(norm);
        double radius = kind.getKey().radius;
        double loss = radius == 0 ? 0 : radius * Norms.slope(kind.getKey().state);
        logOnBall += kind.getValue().size() * Math.log(Math.max(1, norm - loss));
      }
      double largest = Norms.logLargest(model, d, places.length());
      log = withNoise(log, d, noise) - largest;
      return log <= 0
          ? TRIVIAL
          : new Floor(
              log,
              Math.max(0, withNoise(logOnBall, d, noise) - largest),
              Norms.kind(d),
              places,
              Optional.empty());
    }

    /**
     * Bounds the logarithm of a norm N after noise p. For qubits the noise only adds to the term of
     * the identity, which leaves (1 - p) N. For odd d it can cancel negative entries, by up to p in
     * all.
     */
    private static double withNoise(double log, int d, double noise) {
      return log + Math.log(Math.max(0, 1 - noise - (d == 2 ? 0 : noise * Math.exp(-log))));
    }

    /** Returns the bound with its witness, whose qudits must fit a matrix. */
    public Lower lower(Pieces pieces, Points model) {
      return new Lower(
          Math.exp(log),
          kind,
          witness.orElse(
              () ->
                  Norms.lower(pieces.stateOn(places, 0), model, pieces.radiusOn(places, 0) > 0)
                      .witness()
                      .get()));
    }

    /**
     * Returns the higher bound, unless only the other shows every rounded product to be outside.
     */
    public Floor orBetter(Floor other) {
      return (logOnBall > CLEAR) != (other.logOnBall > CLEAR)
          ? (logOnBall > CLEAR ? this : other)
          : other.log > log + Lower.TIE ? other : this;
    }
  }

  /** Returns the logarithm of the upper bound. */
  public double logUpper() {
    return Math.max(
        floor.log, logWithNoise(blocks.stream().mapToDouble(Block::logNorm).sum(), noise));
  }

  /** Returns the logarithm of (1 - p) N + p, given that of N. */
  public static double logWithNoise(double log, double noise) {
    return noise == 1 ? 0 : log + Math.log(1 - noise + noise * Math.exp(-log));
  }

  /** Returns both bounds, which are infinite beyond the range of a double. */
  public Bracket bounds() {
    double product =
        blocks.stream()
            .mapToDouble(block -> Math.pow(block.upper.norm(), block.places.size()))
            .reduce(1, (a, b) -> a * b);
    double upper = noise == 0 ? Math.max(1, product) : Math.exp(logUpper());
    return new Bracket(closedForm.isEmpty() ? Math.min(Math.exp(floor.log), upper) : upper, upper);
  }

  /** Returns the blocks that are not mixtures, or all if each is. */
  private List<Block> costly() {
    List<Block> costly = blocks.stream().filter(block -> block.upper.norm() > 1 + TIE).toList();
    return costly.isEmpty() ? blocks : costly;
  }

  /** Returns where the upper bound comes from. */
  public Upper.Kind upperKind() {
    Set<Upper.Kind> kinds =
        costly().stream().map(block -> block.upper.from()).collect(Collectors.toSet());
    boolean one = costly().size() == 1 && costly().get(0).places.size() == 1;
    return kinds.size() == 1 && (one || kinds.contains(Upper.Kind.WIGNER))
        ? kinds.iterator().next()
        : Upper.Kind.PRODUCT;
  }

  /** Returns the solver of the block that it matters most for. */
  public String solver() {
    return costly().stream()
        .map(block -> block.upper.solver())
        .max(
            Comparator.comparingInt(
                List.of(Expansion.NONE, Expansion.OJALGO, Expansion.INTERIOR_POINT)::indexOf))
        .orElseThrow();
  }

  /** Returns the number of terms that {@link #flatten} would list. */
  public double termCount() {
    return blocks.stream()
        .mapToDouble(
            block -> Math.pow(block.upper.sum().get().points().size(), block.places.size()))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the better of each bound, for one state. */
  public Certificate orBetter(Certificate other) {
    Certificate upper = other.logUpper() < logUpper() - TIE ? other : this;
    return upper.with(floor.orBetter(other.floor));
  }

  /** Returns the bounds with their certificates on the whole system, which must fit a matrix. */
  public Bounded flatten(Pieces pieces, double globalNoise, Points model) {
    Qudits qudits = pieces.qudits();
    Lower lower =
        floor.places.isEmpty()
            ? Lower.trivial(qudits)
            : floor.lower(pieces, model).padded(qudits, floor.places.toArray(), floor.kind);
    Upper.Kind kind = upperKind();
    if (noise == 0 && blocks.get(0).places.equals(List.of(pieces.everything()))) {
      return new Bounded(lower, blocks.get(0).upper);
    }
    // The Wigner function has a form of its own, which is far quicker than a list of its points.
    return new Bounded(
        lower,
        kind == Upper.Kind.WIGNER && !agrees
            ? Upper.derived(kind, pieces.stateOn(pieces.everything(), globalNoise))
            : Upper.of(
                Math.exp(logUpper()),
                kind == Upper.Kind.PROGRAM ? kind : Upper.Kind.PRODUCT,
                () -> sum(qudits),
                solver()));
  }

  private PointSum sum(Qudits qudits) {
    List<Placement> placements = new ArrayList<>();
    List<PointSum> factors = new ArrayList<>();
    for (Block block : blocks) {
      for (ImmutableIntArray places : block.places) {
        placements.add(new Placement(qudits, places.toArray()));
        factors.add(block.upper.sum().get());
      }
    }
    PointSum product = PointSum.product(placements, factors);
    return noise == 0
        ? product
        : PointSum.combination(
            List.of(product, PointSum.mixed(qudits)), new double[] {1 - noise, noise});
  }
}
