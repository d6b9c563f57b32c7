package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Bounded;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/** Turns a certificate into a {@link Verdict} on one matrix, and back. */
@Internal
public final class Views {
  private Views() {}

  /**
   * Returns a verdict with its terms and its witness on the whole state, which must fit a matrix.
   */
  static Verdict verdict(
      Verdict.Kind kind,
      Certificate certificate,
      Pieces pieces,
      DensityMatrix matrix,
      double noise,
      Model model) {
    Bounded flat = certificate.flatten(pieces, noise, model.points());
    Lower.Kind from = flat.lower().kind();
    PointSum sum = flat.upper().sum().get();
    if (kind == Verdict.Kind.INSIDE) {
      return new Verdict.Inside(
          Decomposition.of(sum.positivePart(), Attribution.of(flat.upper().solver())));
    }
    Decomposition terms =
        Decomposition.of(
            sum,
            new Attribution(flat.upper().solver(), "", from.title(), flat.upper().kind().title()));
    Witness witness =
        new Witness(
            flat.lower().witness().get().toMatrix().hermitianPart(),
            from == Lower.Kind.SEARCH || from == Lower.Kind.TRACE || model == Model.WIGNER
                ? Witness.Proof.COMPLETE
                : Witness.Proof.RELAXED);
    double upper = Math.max(1, terms.oneNorm());
    Bounds bounds =
        new Bounds(
            Doubles.constrainToRange(witness.operator().traceOfProduct(matrix.matrix()), 1, upper),
            upper);
    return kind == Verdict.Kind.OUTSIDE
        ? new Verdict.Outside(bounds, terms, witness)
        : new Verdict.Undecided(bounds, terms, witness);
  }

  /** Returns the certificate of a verdict, as one block. */
  static Certificate certificate(Verdict verdict, DensityMatrix state) {
    Decomposition terms = verdict.decomposition();
    ImmutableIntArray all = ImmutableIntArray.copyOf(IntStream.range(0, state.qudits().n()));
    List<Certificate.Block> blocks =
        List.of(new Certificate.Block(List.of(all), Upper.of(terms.sum(), terms.solver())));
    if (verdict instanceof Verdict.Inside) {
      return new Certificate(
          blocks, Certificate.Floor.TRIVIAL, 0, state.origin().source().isPresent());
    }
    Witness witness = verdict.witness();
    double lower = verdict.robustness().lower();
    return new Certificate(
        blocks,
        new Certificate.Floor(
            Math.log(Math.max(1, lower)),
            Math.log(Math.max(1, lower - state.uncertainty() * witness.slope())),
            witness.proof() == Witness.Proof.COMPLETE ? Lower.Kind.SEARCH : Lower.Kind.RELAXED,
            all,
            Optional.of(() -> PauliCoefficients.of(witness.operator().hermitianPart()))),
        0);
  }

  /**
   * Files hold no certificate in the Wigner model, so this works one out.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  public static Certificate wigner(ProductState state, double tolerance) {
    Settings settings =
        Settings.quiet(
            Points.WIGNER, Rule.of(tolerance, Rule.radius(state)).margin(), 1, () -> false);
    return new Route(state, settings).certify(settings, false);
  }

  /**
   * Returns the Wigner verdict that a file states. A file may call a rounded state inside by its
   * radius alone, and may leave undecided what can be decided.
   */
  public static Verdict wigner(DensityMatrix matrix, double tolerance, Verdict.Kind stated) {
    Verdict found = Analyser.of(Model.WIGNER).withTolerance(tolerance).analyze(matrix);
    if (stated == Verdict.Kind.INSIDE && matrix.uncertainty() > 0 && found.kind() != stated) {
      return new Verdict.Inside(
          Decomposition.of(
              PointSum.nearestWigner(matrix.coefficients()), Attribution.of(Expansion.NONE)));
    }
    return stated == Verdict.Kind.UNDECIDED && found instanceof Verdict.Outside
        ? new Verdict.Undecided(found.robustness(), found.decomposition(), found.witness())
        : found;
  }
}
