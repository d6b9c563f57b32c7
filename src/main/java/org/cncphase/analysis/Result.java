package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.Upper;

/** A state of any size, with a finding and its certificate in each model. Immutable. */
public final class Result {
  private static final int MAX_COMPACT_ROWS = 256;

  /** One program on a whole state may list this many times more terms than a product may. */
  private static final int PROGRAM_TERMS = 10;

  private final ProductState state;
  private final double tolerance;
  private final Map<Model, Finding> findings;
  private final Map<Model, Certificate> certificates;
  private final Optional<Analysis> compact;
  private final Remedy remedy;

  /** What would narrow the bounds that a {@link Study} has left open. */
  public enum Remedy {
    /** None are open. */
    NONE_NEEDED,
    /** A longer time limit, or resuming. */
    MORE_TIME,
    /**
     * Setting a time limit, which starts the program of three ququints, or the stabilizer program
     * of seven qubits.
     */
    TIME_LIMIT,
    /** Nothing: the factors that matter are too many for one program. */
    NOTHING
  }

  private Result(
      ProductState state,
      double tolerance,
      Map<Model, Certificate> certificates,
      Map<Model, Finding> findings,
      Optional<Analysis> compact,
      Remedy remedy) {
    Rule.checkTolerance(tolerance);
    this.state = state;
    this.tolerance = tolerance;
    this.findings = Maps.immutableEnumMap(findings);
    this.certificates = Maps.immutableEnumMap(certificates);
    this.compact = compact;
    this.remedy = remedy;
  }

  /**
   * Returns what is stated of a product, which is yet to be verified.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  @Internal
  public static Result stated(
      ProductState state,
      double tolerance,
      Map<Model, Certificate> certificates,
      Function<Model, Verdict.Kind> verdicts) {
    Map<Model, Finding> findings = new EnumMap<>(Model.class);
    certificates.forEach(
        (model, found) ->
            findings.put(model, new Finding(verdicts.apply(model), found, WholeState.of(state))));
    return new Result(
        state, tolerance, certificates, findings, Optional.empty(), Remedy.NONE_NEEDED);
  }

  /** Returns the analysis of one matrix as a result. */
  public static Result of(Analysis analysis) {
    Map<Model, Verdict> verdicts = analysis.verdicts();
    return stated(
            ProductState.of(analysis.state()),
            analysis.tolerance(),
            Maps.immutableEnumMap(
                Maps.transformValues(
                    verdicts, verdict -> Views.certificate(verdict, analysis.state()))),
            model -> requireNonNull(verdicts.get(model)).kind())
        .with(analysis);
  }

  /** Judges certificates by a rule, and states a tolerance. */
  static Result judged(
      ProductState state, Rule rule, double tolerance, Map<Model, Certificate> certificates) {
    return new Result(
        state,
        tolerance,
        certificates,
        Maps.transformValues(certificates, found -> rule.finding(WholeState.of(state), found)),
        Optional.empty(),
        Remedy.NONE_NEEDED);
  }

  /**
   * Judges certificates. With an analyser, a short result becomes one on a single matrix, at that
   * analyser's tolerance.
   */
  static Result of(Route route, Map<Model, Certificate> certificates, Optional<Analyser> compact) {
    ProductState state = route.state;
    Result result = judged(state, route.rule, route.rule.margin(), certificates);
    if (compact.isEmpty() || !result.isShort()) {
      return result;
    }
    DensityMatrix matrix = state.toMatrix();
    Result whole =
        judged(
            ProductState.of(matrix),
            route.rule,
            compact.get().toleranceFor(matrix),
            result.onMatrix(route.pieces, matrix));
    // One radius about a whole matrix may hide what the factors' own show.
    Predicate<Model> same =
        model ->
            whole.finding(model).verdict() == result.finding(model).verdict()
                && (state.factors().size() == 1 || !result.certificate(model).agrees());
    return certificates.keySet().stream().allMatch(same) ? whole.checked(route.rule) : result;
  }

  /** Returns the verdict of a certificate on a state that is one matrix. */
  static Verdict verdict(Route route, Model model, Certificate found) {
    Pieces matrix = Pieces.unsplit(route.state);
    Certificate flat =
        Views.onMatrix(
            found, route.verdict(found) == Verdict.Kind.INSIDE, route.pieces, 0, model, matrix);
    return Views.verdict(route.rule.finding(WholeState.of(route.state), flat), flat, model);
  }

