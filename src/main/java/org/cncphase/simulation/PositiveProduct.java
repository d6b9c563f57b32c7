package org.cncphase.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.base.BadInputException;

/** Finds an allowed product of nonnegative decompositions, or says why there is none. */
final class PositiveProduct {

  private PositiveProduct() {}

  static Product of(Factors factors, Algorithm algorithm) {
    List<Integer> all = factors.all();
    if (algorithm == Algorithm.WIGNER && factors.d == 2) {
      throw new BadInputException(
          "the Wigner method needs an odd d, and this circuit is on qubits");
    }
    if (algorithm != Algorithm.WIGNER && all.size() == 1 && factors.input(0).isGivenAsCnc()) {
      return new Product(List.of(cncBlock(factors, all)), false);
    }
    List<Integer> negative = outside(factors, Model.WIGNER);
    if (factors.d > 2 && negative.isEmpty()) {
      return new Product(factors.blocks(all, Model.WIGNER, false), true);
    }
    if (algorithm == Algorithm.WIGNER) {
      throw refusal("the Wigner function of " + factors.describe(negative) + " is negative");
    }
    // One factor needs no stabilizer analysis, which for a large one would be the slower part.
    List<Integer> magic =
        all.size() == 1 && factors.system(all).dimension() > 9
            ? all
            : outside(factors, Model.STABILIZER);
    Set<Integer> joint = new HashSet<>(magic);
    List<Block> blocks =
        new ArrayList<>(
            factors.blocks(
                all.stream().filter(i -> !joint.contains(i)).toList(), Model.STABILIZER, false));
    if (!magic.isEmpty()) {
      blocks.add(cncBlock(factors, magic));
    }
    return new Product(blocks, false);
  }

  private static List<Integer> outside(Factors factors, Model model) {
    return factors.all().stream().filter(i -> !factors.isInside(List.of(i), model)).toList();
  }

  private static Block cncBlock(Factors factors, List<Integer> magic) {
    Qudits system = factors.system(magic);
    if (!factors.canAnalyse(magic, Model.CNC) || (magic.size() > 1 && !Reach.isQuick(system))) {
      throw refusal(
          factors.describe(magic)
              + " would have to be analysed together, since a product of CNC points is not CNC, and"
              + " "
              + system
              + " are too many for that");
    }
    if (!factors.isInside(magic, Model.CNC)) {
      throw refusal("the state of " + factors.describe(magic) + " is outside the CNC region");
    }
    return factors.block(magic, Model.CNC, false);
  }

  private static BadInputException refusal(String reason) {
    return BadInputException.of(
        "no nonnegative distribution to sample: %s; 'cnc estimate' gives probabilities for any"
            + " input",
        reason);
  }
}
