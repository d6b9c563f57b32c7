package org.cncphase.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks verdicts: the terms belong to the model and rebuild the state, the bounds are those of
 * the terms and the witness, and a complete search finds no point on which the witness exceeds 1.
 * Up to five qubits, three qutrits and two ququints, a checker that shares no code with the solver
 * does that in integers and intervals. Immutable.
 */
public final class Verifier {

  private final int threads;
  private final BooleanSupplier stop;
  private final OptionalDouble tolerance;

  private Verifier(int threads, BooleanSupplier stop, OptionalDouble tolerance) {
    this.threads = threads;
    this.stop = stop;
    this.tolerance = tolerance;
  }

  /** Returns a verifier that uses all cores and never gives up. */
  public static Verifier create() {
    return new Verifier(Parallel.cores(), () -> false, OptionalDouble.empty());
  }

  /** Returns a verifier that uses at most this many threads. */
  public Verifier withThreads(int count) {
    Parallel.checkThreads(count);
    return new Verifier(count, stop, tolerance);
  }

  /** Returns a verifier that leaves its search unfinished once the condition holds. */
  public Verifier withStop(BooleanSupplier condition) {
    return new Verifier(threads, condition, tolerance);
  }

  /**
   * Returns a verifier that holds an analysis to this tolerance, and not to the one that it states.
   */
  public Verifier withTolerance(double value) {
    Rule.checkTolerance(value);
    return new Verifier(threads, stop, OptionalDouble.of(value));
  }

  /** Checks every verdict of an analysis. */
  public Verification verify(Analysis analysis) {
    return audit(analysis).verification();
  }

  /** Checks one verdict. */
  public Verification verify(DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    return verify(new Analysis(state, tolerance, Map.of(model, verdict)));
  }

  /** Checks every verdict of an analysis, and says what was proven. */
  public Audit audit(Analysis analysis) {
    return audit(analysis, own(analysis.tolerance()));
  }

  private Audit audit(Analysis analysis, Rule own) {
    ProductState state = ProductState.of(analysis.state());
    double stated = tolerance.orElse(analysis.tolerance());
    Rule rule = Rule.of(stated, Rule.radius(state));
    analysis.verdicts().keySet().forEach(model -> Reach.checkMatrix(model, state.qudits()));
    return audit(
        state,
        stated,
        Checker.covers(state.qudits()),
        Maps.toMap(
            analysis.verdicts().keySet(),
            model ->
                Checked.of(
                    new CertificateCheck(state, model, rule, threads, stop)
                        .of(requireNonNull(analysis.verdicts().get(model))),
                    own)));
  }

  /** Checks every finding of a result, and says what was proven. */
  public Audit audit(Result result) {
    return audit(result, own(result.tolerance()));
  }

  /** Takes the rule by which what is proven is judged. */
  Audit audit(Result result, Rule own) {
    if (result.compact().isPresent()) {
      return audit(result.toAnalysis(), own);
    }
    ProductState state = result.state();
    Rule rule = new Rule(tolerance.orElse(result.tolerance()));
    Pieces pieces = Pieces.of(state);
    return audit(
        state,
        rule.margin(),
        false,
        Maps.toMap(
            result.findings().keySet(),
            model ->
                Checked.of(
                    new CertificateCheck(state, model, rule, threads, stop)
                        .of(
                            result.finding(model).verdict(),
                            result.finding(model).logRobustness(),
                            result.certificate(model),
                            pieces),
                    own)));
  }

  /** Checks every threshold of a state, and says what was proven. */
  public Audit audit(ThresholdAnalysis analysis) {
    ProductState state = ProductState.of(analysis.state());
    double stated = tolerance.orElse(analysis.tolerance());
    analysis.thresholds().keySet().forEach(model -> Reach.checkMatrix(model, state.qudits()));
    return audit(
        state,
        stated,
        Checker.covers(state.qudits()),
        Maps.toMap(
            analysis.thresholds().keySet(),
            model -> {
              ThresholdCheck both =
                  new ThresholdCheck(
                      analysis, model, Rule.of(stated, Rule.radius(state)), threads, stop);
              return new Checked(both.check, both.proven(own(analysis.tolerance())));
            }));
  }

  /** What is proven goes by the usual tolerance or a narrower one, whatever a file states. */
  private Rule own(double stated) {
    return new Rule(tolerance.orElse(Math.min(stated, Analyser.DEFAULT_TOLERANCE)));
  }

  private record Checked(CertificateCheck check, Proven proven) {
    static Checked of(CertificateCheck check, Rule own) {
      return new Checked(check, check.proven(own));
    }
  }

  private static Audit audit(
      ProductState state, double stated, boolean independent, Map<Model, Checked> checks) {
    Verification all = new Verification(List.of(), true, stated);
    Map<Model, Proven> proven = new EnumMap<>(Model.class);
    Origin origin = state.origin();
    for (Map.Entry<Model, Checked> entry : Maps.immutableEnumMap(checks).entrySet()) {
      CertificateCheck check = entry.getValue().check;
      proven.put(entry.getKey(), entry.getValue().proven);
      all = all.and(new Verification(check.claims.problems(), check.isFinished(), stated));
      origin = origin.assuming(check.assumptions);
    }
    return new Audit(
        all,
        origin.radius(),
        independent,
        proven,
        origin.assuming(assumptions(state.qudits(), proven.get(Model.CNC))).assumptions());
  }

  /** Only a lower bound in the CNC model rests on a list of all points. */
  private static List<String> assumptions(Qudits qudits, @Nullable Proven cnc) {
    List<String> assumptions = new ArrayList<>();
    if (cnc != null && !cnc.verdict().equals(Verdict.Kind.INSIDE.key())) {
      assumptions.add(Checker.ASSUMPTION);
      for (int m = 2;
          m <= qudits.n()
              && qudits.d() > 2
              && !Checker.covers(qudits)
              && MatrixBounder.hasProgram(new Qudits(qudits.d(), m));
          m++) {
        Qudits part = new Qudits(qudits.d(), m);
        assumptions.add(
            "at most "
                + NoncommutingSets.knownBound(part)
                + " lines of "
                + part
                + " are pairwise non-commuting");
      }
    }
    return assumptions;
  }

  /** Returns the problems that can be found without searching the phase space. */
  @Internal
  public static List<String> checkAllButSearch(
      DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    Claims claims = new Claims(Rule.of(tolerance, state.uncertainty()), model);
    claims.checkFigures(state, verdict);
    return claims.problems();
  }
}
