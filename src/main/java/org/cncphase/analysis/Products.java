package org.cncphase.analysis;

import java.util.List;
import java.util.Optional;
import org.cncphase.base.Internal;
import org.cncphase.search.Scores;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.structure.BlockExpansions;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.ProductBounder;
import org.cncphase.structure.Upper;

/**
 * Bounds a product, and the products of its first factors, in any model. The plans share their
 * work.
 */
@Internal
public final class Products {
  private final ProductState state;
  private final Pieces pieces;
  private final BlockExpansions blocks;

  /** Takes an analyser whose threads, notes and stop serve all models. */
  public Products(ProductState given, Analyser shared) {
    Settings settings = shared.settings();
    state = given.map(factor -> snapped(factor, settings));
    pieces = Pieces.of(state);
    blocks = new BlockExpansions(settings);
  }

  /**
   * A rounded factor that is inside the stabilizer region is taken for the mixture that agrees with
   * it.
   */
  private static DensityMatrix snapped(DensityMatrix factor, Settings settings) {
    if (factor.uncertainty() == 0) {
      return factor;
    }
    Rule rule = new Rule(factor, Rule.defaultTolerance(factor));
    Settings quiet =
        Settings.quiet(Model.STABILIZER, rule.margin(), settings.threads(), settings.stop());
    Optional<Decomposition> mixture =
        !MatrixBounder.isQuick(factor.qudits())
            ? Shortcuts.distribution(rule, Model.STABILIZER)
            : new Route(rule, Model.STABILIZER, quiet).search(true, null)
                    instanceof Verdict.Inside inside
                ? Optional.of(inside.distribution())
                : Optional.empty();
    return mixture
        .filter(terms -> terms.coefficients().distance(factor.coefficients()) > 1e-12)
        .map(
            terms -> {
              settings.notes().accept("assumed that " + Origin.STABILIZER);
              return DensityMatrix.of(terms.toMatrix())
                  .with(
                      new Origin(
                              2 * factor.uncertainty(), 0, factor.assumptions(), Optional.empty())
                          .assuming(List.of(Origin.STABILIZER)));
            })
        .orElse(factor);
  }

  /**
   * Lets a model's program go on from a verified plan, where its two bounds are of the same
   * factors.
   */
  public void resume(Certificate earlier, Analyser analyser) {
    Settings settings = analyser.settings();
    Certificate.Floor floor = earlier.floor();
    for (Certificate.Block block : earlier.blocks()) {
      Upper upper = block.upper();
      if (upper.kind() == Upper.Kind.PROGRAM
          && block.places().equals(List.of(floor.places()))
          && floor.witness().isPresent()) {
        PauliCoefficients part = pieces.stateOn(floor.places());
        Decomposition terms =
            Decomposition.of(upper.sum().get(), part.qudits(), Attribution.of(upper.solver()));
        // Terms that miss the state were paid for in the plan, but would not be in the store.
        if (SearchProver.fit(part, terms).upper() <= terms.oneNorm() * (1 + 1e-8)) {
          Solution solution =
              new Solution(
                  terms.packed(),
                  Scores.of(floor.witness().get().get()),
                  floor.kind() == Lower.Kind.SEARCH);
          settings.store().putIfAbsent(part, settings.model(), () -> solution);
        }
      }
    }
  }

  /** Returns the state that the plans are of. */
  public ProductState state() {
    return state;
  }

  /**
   * Returns the bounds in an analyser's model. Its time limit holds for the program on the factors
   * together.
   */
  public Certificate plan(Analyser analyser, boolean decideOnly) {
    Settings settings = analyser.settings();
    return new ProductBounder(pieces, state.noise(), new MatrixBounder(settings), blocks)
        .plan(
            bounds ->
                bounds.upper() <= 1 + settings.gap()
                    || (decideOnly
                        && bounds.lower() > 1 + 2 * settings.gap()
                        && state.factors().stream().allMatch(factor -> factor.uncertainty() == 0)),
            true);
  }

  /**
   * Returns the bounds for the first qudits, which must be whole factors, with no program that
   * takes long.
   */
  public Certificate planOfFirst(int qudits, Analyser analyser) {
    Pieces first = pieces.first(qudits);
    return new ProductBounder(first, state.noise(), new MatrixBounder(analyser.settings()), blocks)
        .plan(bounds -> false, MatrixBounder.isQuick(first.qudits()));
  }

  /** Returns a CNC expansion of a state to sample from, in blocks of at most so many copies. */
  public static Certificate expansion(ProductState state, Analyser analyser, int mostCopies) {
    Settings settings = analyser.settings();
    return new ProductBounder(
            Pieces.of(state),
            state.noise(),
            new MatrixBounder(settings),
            new BlockExpansions(settings, mostCopies))
        .expansion();
  }
}
