package org.cncphase.analysis;

import org.cncphase.base.Internal;
import org.cncphase.solver.Settings;
import org.cncphase.state.ProductState;
import org.cncphase.structure.BlockExpansions;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.ProductBounder;

/** Expansions for the simulator. */
@Internal
public final class Products {
  private Products() {}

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
