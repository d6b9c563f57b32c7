package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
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
    /** Setting a time limit, which starts the stabilizer program of seven qubits. */
    TIME_LIMIT,
    /** Nothing: the factors that matter are too many for one program. */
    NOTHING
  }

  private Result(
      ProductState state,
      double tolerance,
      Map<Model, Finding> findings,
      Map<Model, Certificate> certificates,
      Optional<Analysis> compact,
      Remedy remedy) {
    Rule.checkTolerance(tolerance);
    this.state = state;
    this.tolerance = tolerance;
    this.findings = findings;
    this.certificates = certificates;
    this.compact = compact;
    this.remedy = remedy;
  }

  /** Returns what is stated of a product, which is yet to be verified. */
  @Internal
  public static Result of(
      ProductState state,
      double tolerance,
      Map<Model, Finding> findings,
      Map<Model, Certificate> certificates) {
    return new Result(
        state,
        tolerance,
        Maps.immutableEnumMap(findings),
        Maps.immutableEnumMap(certificates),
        Optional.empty(),
        Remedy.NONE_NEEDED);
  }

  /** Returns the analysis of one matrix as a result. */
  public static Result of(Analysis analysis) {
    DensityMatrix matrix = analysis.state();
    return new Result(
        ProductState.of(matrix),
        analysis.tolerance(),
        Maps.immutableEnumMap(
            Maps.transformValues(analysis.verdicts(), verdict -> Finding.of(verdict, matrix))),
        Maps.transformValues(analysis.verdicts(), verdict -> Views.certificate(verdict, matrix)),
        Optional.of(analysis),
        Remedy.NONE_NEEDED);
  }

  /** Judges certificates. If {@code mayCompact}, a short result becomes one on a single matrix. */
  static Result of(Route route, Map<Model, Certificate> certificates, boolean mayCompact) {
    ProductState state = route.state;
    Origin origin = state.origin();
    Result result =
        of(
            state,
            route.rule.margin(),
            Maps.transformValues(
                certificates,
                found -> Finding.of(route.rule.verdict(state, found), found.logs(), found, origin)),
            certificates);
    if (!mayCompact || !result.isShort()) {
      return result;
    }
    Analysis analysis = result.flattened(route.pieces);
    // One radius about a whole matrix may hide what the factors' own show.
    boolean same =
        Maps.transformValues(
                    analysis.verdicts(),
                    verdict ->
                        route.rule.verdict(
                            ProductState.of(analysis.state()),
                            Views.certificate(verdict, analysis.state())))
                .equals(Maps.transformValues(result.findings, Finding::verdict))
            && (state.factors().size() == 1
                || certificates.values().stream().noneMatch(Certificate::agrees));
    if (!same && Rule.radius(state) > 0) {
      return result;
    }
    analysis
        .verdicts()
        .forEach((model, verdict) -> Claims.checkOwn(analysis.state(), model, verdict, route.rule));
    return of(analysis);
  }

  private boolean isShort() {
    Qudits qudits = state.qudits();
    if (certificates.keySet().stream().allMatch(model -> Reach.covers(model, qudits))) {
      return true;
    }
    Collection<Certificate> listed =
        Maps.filterKeys(certificates, model -> model != Model.WIGNER).values();
    boolean whole =
        listed.stream()
            .anyMatch(
                found -> found.upperKind() == Upper.Kind.PROGRAM && found.blocks().size() == 1);
    return state.rows() <= MAX_COMPACT_ROWS
        && qudits.n() > 1
        && listed.stream()
            .flatMap(found -> found.blocks().stream())
            .noneMatch(block -> block.upper().copies().isPresent())
        && listed.stream()
            .allMatch(
                found ->
                    found.termCount()
                        <= Decomposition.MAX_LISTED_TERMS * (whole ? PROGRAM_TERMS : 1));
  }

  private Analysis flattened(Pieces pieces) {
    DensityMatrix matrix = state.toMatrix();
    return new Analysis(
        matrix,
        rule().tolerance(matrix.uncertainty()),
        Maps.toMap(
            certificates.keySet(),
            model ->
                Views.verdict(
                    finding(model).verdict(), certificate(model), pieces, state, matrix, model)));
  }

  /** A tolerance that was set is stated as it was set, and only the default is widened. */
  Result stating(Analyser analyser) {
    return compact
        .filter(analysis -> analysis.tolerance() != analyser.toleranceFor(analysis.state()))
        .map(
            analysis ->
                of(
                    new Analysis(
                        analysis.state(),
                        analyser.toleranceFor(analysis.state()),
                        analysis.verdicts())))
        .orElse(this);
  }

  Result with(Remedy other) {
    return new Result(state, tolerance, findings, certificates, compact, other);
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
    return compact.orElseGet(() -> flattened(Pieces.of(state)));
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
    return Optional.of(
        Inequality.of(
            pieces.stateOn(floor.places(), state.noise()),
            floor.places(),
            model,
            floor.lower(pieces, model),
            threads));
  }

  /** Returns the certificate of one of the models. */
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
