package org.cncphase.analysis;

import com.google.common.primitives.ImmutableIntArray;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Scores;
import org.cncphase.solver.FullProgram;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;
import org.cncphase.structure.BlockExpansions;
import org.cncphase.structure.Bounded;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.ProductBounder;
import org.cncphase.structure.Upper;

/** The one way from a state to its certificate in a model. A matrix is a product of one factor. */
final class Route {
  final ProductState state;
  final Rule rule;
  final Pieces pieces;
  private final BlockExpansions blocks;

  /** Takes settings whose gap is the margin, and whose threads, notes and stop serve all models. */
  static Route of(ProductState given, Settings shared) {
    return new Route(
        given.factors().size() == 1 && given.noise() == 0 ? given : settled(given, shared), shared);
  }

  /** Takes a state whose rounded factors have been settled, as those of a result are. */
  Route(ProductState state, Settings shared) {
    rule = new Rule(shared.gap());
    this.state = state;
    // A small program is quicker than a search for factors, unless they keep a rounding apart.
    boolean whole =
        MatrixBounder.isSmall(state.qudits())
            && (state.factors().size() == 1 || Rule.radius(state) == 0);
    pieces = whole ? Pieces.unsplit(state) : Pieces.of(state);
    blocks = new BlockExpansions(shared);
  }

  /**
   * Takes each rounded factor for a stabilizer mixture that agrees with it, if it needs one. The
   * numbers of the others still count if there is only one, and no noise.
   */
  private static ProductState settled(ProductState given, Settings shared) {
    ProductState state =
        given.map(
            factor -> factor.origin().source().isEmpty() ? factor : asMixture(factor, shared));
    long rounded =
        state.factors().stream().filter(factor -> factor.origin().source().isPresent()).count();
    return state.noise() == 0 && rounded == 1
        ? state
        : state.map(factor -> factor.with(factor.origin().withoutSource()));
  }

  private static DensityMatrix asMixture(DensityMatrix factor, Settings shared) {
    if (!MatrixBounder.isQuick(factor.qudits())) {
      return factor;
    }
    Settings quiet =
        Settings.quiet(
            Points.STABILIZER, Analyser.DEFAULT_TOLERANCE, shared.threads(), shared.stop());
    Route alone = new Route(ProductState.of(factor), quiet);
    Certificate found = alone.certify(quiet, true);
    if (!found.agrees()) {
      return alone.verdict(found) == Verdict.Kind.INSIDE
          ? factor.with(factor.origin().withoutSource())
          : factor;
    }
    shared.notes().accept("assumed that " + Origin.STABILIZER);
    PointSum mixture = found.blocks().get(0).upper().sum().get();
    Origin origin = factor.withUncertainty(2 * factor.uncertainty()).origin();
    return DensityMatrix.of(mixture.coefficients().toMatrix())
        .with(origin.assuming(List.of(Origin.STABILIZER)));
  }

  ProductBounder bounder(Pieces some, Settings settings) {
    return new ProductBounder(some, state.noise(), new MatrixBounder(settings), blocks);
  }

  Verdict.Kind verdict(Certificate found) {
    return rule.verdict(WholeState.of(state), found);
  }

  /** Returns the certificate of the Wigner function, which needs no program and no search. */
  Certificate wigner() {
    return bounder(pieces, Settings.quiet(Points.WIGNER, rule.margin(), 1, () -> false))
        .bound(bounds -> false);
  }

  /** Returns the certificate by column generation. */
  Certificate certify(Settings settings, boolean decideOnly) {
    return withRounding(
        bounder(pieces, settings).bound(bounds -> rule.isSettledBy(bounds, state, decideOnly)),
        settings);
  }

  /**
   * Returns the certificate of the program on all vertices, or else that of the search, with a
   * note.
   */
  Certificate full(Settings settings, Duration patience, boolean decideOnly) {
    PauliCoefficients matrix = pieces.stateOn(pieces.everything(), state.noise());
    Optional<Solution> optimum = FullProgram.solve(matrix, settings, patience);
    if (optimum.isEmpty()) {
      settings
          .notes()
          .accept(
              "ojAlgo did not solve the linear program on all vertices, so column generation takes over");
      return certify(settings, decideOnly);
    }
    return withRounding(
        Certificate.of(
            Bounded.of(optimum.get(), matrix), pieces, pieces.everything(), state.noise()),
        settings);
  }

