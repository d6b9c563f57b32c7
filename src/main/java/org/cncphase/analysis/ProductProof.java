package org.cncphase.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.Cone;
import org.cncphase.solver.Settings;
import org.cncphase.state.Origin;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.Upper;

/**
 * Works the bounds on a product out again from their certificates, and holds the claims to them.
 */
final class ProductProof {
  private static final double LOG_SLACK = 1e-6;

  private final ProductAnalysis analysis;
  private final double tolerance;
  private final int threads;
  private final BooleanSupplier stop;
  private final Pieces pieces;
  private final List<String> problems = new ArrayList<>();
  private boolean finished = true;

  ProductProof(ProductAnalysis analysis, double tolerance, int threads, BooleanSupplier stop) {
    this.analysis = analysis;
    this.tolerance = tolerance;
    this.threads = threads;
    this.stop = stop;
    pieces = Pieces.of(analysis.state());
  }

  /**
   * Takes each model's stated verdict with the logarithms of its bounds, and the tolerance of what
   * is proven.
   */
  Audit of(Map<Model, Proven> claims, double own) {
    Map<Model, Proven> proven = new EnumMap<>(Model.class);
    analysis
        .plans()
        .forEach(
            (model, stated) -> {
              try {
                Certificate plan = recomputed(model, stated);
                proven.put(
                    model,
                    new Proven(
                        ProductAnalysis.verdict(plan, own * 1.05),
                        new Bounds(Math.exp(plan.floor().log()), Math.exp(plan.logUpper()))));
                compare(requireNonNull(claims.get(model)), plan);
                compare(stated, plan);
              } catch (BadInputException e) {
                problems.add(model.key() + ": " + e.getMessage());
              }
            });
    Origin origin = analysis.state().origin();
    return new Audit(
        new Verification(problems, finished, tolerance),
        origin.radius(),
        false,
        proven,
        origin
            .assuming(Verifier.assumptions(pieces.qudits(), proven.get(Model.CNC)))
            .assumptions());
  }

  /** Rounding errors add up over the factors. */
  private double slack() {
    return LOG_SLACK + 1e-10 * pieces.qudits().n();
  }

  /** A run that resumes builds on the figures of the parts, so they must hold too. */
  private void compare(Certificate stated, Certificate plan) {
    for (int i = 0; i < plan.blocks().size(); i++) {
      expect(
          plan.blocks().get(i).logNorm() <= Math.max(0, stated.blocks().get(i).logNorm()) + slack(),
          "a block's expansion does not prove its stated norm");
    }
    expect(
        !finished
            || (plan.floor().log() >= stated.floor().log() - slack()
                && plan.floor().logOnBall() >= stated.floor().logOnBall() - slack()),
        "the stated logarithm of the lower bound is not proven");
  }

  private void compare(Proven claim, Certificate plan) {
    double slack = slack();
    expect(
        plan.logUpper() <= claim.bounds().upper() + slack,
        "the expansions do not prove the stated upper bound");
    expect(
        !claim.verdict().equals("inside") || plan.logUpper() <= Math.log1p(2 * tolerance + 1e-9),
        "the verdict is inside, but the upper bound is above 1");
    if (finished) {
      expect(
          plan.floor().log() >= claim.bounds().lower() - slack,
          "the stated lower bound is not proven");
      expect(
          !claim.verdict().equals("outside")
              || plan.floor().logOnBall() > Math.log1p(tolerance / 2),
          "the verdict is outside, but the lower bound is not above 1");
    }
  }

  private static void expect(boolean holds, String problem) {
    if (!holds) {
      throw new BadInputException(problem);
    }
  }

  private Certificate recomputed(Model model, Certificate stated) {
    List<Certificate.Block> blocks = stated.blocks();
    int[] covered =
        blocks.stream()
            .flatMap(block -> block.places().stream())
            .flatMapToInt(ImmutableIntArray::stream)
            .sorted()
            .toArray();
    expect(
        Arrays.equals(covered, IntStream.range(0, pieces.qudits().n()).toArray()),
        "the blocks do not cover each qudit once");
    double noise = analysis.state().noise();
    expect(
        stated.noise() == noise
            || (blocks.size() == 1
                && blocks.get(0).places().size() == 1
                && blocks.get(0).upper().copies().isPresent()),
        "only one block of copies can hold the noise");
    int others =
        blocks.stream()
            .filter(block -> !holdsOnly(block, false))
            .mapToInt(block -> block.places().size())
            .sum();
    expect(
        switch (model) {
          case STABILIZER -> others == 0;
          case WIGNER ->
              blocks.stream().allMatch(block -> block.upper().kind() == Upper.Kind.WIGNER);
          case CNC -> others <= 1 || blocks.stream().allMatch(block -> holdsOnly(block, true));
        },
        "the product of the blocks' points is not a point of this model");
    Optional<Certificate.Floor> floor =
        stated
            .floor()
            .proven(
                pieces, noise, Settings.quiet(model, Analyser.DEFAULT_TOLERANCE, threads, stop));
    finished &= floor.isPresent();
    return new Certificate(
        blocks.stream().map(block -> recomputed(block, noise - stated.noise())).toList(),
        floor.orElse(Certificate.Floor.TRIVIAL),
        stated.noise());
  }

  /**
   * Returns whether a block's points are all stabilizer states, pure or mixed, or perhaps linear.
   */
  private static boolean holdsOnly(Certificate.Block block, boolean orLinear) {
    return switch (block.upper().kind()) {
      case BASES -> true;
      case WIGNER -> orLinear;
      case COUPLING -> false;
      default ->
          block.upper().sum().get().points().stream()
              .allMatch(
                  point -> point instanceof Cone cone ? cone.noncommuting().isEmpty() : orLinear);
    };
  }

  private Certificate.Block recomputed(Certificate.Block block, double noise) {
    ImmutableIntArray first = block.places().get(0);
    List<?> kinds = pieces.kindsOn(first);
    expect(
        block.places().stream().allMatch(places -> pieces.kindsOn(places).equals(kinds)),
        "a block is used for different states");
    Upper upper = block.upper();
    double norm =
        switch (upper.kind()) {
          case WIGNER, BASES, COUPLING -> Upper.derived(upper.kind(), pieces.stateOn(first)).norm();
          case COPIES -> {
            expect(
                kinds.size() == first.length() && Set.copyOf(kinds).size() == 1,
                "a block of copies is on different states");
            yield upper.copies().orElseThrow().upper(pieces.stateOn(first.subArray(0, 1)), noise);
          }
          default -> {
            PauliCoefficients state = pieces.stateOn(first);
            yield SearchProver.fit(
                    state, Decomposition.of(upper.sum().get(), state.qudits(), Attribution.of("")))
                .upper();
          }
        };
    expect(Double.isFinite(norm), "a block's weights are enormous");
    return new Certificate.Block(
        block.places(), Upper.of(Math.max(1, norm), upper.kind(), upper.sum(), upper.solver()));
  }
}
