package org.cncphase.simulation.input;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Suppliers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.Spectrum;

/** One factor of a circuit's input: a state, or decompositions of it, or both. */
public final class InputState {
  // Ten times the analyser's default tolerance, so that its decompositions pass.
  private static final double WEIGHT_TOLERANCE = 1e-6;

  // What DensityMatrix allows for the rounding of a trace or an eigenvalue.
  private static final double ROUNDING = 1e-9;

  private final Qudits qudits;
  private final double uncertainty;
  private final Supplier<Attempt<DensityMatrix>> state;
  private final Map<Model, Decomposition> known;
  private final Supplier<ProductState> factors;

  private InputState(
      Qudits qudits,
      Supplier<Attempt<DensityMatrix>> state,
      Map<Model, Decomposition> known,
      double uncertainty) {
    this(
        qudits,
        state,
        known,
        uncertainty,
        () -> new ProductState(List.of(state.get().orElseThrow()), 0));
  }

  private InputState(
      Qudits qudits,
      Supplier<Attempt<DensityMatrix>> state,
      Map<Model, Decomposition> known,
      double uncertainty,
      Supplier<ProductState> factors) {
    this.factors = factors;
    this.qudits = qudits;
    this.uncertainty = uncertainty > Analyser.DEFAULT_TOLERANCE ? uncertainty : 0;
    this.state = state;
    this.known = known;
  }

  /** Returns a state, which is analysed as needed. Reusing the result shares that work. */
  public static InputState of(DensityMatrix state) {
    return new InputState(state.qudits(), () -> Attempt.of(state), Map.of(), state.uncertainty());
  }

  /**
   * Returns the state of an analysis, with its decompositions.
   *
   * @throws BadInputException if they do not rebuild the state
   */
  public static InputState of(Analysis analysis) {
    Map<Model, Decomposition> known = new EnumMap<>(Model.class);
    for (Model model : analysis.verdicts().keySet()) {
      Verdict verdict = requireNonNull(analysis.verdicts().get(model));
      List<String> problems =
          Verifier.checkAllButSearch(analysis.state(), model, verdict, analysis.tolerance());
      refuseIf(!problems.isEmpty(), "the analysis is not valid: %s", String.join("; ", problems));
      if (!(verdict instanceof Verdict.Undecided)) {
        known.put(model, verdict.decomposition());
      }
    }
    return new InputState(
        analysis.state().qudits(),
        () -> Attempt.of(analysis.state()),
        known,
        Math.max(analysis.tolerance(), analysis.state().uncertainty()));
  }

  /** Returns the operator that a decomposition of trace 1 stands for. */
  public static InputState of(Decomposition decomposition) {
    if (Math.abs(decomposition.totalWeight() - 1) > WEIGHT_TOLERANCE) {
      throw BadInputException.of(
          "the weights of an input must sum to 1, not %s", decomposition.totalWeight());
    }
    Decomposition explicit = decomposition.expand();
    Map<Model, Decomposition> known = new EnumMap<>(Model.class);
    for (Model model : Model.applicableTo(explicit.qudits())) {
      if (explicit.terms().stream().allMatch(term -> model.contains(term.point()))) {
        known.put(model, explicit);
      }
    }
    return new InputState(
        explicit.qudits(), Suppliers.memoize(() -> asState(explicit.toMatrix())), known, 0);
  }

  private static Attempt<DensityMatrix> asState(ComplexMatrix operator) {
    return Spectrum.exceeds(operator.hermitianPart(), -ROUNDING)
            && Math.abs(operator.trace() - 1) <= ROUNDING
        ? Attempt.of(DensityMatrix.of(operator))
        : Attempt.refused("an input is not a state: its eigenvalues are not probabilities");
  }

  /** Returns a product with global noise, whose matrix is built only if it is needed. */
  public static InputState ofProduct(ProductState product) {
    return new InputState(
        product.qudits(),
        Suppliers.memoize(() -> Attempt.of(product.toMatrix())),
        Map.of(),
        product.factors().stream().mapToDouble(DensityMatrix::uncertainty).sum(),
        () -> product);
  }

  public ProductState factors() {
    return factors.get();
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /**
   * Returns the matrix, unless it is too large or the input is a mixture of points but no state.
   */
  public Attempt<DensityMatrix> state() {
    return Math.pow(qudits.d(), qudits.n()) > DensityMatrix.MAX_DIMENSION
        ? Attempt.refused(
            "a state of %s is beyond reach: a matrix may have at most %d rows",
            qudits, DensityMatrix.MAX_DIMENSION)
        : state.get();
  }

  /** Returns whether it comes with a CNC distribution, and none that is quicker to sample. */
  public boolean isGivenAsCnc() {
    return known.entrySet().stream()
            .allMatch(e -> e.getValue().isNonnegative() == (e.getKey() == Model.CNC))
        && known(Model.CNC)
            .filter(cnc -> !cnc.terms().stream().allMatch(t -> Model.WIGNER.contains(t.point())))
            .isPresent();
  }

  /** Returns how far the rounding of its source may have moved a probability. */
  public double uncertainty() {
    return uncertainty;
  }

  public Optional<Decomposition> known(Model model) {
    return Optional.ofNullable(known.get(model));
  }
}
