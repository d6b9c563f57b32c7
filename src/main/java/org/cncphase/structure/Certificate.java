package org.cncphase.structure;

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
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.Placement;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;

/**
 * Bounds on the robustness of a product, as logarithms. The upper bound is that of a tensor product
 * of expansions: all in Wigner points, or all but one in stabilizer states. Global noise p takes it
 * to (1 - p) times that, plus p.
 *
 * @param blocks the expansions, which between them cover each qudit once
 * @param floor the lower bound
 * @param noise the global noise that the blocks leave out
 */
public record Certificate(List<Block> blocks, Floor floor, double noise) {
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

    /** Returns the bound of a witness on some factors. */
    static Floor of(List<Pieces.Piece> group, Lower lower, double noise) {
      PauliCoefficients y = lower.witness().get();
      double value = Operators.overlap(y, Operators.scaled(Pieces.state(group), 1, 1 - noise));
      double radius = (1 - noise) * group.stream().mapToDouble(piece -> piece.kind().radius).sum();
      return new Floor(
          Math.log(Math.max(1, value)),
          Math.log(Math.max(1, value - radius * Operators.slope(y))),
          lower.kind(),
          Pieces.places(group),
          Optional.of(() -> y));
    }

    /** Returns the bound of the product of some factors' norms. */
    static Floor ofNorms(List<Pieces.Piece> group, Model model, double noise) {
      if (group.isEmpty()) {
        return TRIVIAL;
      }
      int d = group.get(0).kind().state.qudits().d();
      ImmutableIntArray places = Pieces.places(group);
      double log = 0;
      double logOnBall = log;
      for (Map.Entry<Pieces.Kind, List<Pieces.Piece>> kind : Pieces.byKind(group).entrySet()) {
        double norm = Norms.of(kind.getKey().state);
        log += kind.getValue().size() * Math.log(norm);
        logOnBall +=
            kind.getValue().size()
                * Math.log(
                    Math.max(
                        1,
                        norm
                            - kind.getKey().radius
                                * Math.sqrt(kind.getKey().state.qudits().dimension())));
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

    /**
     * Works this bound out again from its witness or its norms; nothing if the search cannot
     * finish.
     */
    public Optional<Floor> proven(Pieces pieces, double noise, Settings settings) {
      List<Pieces.Piece> group = pieces.on(places);
      if (witness.isEmpty()) {
        return Optional.of(ofNorms(group, settings.model(), noise));
      }
      PauliCoefficients y = witness.get().get();
      return WitnessCeiling.of(y, true, Pieces.state(group), settings)
          .map(
              top -> {
                // A search that refutes a witness may end early, so its best value bounds nothing.
                if (top > 1 + 1e-8) {
                  throw BadInputException.of(
                      "the witness reaches %.9g on a point, and not at most 1", top);
                }
                return of(
                    group, new Lower(1, kind, () -> Operators.scaled(y, 1 / top, 1 / top)), noise);
              });
    }

    /**
     * Returns the higher bound, unless only the other shows every rounded product to be outside.
     */
    public Floor orBetter(Floor other) {
      return (logOnBall > 1e-6) != (other.logOnBall > 1e-6)
          ? (logOnBall > 1e-6 ? this : other)
          : other.log > log + 1e-12 ? other : this;
    }
  }

  /** Returns the logarithm of the upper bound. */
  public double logUpper() {
    double log = blocks.stream().mapToDouble(Block::logNorm).sum();
    return Math.max(floor.log, noise == 1 ? 0 : log + Math.log(1 - noise + noise * Math.exp(-log)));
  }

  /** Returns the blocks that are not mixtures, or all if each is. */
  private List<Block> costly() {
    List<Block> costly = blocks.stream().filter(block -> block.upper.norm() > 1 + 1e-9).toList();
    return costly.isEmpty() ? blocks : costly;
  }

  /** Returns where the upper bound comes from. */
  public Upper.Kind upperKind() {
    Set<Upper.Kind> kinds =
        costly().stream().map(block -> block.upper.kind()).collect(Collectors.toSet());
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
    Certificate upper = other.logUpper() < logUpper() - 1e-9 ? other : this;
    return new Certificate(upper.blocks, floor.orBetter(other.floor), upper.noise);
  }

  /** Returns the bounds with their certificates on the whole system, which must fit a matrix. */
  public Bounded flatten(Pieces pieces, Model model) {
    Qudits qudits = pieces.qudits();
    int[] places = floor.places.toArray();
    Supplier<PauliCoefficients> witness =
        floor.witness.orElse(
            () -> Norms.lower(Pieces.state(pieces.on(floor.places)), model).witness().get());
    Lower lower =
        places.length == 0
            ? Lower.trivial(qudits)
            : new Lower(Math.exp(floor.log), floor.kind, witness)
                .padded(qudits, places, floor.kind);
    Upper.Kind kind = upperKind();
    return new Bounded(
        lower,
        Upper.of(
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