  /** Goes on from a certificate that has been verified, and never loosens its bounds. */
  Certificate resume(Certificate earlier, Settings settings, Supplier<Certificate> again) {
    Verdict.Kind before = verdict(earlier);
    if (before == Verdict.Kind.INSIDE || (before == Verdict.Kind.OUTSIDE && isClosed(earlier))) {
      return earlier;
    }
    Certificate.Floor floor = earlier.floor();
    for (Certificate.Block block : earlier.blocks()) {
      if (block.upper().kind() == Upper.Kind.PROGRAM
          && block.places().equals(List.of(floor.places()))
          && floor.witness().isPresent()) {
        PauliCoefficients part = pieces.stateOn(floor.places(), state.noise() - earlier.noise());
        PointSum terms = block.upper().sum().get();
        // Terms that miss the state were paid for in the certificate, but would not be in the
        // store.
        if (MatrixBounder.hasSearch(part.qudits(), settings.model())
            && terms.worstProbability(part) <= Analyser.DEFAULT_TOLERANCE) {
          Solution solution =
              new Solution(
                  terms.packed(block.upper().solver()),
                  Scores.of(floor.witness().get().get()),
                  floor.kind() == Lower.Kind.SEARCH);
          settings.store().putIfAbsent(part, settings.model(), () -> solution);
        }
      }
    }
    Certificate found = again.get();
    return found.agrees() ? found : found.orBetter(earlier);
  }

  private boolean isClosed(Certificate certificate) {
    return certificate.logUpper() - certificate.floor().log() <= rule.margin();
  }

  /** A CNC witness is one for stabilizer states, and their expansions are CNC expansions. */
  Map<Model, Certificate> ordered(Map<Model, Certificate> found) {
    Map<Model, Certificate> all = new EnumMap<>(found);
    Certificate cnc = found.get(Model.CNC);
    Certificate stabilizer = found.get(Model.STABILIZER);
    if (cnc == null || stabilizer == null || verdict(cnc) == Verdict.Kind.INSIDE) {
      return all;
    }
    if (verdict(stabilizer) == Verdict.Kind.INSIDE) {
      all.put(Model.CNC, stabilizer);
      return all;
    }
    if (!isClosed(cnc)) {
      all.put(Model.CNC, cnc.orBetter(stabilizer.with(Certificate.Floor.TRIVIAL)));
    }
    if (!isClosed(stabilizer) && cnc.floor().witness().isPresent()) {
      all.put(Model.STABILIZER, stabilizer.orBetter(stabilizer.with(cnc.floor())));
    }
    return all;
  }

  /** If the bounds leave a rounded factor undecided, a mixture may agree with its numbers. */
  private Certificate withRounding(Certificate found, Settings settings) {
    if (verdict(found) != Verdict.Kind.UNDECIDED) {
      return found;
    }
    List<Certificate.Block> all = new ArrayList<>(found.blocks());
    for (int i = 0; i < all.size(); i++) {
      Certificate.Block block = all.get(i);
      Predicate<Certificate.Block> free =
          other -> other.equals(block) || other.logNorm() <= Rule.ROUNDING;
      Optional<Upper> mixture =
          sourceOf(state, block)
              .filter(factor -> all.stream().allMatch(free))
              .flatMap(factor -> AgreeingMixture.find(factor, block.upper(), rule, settings));
      if (mixture.isPresent()) {
        all.set(i, new Certificate.Block(block.places(), mixture.get()));
        return new Certificate(all, Certificate.Floor.TRIVIAL, found.noise(), true, "");
      }
    }
    return found;
  }

  /** Returns the factor that a block is of, if that is one factor and has its rounded numbers. */
  static Optional<DensityMatrix> sourceOf(ProductState state, Certificate.Block block) {
    int first = 0;
    for (DensityMatrix factor : state.factors()) {
      int end = first + factor.qudits().n();
      ImmutableIntArray own = ImmutableIntArray.copyOf(IntStream.range(first, end));
      if (factor.origin().source().isPresent() && block.places().equals(List.of(own))) {
        return Optional.of(factor);
      }
      first = end;
    }
    return Optional.empty();
  }
}
