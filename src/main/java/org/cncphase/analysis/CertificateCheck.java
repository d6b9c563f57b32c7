package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Bracket;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Fit;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;
import org.cncphase.structure.WitnessCeiling;

/** Works one model's bounds out again from its certificate, and holds the claims to them. */
final class CertificateCheck {
  /**
   * Rounding errors add up over the factors, by at most this much in a logarithm for each qudit.
   */
  private static final double PER_QUDIT = 1e-10;

  /** A certificate that the check asks for is this many times closer than the margin. */
  private static final double CLOSER = 50;

  final Claims claims;
  final Settings settings;

  /** What the result rests on besides the certificate. */
  final List<String> assumptions = new ArrayList<>();

  private final ProductState state;
  private final Rule rule;
  private final Model model;

  // What is proven so far, as logarithms: bounds for the state, and a lower bound for its whole
  // ball.
  private double lower;
  private double lowerOnBall;
  private double upper = Double.POSITIVE_INFINITY;

  // What the stated blocks prove by themselves, and whether they agree with the state's numbers.
  private double upperAsStated = Double.POSITIVE_INFINITY;
  private boolean agrees;
  private boolean withinRadius;
  private boolean unlisted;
  private boolean searched;
  private boolean finished = true;

  CertificateCheck(ProductState state, Rule rule, Settings given) {
    this.state = state;
    model = Model.of(given.model());
    this.rule = rule;
    double gap =
        Doubles.constrainToRange(
            rule.margin() / CLOSER, Settings.MIN_GAP, Analyser.DEFAULT_TOLERANCE);
    settings = given.withGap(gap);
    claims = new Claims(rule, model);
  }

  boolean isFinished() {
    return finished;
  }

  /** Returns whether the checker did the work, or all but the sum of the orbits. */
  boolean isIndependent() {
    return Prover.checks(state.qudits(), settings) && (searched || !unlisted);
  }

  boolean holds() {
    return finished && claims.problems().isEmpty();
  }

  /** Returns the bound on the robustness that the stated terms give, with all that they miss. */
  double statedUpper() {
    return Math.exp(upperAsStated);
  }

  /** Returns the bounds, and the verdict that they give by a rule. */
  Proven proven(Rule own) {
    return new Proven(
        own.proven(lowerOnBall, upper, agrees).key(),
        new Bounds(Math.exp(lower), Math.exp(Math.max(lower, upper))));
  }

  /** Checks a verdict on the state, which is one matrix. */
  CertificateCheck of(Verdict verdict) {
    DensityMatrix matrix = state.toMatrix();
    return claims.checkFigures(matrix, verdict)
        ? of(verdict.kind(), Views.certificate(verdict, matrix), Pieces.unsplit(state))
        : this;
  }

  /** Checks a verdict and the figures of its certificate. */
  CertificateCheck of(Verdict.Kind verdict, Certificate certificate, Pieces pieces) {
    try {
      upperAsStated = takeBlocks(certificate, pieces, verdict == Verdict.Kind.INSIDE);
      if (verdict == Verdict.Kind.INSIDE) {
        inside();
        return this;
      }
      takeFloor(certificate.floor(), pieces);
    } catch (BadInputException e) {
      // A wrong figure of a verdict has been named already, and more exactly.
      claims.expect(!claims.problems().isEmpty(), "%s", String.valueOf(e.getMessage()));
    }
    if (claims.problems().isEmpty()) {
      claims.expect(
          upper <= certificate.logUpper() + slack(),
          "the terms prove the upper bound %.10g, not the stated %.10g",
          Math.exp(upper),
          Math.exp(certificate.logUpper()));

      claims.expect(
          !finished
              || (lower >= certificate.floor().log() - slack()
                  && lowerOnBall >= certificate.floor().logOnBall() - slack()),
          "the stated lower bound is not proven");
      claims.expect(
          !finished
              || verdict != Verdict.Kind.OUTSIDE
              || lowerOnBall > Math.log1p(rule.margin() / 2),
          "the verdict is outside, but the lower bound does not exclude every state within the radius");
    }
    return this;
  }

  /**
   * Checks the figures of a product that is inside. Its verdict may have been proven without them,
   * but a reader samples from its terms.
   */
  CertificateCheck withFigures(Verdict.Kind verdict, Certificate stated, Pieces pieces) {
    if (verdict != Verdict.Kind.INSIDE || !claims.problems().isEmpty()) {
      return this;
    }
    claims.expect(
        Math.max(stated.floor().log(), stated.floor().logOnBall())
            <= Math.log(rule.mostInside()) + slack(),
        "the verdict is inside, but the lower bound is above 1");
    double held = state.noise() - stated.noise();
    for (Certificate.Block block : stated.blocks()) {
      Upper given = block.upper();
      boolean listed = !given.kind().isDerived() && given.copies().isEmpty();
      double norm = listed ? given.sum().get().norm() : norm(block, pieces, held);
      claims.expect(
          Math.abs(given.norm() / norm - 1) <= Rule.FIGURES + 2 * rule.margin(),
          "a block's expansion has the norm %.10g, not its stated norm",
          norm);
      claims.expect(
          !listed
              || given.sum().get().worstProbability(pieces.stateOn(block.places().get(0), held))
                  <= rule.allowedError(Rule.radius(state)) + Rule.FIGURES,
          "a block's terms do not rebuild its state");
    }
    return this;
  }

