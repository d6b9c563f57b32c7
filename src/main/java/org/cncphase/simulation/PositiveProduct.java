package org.cncphase.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;

/** Finds an allowed product of nonnegative decompositions, or says why there is none. */
final class PositiveProduct {
  // All the magic must be in one block, so more copies than a block takes are not searched.
  private static final int MOST_COPIES = CopyExpansions.MAX_COPIES;

  private PositiveProduct() {}

  /**
   * Returns the product.
   *
   * @throws BadInputException with the reason why there is none
   */
  static Product of(Circuit circuit, Factors factors, Algorithm algorithm) {
    if (circuit.rotationCount() > 0) {
      throw refusal("the circuit has rotations that are neither Clifford nor T gates");
    }
    try {
      if (CliffordMixture.logNorm(circuit) > 0) {
        throw refusal(
            "the magic states of "
                + circuit.tGateCount()
                + " T gates are too many to analyse together");
      }
      return of(factors, factors.all(), algorithm);
    } catch (BadInputException none) {
      throw circuit.tGateCount() == 0
          ? none
          : new BadInputException(none.getMessage() + enoughNoise(factors, algorithm));
    }
  }

  /** Says which magic noise lets any number of T gates join the inputs, if these can be sampled. */
  private static String enoughNoise(Factors factors, Algorithm algorithm) {
    Model model;
    try {
      model = of(factors, factors.given(), algorithm).wigner() ? Model.WIGNER : Model.STABILIZER;
    } catch (BadInputException none) {
      return "";
    }
    DensityMatrix magic = States.t(factors.d);
    return Reach.covers(model, magic.qudits())
        ? String.format(
            Locale.ROOT,
            " (withMagicNoise(%.4f) is enough for any number of T gates)",
            Math.ceil(1e4 * Analyser.of(model).threshold(magic).upper()) / 1e4)
        : "";
  }

  private static Product of(Factors factors, List<Integer> all, Algorithm algorithm) {
    if (algorithm != Algorithm.WIGNER && all.size() == 1 && factors.input(0).isGivenAsCnc()) {
      return new Product(cncBlocks(factors, all), false);
    }
    List<Integer> negative = outside(factors, all, Model.WIGNER);
    if (factors.d > 2 && negative.isEmpty()) {
      return new Product(factors.blocks(all, Model.WIGNER, false), true);
    }
    if (algorithm == Algorithm.WIGNER) {
      boolean computed =
          negative.stream().allMatch(i -> factors.canAnalyse(List.of(i), Model.WIGNER));
      throw refusal(
          "the Wigner function of "
              + factors.describe(negative)
              + (computed ? " is negative" : " is too large to compute"));
    }
    // One factor needs no stabilizer analysis, which for a large one would be the slower part.
    List<Integer> magic =
        all.size() == 1 && Math.pow(factors.d, factors.system(all).n()) > 9
            ? all
            : outside(factors, all, Model.STABILIZER);
    Set<Integer> joint = new HashSet<>(magic);
    List<Block> blocks =
        new ArrayList<>(
            factors.blocks(
                all.stream().filter(i -> !joint.contains(i)).toList(), Model.STABILIZER, false));
    if (!magic.isEmpty()) {
      blocks.addAll(cncBlocks(factors, magic));
    }
    return new Product(blocks, false);
  }

  private static List<Integer> outside(Factors factors, List<Integer> all, Model model) {
    return all.stream().filter(i -> !factors.isInside(List.of(i), model)).toList();
  }

  private static List<Block> cncBlocks(Factors factors, List<Integer> magic) {
    Qudits system = factors.system(magic);
    if (!factors.canAnalyse(magic, Model.CNC) || (magic.size() > 1 && !Reach.isQuick(system))) {
      // One factor that is outside settles it, before any long search.
      boolean hopeless =
          magic.size() > 1
              && magic.stream()
                  .anyMatch(
                      i ->
                          Reach.isQuick(factors.system(List.of(i)))
                              && !factors.isInside(List.of(i), Model.CNC));
      return (hopeless
              ? Optional.<List<Block>>empty()
              : factors.byStructure(magic, magic.size() > MOST_COPIES ? 1 : MOST_COPIES))
          .filter(blocks -> new Product(blocks, false).norm() == 1)
          .orElseThrow(
              () ->
                  refusal(
                      factors.describe(magic)
                          + " would have to be analysed together, since a product of CNC points is not CNC, and"
                          + " "
                          + system
                          + " are too many for that, and their structure gives no distribution"));
    }
    if (!factors.isInside(magic, Model.CNC)) {
      throw refusal("the state of " + factors.describe(magic) + " is outside the CNC region");
    }
    return List.of(factors.block(magic, Model.CNC, false));
  }

  private static BadInputException refusal(String reason) {
    return new BadInputException("no nonnegative distribution to sample: " + reason);
  }
}
