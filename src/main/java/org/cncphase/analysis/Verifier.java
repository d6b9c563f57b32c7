package org.cncphase.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.MatrixBounder;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks verdicts: the terms belong to the model and rebuild the state, the bounds are those of
 * the terms and the witness, and a complete search finds no point on which the witness exceeds 1.
 * Up to five qubits, three qutrits and two ququints, a checker that shares no code with the solver
 * does that in integers and intervals. Immutable.
 */
public final class Verifier {
  /** How far rounding may take a witness above 1. */
  static final double WITNESS_SLACK = 1e-8;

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
    Rule rule = new Rule(analysis.state(), tolerance.orElse(analysis.tolerance()));
    double own = tolerance.orElse(Math.min(analysis.tolerance(), Analyser.DEFAULT_TOLERANCE));
    return audit(
        rule,
        analysis.verdicts(),
        verdict -> rule,
        (proof, verdict) -> proof.of(verdict).proven(own));
  }

  /** Checks every verdict on a product, and says what was proven. */
  @Internal
  public Audit audit(ProductAnalysis analysis, Map<Model, Proven> claims) {
    return new ProductProof(analysis, tolerance.orElse(analysis.tolerance()), threads, stop)
        .of(claims, tolerance.orElse(Math.min(analysis.tolerance(), Analyser.DEFAULT_TOLERANCE)));
  }

  /** Checks every threshold of a state, and says what was proven. */
  public Audit audit(ThresholdAnalysis analysis) {
    Rule rule = new Rule(analysis.state(), tolerance.orElse(analysis.tolerance()));
    return audit(
        rule,
        analysis.thresholds(),
        threshold ->
            threshold.noise().upper() == 0
                ? rule
                : new Rule(
                    analysis.withNoise(threshold.noise().upper()).withUncertainty(0),
                    rule.margin()),
        (proof, threshold) ->
            proof.of(
                threshold,
                analysis,
                tolerance.orElse(Math.min(analysis.tolerance(), Analyser.DEFAULT_TOLERANCE))));
  }

  private <T> Audit audit(
      Rule rule,
      Map<Model, T> results,
      Function<T, Rule> rules,
      BiFunction<Proof, T, Proven> prove) {
    Qudits qudits = rule.state().qudits();
    Verification all = new Verification(List.of(), true, rule.tolerance());
    Map<Model, Proven> proven = new EnumMap<>(Model.class);
    Set<String> assumed = new LinkedHashSet<>(rule.state().assumptions());
    for (Map.Entry<Model, T> result : results.entrySet()) {
      Reach.checkMatrix(result.getKey(), qudits);
      Proof proof = new Proof(rules.apply(result.getValue()), result.getKey(), threads, stop);
      proven.put(result.getKey(), prove.apply(proof, result.getValue()));
      all = all.and(proof.verification());
      assumed.addAll(proof.assumptions);
    }
    assumed.addAll(assumptions(qudits, proven.get(Model.CNC)));
    return new Audit(
        all, rule.state().uncertainty(), Checker.covers(qudits), proven, List.copyOf(assumed));
  }

  /** Only a lower bound in the CNC model rests on a list of all points. */
  static List<String> assumptions(Qudits qudits, @Nullable Proven cnc) {
    List<String> assumptions = new ArrayList<>();
    if (cnc != null && !cnc.verdict().equals("inside")) {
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
    Claims claims = new Claims(new Rule(state, tolerance), model);
    if (claims.fit(verdict.decomposition(), verdict.witness().operator())) {
      claims.checkFigures(verdict);
    }
    return claims.problems();
  }
}