  private boolean isShort() {
    Qudits qudits = state.qudits();
    if (certificates.keySet().stream().allMatch(model -> Reach.covers(model, qudits))) {
      return true;
    }
    Collection<Certificate> listed =
        Maps.filterKeys(certificates, model -> model != Model.WIGNER).values();
    Predicate<Certificate> whole =
        found -> found.upperKind() == Upper.Kind.PROGRAM && found.blocks().size() == 1;
    int most =
        Decomposition.MAX_LISTED_TERMS * (listed.stream().anyMatch(whole) ? PROGRAM_TERMS : 1);
    return state.rows() <= MAX_COMPACT_ROWS
        && qudits.n() > 1
        && listed.stream()
            .flatMap(found -> found.blocks().stream())
            .noneMatch(block -> block.upper().copies().isPresent())
        && listed.stream().allMatch(found -> found.termCount() <= most);
  }

  private Map<Model, Certificate> onMatrix(Pieces pieces, DensityMatrix matrix) {
    Pieces whole = Pieces.unsplit(ProductState.of(matrix));
    Map<Model, Certificate> flat = new EnumMap<>(Model.class);
    for (Model model : certificates.keySet()) {
      boolean inside = finding(model).verdict() == Verdict.Kind.INSIDE;
      flat.put(
          model, Views.onMatrix(certificate(model), inside, pieces, state.noise(), model, whole));
    }
    return flat;
  }

  /** Returns the verdicts of a result whose certificates are on one matrix. */
  private Analysis view() {
    return new Analysis(
        state.toMatrix(),
        tolerance,
        Maps.toMap(findings.keySet(), m -> Views.verdict(finding(m), certificate(m), m)));
  }

  /** Gives such a result its verdicts, and checks them. */
  Result checked(Rule rule) {
    Analysis view = view();
    view.verdicts().forEach((model, found) -> Claims.checkOwn(view.state(), model, found, rule));
    return with(view);
  }

  private Result with(Analysis view) {
    return new Result(state, tolerance, certificates, findings, Optional.of(view), remedy);
  }

  Result with(Remedy other) {
    return new Result(state, tolerance, certificates, findings, compact, other);
  }

  Rule rule() {
    return compact.isPresent() ? Rule.of(tolerance, Rule.radius(state)) : new Rule(tolerance);
  }

  /** Returns the state. One that is short has been multiplied out. */
  public ProductState state() {
    return state;
  }

  /** Returns the tolerance of the verdicts. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the finding of each model that was asked for, in the order of {@link Model}. */
  public Map<Model, Finding> findings() {
    return findings;
  }

  /** Returns the finding of one of those models. */
  public Finding finding(Model model) {
    checkArgument(findings.containsKey(model), "the %s model was not asked for", model.title());
    return requireNonNull(findings.get(model));
  }

  /** Returns what would narrow the bounds. A result that was read from a file does not know. */
  public Remedy remedy() {
    return remedy;
  }

  /**
   * Returns the verdicts, with their terms and witnesses on the whole state.
   *
   * @throws org.cncphase.base.BadInputException if the state has over 1,024 rows, or the terms are
   *     millions
   */
  public Analysis toAnalysis() {
    if (compact.isPresent()) {
      return compact.get();
    }
    DensityMatrix matrix = state.toMatrix();
    return stated(
            ProductState.of(matrix),
            rule().tolerance(matrix.uncertainty()),
            onMatrix(Pieces.of(state), matrix),
            model -> finding(model).verdict())
        .view();
  }

  /**
   * Returns the inequality that shows the state to be outside. There is none if it is not, or if
   * the lower bound is a product of norms on more than 1,024 rows.
   */
  public Optional<Inequality> inequality(Model model) {
    return inequality(model, Parallel.cores());
  }

  /** Like the other {@code inequality}, on at most so many threads. */
  @Internal
  public Optional<Inequality> inequality(Model model, int threads) {
    Certificate.Floor floor = certificate(model).floor();
    if (finding(model).verdict() != Verdict.Kind.OUTSIDE
        || Math.pow(state.qudits().d(), floor.places().length()) > DensityMatrix.MAX_DIMENSION) {
      return Optional.empty();
    }
    Pieces pieces = compact.isPresent() ? Pieces.unsplit(state) : Pieces.of(state);
    PauliCoefficients part = pieces.stateOn(floor.places(), state.noise());
    return Optional.of(
        Inequality.of(part, floor.places(), model, floor.lower(pieces, model.points()), threads));
  }

  /**
   * Returns the certificate of one of the models.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  @Internal
  public Certificate certificate(Model model) {
    return requireNonNull(certificates.get(model));
  }

  /** Returns the analysis of one matrix that this is, if it is short. */
  @Internal
  public Optional<Analysis> compact() {
    return compact;
  }

  @Override
  public String toString() {
    return findings.toString();
  }
}