  private double slack() {
    return Rule.FIGURES + PER_QUDIT * state.qudits().n();
  }

  /**
   * A small error in each probability can hide a large one in the robustness. If what the
   * distribution misses is too much to pay for line by line, the solver is asked for a full
   * certificate, which is checked like any other.
   */
  private void inside() {
    double most = rule.mostInside();
    if (model == Model.WIGNER && !agrees && upper > Math.log(most) && Rule.radius(state) > 0) {
      // No file holds the Wigner points that agree with its rounded numbers.
      Route route = new Route(state, settings.withGap(rule.margin()));
      takeBlocks(route.certify(settings.withGap(rule.margin()), true), route.pieces, true);
    }
    if (!claims.problems().isEmpty() || agrees || upper <= Math.log(most)) {
      return;
    }
    // Files that were saved without their numbers claim no more than this.
    if (withinRadius) {
      assumptions.add(
          "a mixture within the radius shows the state to be inside; the file lacks the numbers that it should agree with, so that is not proven");
      return;
    }
    boolean quick = MatrixBounder.isQuick(state.qudits());
    // Patience here is for the checker, and starts no program of many minutes.
    Settings brief = settings.withPatience(false);
    Route route =
        Route.of(state.map(factor -> factor.with(factor.origin().withoutSource())), brief);
    Predicate<Bracket> clear =
        b -> b.upper() < most - 2 * Rule.ROUNDING || b.lower() > most + Analyser.DEFAULT_TOLERANCE;
    Certificate full = route.bounder(route.pieces, brief).bound(b -> !quick && clear.test(b));
    takeBlocks(full, route.pieces, true);
    takeFloor(full.floor(), route.pieces);
    claims.expect(
        lower <= Math.log(most),
        "the verdict is inside, but the robustness is at least %.7g",
        Math.exp(lower));
    finished = upper <= Math.log(most) || lower > Math.log(most);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new BadInputException(problem);
    }
  }

  /** Returns the logarithm of the upper bound that the blocks prove. */
  private double takeBlocks(Certificate stated, Pieces pieces, boolean mayMiss) {
    List<Certificate.Block> blocks = stated.blocks();
    int[] covered =
        blocks.stream()
            .flatMap(block -> block.places().stream())
            .flatMapToInt(ImmutableIntArray::stream)
            .sorted()
            .toArray();
    require(
        Arrays.equals(covered, pieces.everything().toArray()),
        "the blocks do not cover each qudit once");
    double held = state.noise() - stated.noise();
    require(held == 0 || stated.noise() == 0, "the blocks must leave out all of the noise or none");
    require(
        held == 0
            || (blocks.get(0).places().size() == 1
                && blocks.stream()
                    .skip(1)
                    .flatMap(block -> block.places().stream())
                    .allMatch(pieces::areMixed)),
        "the block that holds the noise must leave out only maximally mixed qudits");
    require(
        multiplyToPoints(blocks), "the product of the blocks' points is not a point of this model");
    double log = 0;
    double logOfExact = 0;
    boolean agreeing = false;
    for (Certificate.Block block : blocks) {
      double own = block.places().size() * Math.log(Math.max(1, norm(block, pieces, held)));
      require(
          mayMiss || own <= Math.max(0, block.logNorm()) + slack(),
          "a block's expansion does not prove its stated norm");
      boolean rounded = mayMiss && agreesWithNumbers(block);
      agreeing |= rounded;
      log += own;
      logOfExact += rounded ? 0 : own;
    }
    agrees |=
        agreeing
            && logOfExact <= Math.log1p(2 * Math.min(rule.margin(), Analyser.DEFAULT_TOLERANCE));
    double proven = Certificate.logWithNoise(log, stated.noise());
    upper = Math.min(upper, proven);
    return proven;
  }

  private boolean agreesWithNumbers(Certificate.Block block) {
    return Route.sourceOf(state, block)
        .filter(factor -> state.noise() == 0 && block.upper().sum().get().isNonnegative())
        .filter(factor -> Math.abs(block.upper().sum().get().trace() - 1) <= Rule.FIGURES)
        .filter(factor -> Rule.agrees(factor, block.upper().sum().get().coefficients().toMatrix()))
        .isPresent();
  }

  /**
   * All blocks must be of Wigner points, or all of linear ones, or all but one of stabilizer
   * states.
   */
  private boolean multiplyToPoints(List<Certificate.Block> blocks) {
    Predicate<PhasePoint> stabilizer =
        point ->
            point instanceof Cone cone
                ? cone.noncommuting().size() < 2
                : point.span().isIsotropic();
    int others =
        blocks.stream()
            .filter(block -> !holdsOnly(block, stabilizer, Upper.Kind.BASES))
            .mapToInt(block -> block.places().size())
            .sum();
    Predicate<PhasePoint> linear = stabilizer.or(point -> point instanceof LinearPoint);
    return switch (model) {
      case STABILIZER -> others == 0;
      case WIGNER ->
          blocks.stream().allMatch(b -> holdsOnly(b, model::contains, Upper.Kind.WIGNER));
      case CNC ->
          others <= 1
              || blocks.stream()
                  .allMatch(b -> holdsOnly(b, linear, Upper.Kind.BASES, Upper.Kind.WIGNER));
    };
  }

  /**
   * Takes the test of a listed point, and the kinds that follow from the state whose points pass
   * it.
   */
  private static boolean holdsOnly(
      Certificate.Block block, Predicate<PhasePoint> test, Upper.Kind... kinds) {
    Upper upper = block.upper();
    return upper.kind().isDerived()
        ? List.of(kinds).contains(upper.kind())
        : upper.copies().map(PointSum::of).orElseGet(upper.sum()).firstNot(test) < 0;
  }

  private double norm(Certificate.Block block, Pieces pieces, double noise) {
    ImmutableIntArray first = block.places().get(0);
    List<?> kinds = pieces.kindsOn(first);
    require(
        block.places().stream().allMatch(places -> pieces.kindsOn(places).equals(kinds)),
        "a block is used for different states");
    Upper stated = block.upper();
    double norm;
    if (stated.kind().isDerived()) {
      norm = Upper.derived(stated.kind(), pieces.stateOn(first, noise)).norm();
    } else if (stated.copies().isPresent()) {
      require(
          kinds.size() == first.length() && Set.copyOf(kinds).size() == 1,
          "a block of copies is on different states");
      norm = stated.copies().get().upper(pieces.stateOn(first.subArray(0, 1), 0), noise);
    } else {
      require(stated.sum().get().norm() < Claims.MAX_NORM, "a block's weights are enormous");
      Prover prover = prover(pieces, first, noise);
      if (prover.isIndependent() && stated.sum().get().listed(Prover.MAX_LISTED).isEmpty()) {
        unlisted = true;
        assumptions.add(
            "the orbits, which are too large to list, are as the solver's own code adds them up");
      }
      Fit fit =
          prover
              .fit(stated.sum().get())
              .orElseThrow(() -> new BadInputException("a term is not a point of this model"));
      withinRadius =
          state.factors().size() == 1
              && first.length() == state.qudits().n()
              && stated.sum().get().isNonnegative()
              && state.factors().get(0).origin().source().isEmpty()
              && fit.distance() <= Rule.radius(state);
      norm = fit.upper();
    }
    require(Double.isFinite(norm), "a block's weights are enormous");
    return norm;
  }

  /**
   * A state that is one matrix is checked as it stands, with no change of basis. The blocks of a
   * state beyond the checker are left to the solver's search, which uses their symmetry.
   */
  private Prover prover(Pieces pieces, ImmutableIntArray places, double noise) {
    boolean whole =
        state.factors().size() == 1 && state.noise() == 0 && places.equals(pieces.everything());
    return new Prover(
        whole ? state.toMatrix().matrix() : pieces.stateOn(places, noise).toMatrix(),
        settings,
        Prover.checks(state.qudits(), settings));
  }

  private void takeFloor(Certificate.Floor floor, Pieces pieces) {
    if (floor.witness().isEmpty()) {
      Certificate.Floor norms =
          Certificate.Floor.ofNorms(pieces, floor.places(), model.points(), state.noise());
      lower = Math.max(lower, norms.log());
      lowerOnBall = Math.max(lowerOnBall, norms.logOnBall());
      return;
    }
    Prover prover = prover(pieces, floor.places(), state.noise());
    ceiling(prover, floor.witness().get().get().toMatrix(), true)
        .ifPresent(
            found ->
                takeCeiling(found, prover.state(), pieces.radiusOn(floor.places(), state.noise())));
  }

  private void takeCeiling(Ceiling found, ComplexMatrix matrix, double radius) {
    lower = Math.max(lower, Math.log(Math.max(1, found.lower().applyAsDouble(matrix, 0.0))));
    lowerOnBall =
        Math.max(lowerOnBall, Math.log(Math.max(1, found.lower().applyAsDouble(matrix, radius))));
  }

  /**
   * Returns the result of a complete search that finds no point above 1, or that is the checker's.
   * The solver's search may end early once it has refuted a witness, and then bounds nothing.
   */
  Optional<Ceiling> ceiling(Prover prover, ComplexMatrix witness, boolean absolute) {
    Optional<Ceiling> ceiling = prover.ceiling(witness, absolute);
    searched = true;
    finished &= ceiling.isPresent();
    return ceiling.filter(
        found ->
            claims.expect(
                    found.highest() <= 1 + WitnessCeiling.ROUNDING,
                    "the witness exceeds 1: it reaches %.10g on a point",
                    found.highest())
                || prover.isIndependent());
  }
}
