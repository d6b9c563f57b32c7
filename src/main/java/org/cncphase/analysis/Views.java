package org.cncphase.analysis;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Bounded;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Operators;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/** Puts a certificate on one matrix, and turns that into a {@link Verdict} and back. */
@Internal
public final class Views {
  private Views() {}

  /**
   * Returns a certificate with its terms and its witness on the whole state, which must fit a
   * matrix.
   */
  static Certificate onMatrix(
      Certificate found, boolean inside, Pieces pieces, double noise, Model model, Pieces matrix) {
    Bounded flat = found.flatten(pieces, noise, model.points());
    PointSum sum = flat.upper().sum().get();
    PointSum terms = Decomposition.listed(inside ? sum.positivePart() : sum);
    ImmutableIntArray all = matrix.everything();
    return new Certificate(
        List.of(
            new Certificate.Block(
                List.of(all),
                Upper.listed(
                    inside ? 1 : terms.norm(), found.upperKind(), terms, flat.upper().solver()))),
        inside
            ? Certificate.Floor.TRIVIAL
            : Certificate.Floor.of(matrix, all, flat.lower().on(matrix.stateOn(all, 0)), 0),
        0,
        found.agrees(),
        "");
  }

  /** Returns the verdict of such a certificate. */
  static Verdict verdict(Finding finding, Certificate flat, Model model) {
    Decomposition terms =
        new Decomposition(flat.blocks().get(0).upper().sum().get(), finding.attribution());
    Lower.Kind from = flat.floor().kind();
    boolean complete =
        from == Lower.Kind.SEARCH || from == Lower.Kind.TRACE || model == Model.WIGNER;
    return of(
        finding.verdict(),
        finding.robustness(),
        terms,
        () ->
            new Witness(
                flat.floor().witness().orElseThrow().get().toMatrix().hermitianPart(),
                complete ? Witness.Proof.COMPLETE : Witness.Proof.RELAXED));
  }

  /** Returns a verdict of a kind. One that is inside has no use for the bounds or the witness. */
  public static Verdict of(
      Verdict.Kind kind, Bounds bounds, Decomposition terms, Supplier<Witness> witness) {
    return switch (kind) {
      case INSIDE -> new Verdict.Inside(terms);
      case OUTSIDE -> new Verdict.Outside(bounds, terms, witness.get());
      case UNDECIDED -> new Verdict.Undecided(bounds, terms, witness.get());
    };
  }

  /** Returns the certificate that a verdict states. */
  static Certificate certificate(Verdict verdict, DensityMatrix state) {
    Decomposition terms = verdict.decomposition();
    Attribution from = terms.attribution();
    ImmutableIntArray all = ImmutableIntArray.copyOf(IntStream.range(0, state.qudits().n()));
    Upper.Kind upper =
        Arrays.stream(Upper.Kind.values())
            .filter(kind -> kind.title().equals(from.upperFrom()))
            .findFirst()
            .orElse(Upper.Kind.PROGRAM);
    List<Certificate.Block> blocks =
        List.of(
            new Certificate.Block(
                List.of(all),
                Upper.listed(verdict.robustness().upper(), upper, terms.sum(), terms.solver())));
    if (verdict instanceof Verdict.Inside) {
      boolean agrees =
          state.uncertainty() > 0
              && (terms.solver().equals(Upper.AGREEING)
                  || terms.sum().worstProbability(state.coefficients())
                      > Analyser.DEFAULT_TOLERANCE);
      return new Certificate(blocks, Certificate.Floor.TRIVIAL, 0, agrees, from.closedForm());
    }
    Witness witness = verdict.witness();
    double lower = verdict.robustness().lower();
    Supplier<PauliCoefficients> y =
        Suppliers.memoize(() -> PauliCoefficients.of(witness.operator().hermitianPart()));
    Certificate.Floor floor =
        new Certificate.Floor(
            Math.log(Math.max(1, lower)),
            Math.log(
                Math.max(
                    1,
                    state.uncertainty() == 0
                        ? lower
                        : lower - state.uncertainty() * Operators.slope(y.get()))),
            Arrays.stream(Lower.Kind.values())
                .filter(kind -> kind.title().equals(from.lowerFrom()))
                .findFirst()
                .orElse(
                    witness.proof() == Witness.Proof.COMPLETE
                        ? Lower.Kind.SEARCH
                        : Lower.Kind.RELAXED),
            all,
            Optional.of(y));
    return new Certificate(blocks, floor, 0, false, from.closedForm());
  }

  /**
   * Files hold no certificate in the Wigner model, so this gives that of the Wigner function. If
   * they call a rounded state inside, the search for a mixture that agrees is left to the verifier.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  public static Certificate wigner(ProductState state, double tolerance, Verdict.Kind stated) {
    Route route = wignerRoute(state, tolerance);
    Certificate found = route.wigner();
    return restsOnRounding(route, found, stated)
        ? new Certificate(found.blocks(), Certificate.Floor.TRIVIAL, found.noise(), true, "")
        : found;
  }

  /** The same for a matrix. A file may leave undecided what can be decided. */
  public static Verdict wigner(DensityMatrix matrix, double tolerance, Verdict.Kind stated) {
    Route route = wignerRoute(ProductState.of(matrix), tolerance);
    Certificate function = route.wigner();
    if (restsOnRounding(route, function, stated)) {
      return new Verdict.Inside(
          Decomposition.of(
              PointSum.nearestWigner(matrix.coefficients()), Attribution.of(Upper.AGREEING)));
    }
    Verdict found = Result.verdict(route, Model.WIGNER, function);
    return stated == Verdict.Kind.UNDECIDED && found instanceof Verdict.Outside
        ? of(stated, found.robustness(), found.decomposition(), found::witness)
        : found;
  }

  private static Route wignerRoute(ProductState state, double tolerance) {
    return new Route(
        state,
        Settings.quiet(
            Points.WIGNER, Rule.of(tolerance, Rule.radius(state)).margin(), 1, () -> false));
  }

  private static boolean restsOnRounding(Route route, Certificate found, Verdict.Kind stated) {
    return stated == Verdict.Kind.INSIDE
        && Rule.radius(route.state) > 0
        && route.verdict(found) != stated;
  }
}
