package org.cncphase.simulation.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Norms;

/** Finds an allowed product of nonnegative decompositions, or says why there is none. */
public final class PositiveProduct {
  // The advised noise is rounded up to these decimals, so that it is enough as printed.
  private static final int NOISE_DIGITS = 4;

  // All the magic must be in one block, so more copies than a block takes are not searched.
  private static final int MOST_COPIES = CopyExpansions.MAX_COPIES;

  private PositiveProduct() {}

  /** Returns the product, or the reason why there is none. */
  public static Attempt<ProductDecomposition> of(
      Circuit circuit, Factors factors, boolean wignerOnly) {
    if (circuit.rotationCount() > 0) {
      return Attempt.refused("the circuit has rotations that are neither Clifford nor T gates");
    }
    Attempt<ProductDecomposition> product =
        CliffordMixture.logNorm(circuit, factors.injected()) > 0
            ? Attempt.refused(
                "the magic states of %d T gates are too many to analyse together",
                circuit.tGateCount())
            : of(factors, factors.all(), wignerOnly);
    return circuit.tGateCount() > 0 && product instanceof Attempt.Refused<ProductDecomposition> none
        ? Attempt.refused(
            "%s%s",
            none.reason(),
            of(factors, factors.given(), wignerOnly)
                .map(inputs -> enoughNoise(inputs, factors.d))
                .orElse(reason -> ""))
        : product;
  }

  /** Says which magic noise lets any number of T gates join inputs that can be sampled. */
  private static Object enoughNoise(ProductDecomposition inputs, int d) {
    Model model = inputs.wigner() ? Model.WIGNER : Model.STABILIZER;
    DensityMatrix magic = States.t(d);
    return Reach.covers(model, magic.qudits())
        ? Message.of(
            " (%s is enough for any number of T gates)",
            Remedy.MAGIC_NOISE.with(
                BigDecimal.valueOf(Analyser.of(model).threshold(magic).upper())
                    .setScale(NOISE_DIGITS, RoundingMode.CEILING)))
        : "";
  }

  private static Attempt<ProductDecomposition> of(
      Factors factors, List<Integer> all, boolean wignerOnly) {
    if (!wignerOnly && all.size() == 1 && factors.input(0).isGivenAsCnc()) {
      return cncBlocks(factors, all).map(blocks -> new ProductDecomposition(blocks, false));
    }
    List<Integer> negative = outside(factors, all, Model.WIGNER);
    if (factors.d > 2 && negative.isEmpty()) {
      return Attempt.of(new ProductDecomposition(factors.blocks(all, Model.WIGNER, false), true));
    }
    if (wignerOnly) {
      boolean computed =
          negative.stream().allMatch(i -> factors.canAnalyse(List.of(i), Model.WIGNER));
      return Attempt.refused(
          "the Wigner function of %s is %s",
          factors.describe(negative), computed ? "negative" : "too large to compute");
    }
    // One factor needs no stabilizer analysis, which for a large one would be the slower part.
    List<Integer> magic =
        all.size() == 1 && Math.pow(factors.d, factors.system(all).n()) > 9
            ? all
            : outside(factors, all, Model.STABILIZER);
    Set<Integer> joint = new HashSet<>(magic);
    List<Integer> rest = all.stream().filter(i -> !joint.contains(i)).toList();
    return cncBlocks(factors, magic)
        .map(
            blocks ->
                new ProductDecomposition(
                    Stream.concat(
                            factors.blocks(rest, Model.STABILIZER, false).stream(), blocks.stream())
                        .toList(),
                    false));
  }

  private static List<Integer> outside(Factors factors, List<Integer> all, Model model) {
    return all.stream().filter(i -> !factors.isInside(List.of(i), model)).toList();
  }

  private static Attempt<List<InputBlock>> cncBlocks(Factors factors, List<Integer> magic) {
    if (magic.isEmpty()) {
      return Attempt.of(List.of());
    }
    Attempt<List<InputBlock>> outside =
        Attempt.refused("the state of %s is outside the CNC region", factors.describe(magic));
    if (magic.size() > 1 && (hasLargePauliNorm(factors, magic) || hasPartOutside(factors, magic))) {
      return outside;
    }
    Qudits system = factors.system(magic);
    if (!factors.canAnalyse(magic, Model.CNC)
        || (magic.size() > 1 && !MatrixBounder.isQuick(system))) {
      return factors
          .byStructure(magic, magic.size() > MOST_COPIES ? 1 : MOST_COPIES, Model.CNC)
          .filter(blocks -> new ProductDecomposition(blocks, false).norm() == 1)
          .map(Attempt::of)
          .orElseGet(
              () ->
                  Attempt.refused(
                      "%s would have to be analysed together, since a product of CNC points is not CNC, and %s are too many for that, and their structure gives no distribution",
                      factors.describe(magic), system));
    }
    return factors.isInside(magic, Model.CNC)
        ? Attempt.of(List.of(factors.block(magic, Model.CNC, false)))
        : outside;
  }

  /** The sum of |Tr(P rho)| over 2^n multiplies over factors, and is at most 2 for a CNC point. */
  private static boolean hasLargePauliNorm(Factors factors, List<Integer> group) {
    return factors.d == 2
        && group.stream()
                .map(factors::input)
                .filter(input -> input.uncertainty() == 0 && MatrixBounder.isQuick(input.qudits()))
                .mapToDouble(input -> Norms.of(input.state().orElseThrow().coefficients()))
                .reduce(1, (a, b) -> a * b)
            > 2 * (1 + Analyser.DEFAULT_TOLERANCE);
  }

  /**
   * Looks for a cheap proof that a group is outside the CNC region: one factor, or the first few,
   * that are. Discarding qudits takes CNC points to CNC points.
   */
  private static boolean hasPartOutside(Factors factors, List<Integer> group) {
    boolean isLong = !MatrixBounder.isQuick(factors.system(group));
    Stream<List<Integer>> singles =
        group.stream()
            .map(List::of)
            .filter(one -> isLong && MatrixBounder.isQuick(factors.system(one)));
    Stream<List<Integer>> firsts =
        IntStream.range(2, group.size())
            .mapToObj(count -> group.subList(0, count))
            .takeWhile(
                part -> factors.system(part).n() <= CheapestProduct.defaultBlockSize(factors.d));
    return Stream.concat(singles, firsts).anyMatch(part -> !factors.isInside(part, Model.CNC));
  }
}
