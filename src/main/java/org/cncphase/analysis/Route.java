package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkState;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Scores;
import org.cncphase.solver.FullProgram;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.Bounded;
import org.cncphase.structure.Lower;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Upper;
import org.jspecify.annotations.Nullable;

/**
 * One state's way to its verdict in the CNC or the stabilizer model: reduce, solve, check, verdict.
 */
final class Route {
  private final Rule rule;
  private final DensityMatrix state;
  private final Model model;
  private final Settings settings;

  Route(Rule rule, Model model, Settings settings) {
    this.rule = rule;
    this.model = model;
    this.settings = settings;
    state = rule.state();
  }

  /** Returns the verdict by column generation, from earlier bounds if there are any. */
  Verdict search(boolean decideOnly, @Nullable Verdict earlier) {
    Optional<Decomposition> known = Shortcuts.distribution(rule, model);
    return known.isPresent()
        ? checked(new Verdict.Inside(known.get()))
        : verdict(solve(bounds -> rule.isSettledBy(bounds, decideOnly), earlier));
  }

  /**
   * Returns the verdict of the program on all vertices, or else that of the search, with a note.
   */
  Verdict full(Duration patience, boolean decideOnly, @Nullable Verdict earlier) {
    Optional<Solution> optimum = FullProgram.solve(state.coefficients(), settings, patience);
    if (optimum.isPresent()) {
      return verdict(bounds(Bounded.of(optimum.get(), state.coefficients()), state, model));
    }
    settings
        .notes()
        .accept("ojAlgo did not solve the full program, so column generation takes over");
    return search(decideOnly, earlier);
  }

  /** Returns bounds on the robustness of the matrix itself, with no verdict. */
  Verdict solve(Predicate<Bounds> goal, @Nullable Verdict earlier) {
    Optional<Verdict> start =
        Optional.ofNullable(earlier).filter(verdict -> !(verdict instanceof Verdict.Inside));
    start
        .filter(verdict -> MatrixBounder.hasSearch(state.qudits(), model))
        .ifPresent(
            verdict ->
                settings.store().putIfAbsent(state.coefficients(), model, () -> solution(verdict)));
    Bounded found = new MatrixBounder(settings).bound(state.coefficients(), goal);
    Verdict bounds = bounds(found, state, model);
    return start.map(before -> better(bounds, before, before)).orElse(bounds);
  }

  private static Solution solution(Verdict verdict) {
    Witness witness = verdict.witness();
    return new Solution(
        verdict.decomposition().packed(),
        Scores.of(witness.operator()),
        witness.proof() == Witness.Proof.COMPLETE);
  }

  /** Returns bounds with their certificates as matrices and terms, and no verdict. */
  static Verdict bounds(Bounded found, DensityMatrix state, Model model) {
    Qudits qudits = state.qudits();
    Upper upper = found.upper();
    Lower.Kind kind = found.lower().kind();
    Witness witness =
        new Witness(
            found.lower().witness().get().toMatrix().hermitianPart(),
            kind == Lower.Kind.SEARCH || kind == Lower.Kind.TRACE
                ? Witness.Proof.COMPLETE
                : Witness.Proof.RELAXED);
    // The Wigner function has a form of its own, which is far quicker than a list of its points.
    boolean wigner =
        model == Model.CNC
            && qudits.d() > 2
            && upper.kind() != Upper.Kind.PROGRAM
            && Math.abs(upper.norm() / WignerFunction.of(state).norm() - 1) < 1e-12;
    Attribution attribution =
        new Attribution(
            upper.solver(), "", kind.title(), (wigner ? Upper.Kind.WIGNER : upper.kind()).title());
    Decomposition terms =
        wigner
            ? Decomposition.ofWigner(qudits, WignerFunction.of(state).values()).with(attribution)
            : Decomposition.of(upper.sum().get(), qudits, attribution);
    return new Verdict.Undecided(
        new Bounds(witness.operator().traceOfProduct(state.matrix()), terms.oneNorm()),
        terms,
        witness);
  }

  /** Returns bounds with one rival's witness and another's terms, where those are better. */
  static Verdict better(Verdict own, Verdict forLower, Verdict forUpper) {
    Verdict lower =
        forLower.robustness().lower() > own.robustness().lower() + 1e-12 ? forLower : own;
    Verdict upper =
        forUpper.robustness().upper() < own.robustness().upper() - 1e-9 ? forUpper : own;
    Attribution terms = upper.decomposition().attribution();
    return new Verdict.Undecided(
        new Bounds(lower.robustness().lower(), upper.robustness().upper()),
        upper
            .decomposition()
            .with(
                new Attribution(
                    terms.solver(),
                    "",
                    lower.decomposition().attribution().lowerFrom(),
                    terms.upperFrom())),
        lower.witness());
  }

  /**
   * Judges the bounds. Those of a rounded state get a gentler witness, or a mixture that agrees.
   */
  Verdict verdict(Verdict bounds) {
    Verdict verdict = rule.verdict(bounds.decomposition(), bounds.witness());
    if (verdict instanceof Verdict.Inside && !rule.trustsMatrix()) {
      verdict =
          new Verdict.Undecided(
              new Bounds(1, bounds.decomposition().oneNorm()),
              bounds.decomposition(),
              Witness.identity(state.qudits()));
    }
    if (verdict instanceof Verdict.Undecided && state.uncertainty() > 0) {
      verdict =
          new MatrixBounder(settings)
              .gentleWitness(state.coefficients())
              .map(
                  y ->
                      rule.verdict(
                          bounds.decomposition(),
                          new Witness(y.toMatrix().hermitianPart(), bounds.witness().proof())))
              .filter(gentler -> gentler instanceof Verdict.Outside)
              .or(
                  () ->
                      AgreeingMixture.find(rule, bounds.decomposition(), settings)
                          .map(Verdict.Inside::new))
              .orElse(verdict);
    }
    return checked(verdict);
  }

  /**
   * The solver has already searched every point against the witness; this checks the rest, unless
   * the terms are too many to build.
   */
  private Verdict checked(Verdict verdict) {
    if (verdict.decomposition().terms().size() > Decomposition.MAX_LISTED_TERMS
        && !MatrixBounder.hasProgram(state.qudits())) {
      return verdict;
    }
    List<String> problems = Verifier.checkAllButSearch(state, model, verdict, rule.tolerance());
    checkState(problems.isEmpty(), "the verdict failed its own check: %s", problems);
    return verdict;
  }
}
