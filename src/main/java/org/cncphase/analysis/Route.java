package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkState;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cncphase.search.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.solver.Bracket;
import org.cncphase.solver.FullProgram;
import org.cncphase.solver.NearestMixture;
import org.cncphase.solver.PackedTerm;
import org.cncphase.solver.Robustness;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.DensityMatrix;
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
      return verdict(bounds(optimum.get()));
    }
    settings
        .notes()
        .accept("ojAlgo did not solve the full program, so column generation takes over");
    return search(decideOnly, earlier);
  }

  /** Returns bounds on the robustness of the matrix itself, with no verdict. */
  Verdict solve(Predicate<Bracket> goal, @Nullable Verdict earlier) {
    Robustness program = new Robustness(state.coefficients(), settings);
    if (earlier == null || earlier instanceof Verdict.Inside) {
      return bounds(program.solve(goal));
    }
    Witness witness = earlier.witness();
    return bounds(
        program.resume(
            new Solution(
                earlier.decomposition().packed(),
                Scores.of(witness.operator()),
                witness.proof() == Witness.Proof.COMPLETE),
            goal));
  }

  private Verdict bounds(Solution solution) {
    Decomposition terms = Decomposition.unpack(solution.expansion(), state.qudits());
    Witness witness = Witness.of(solution.witness(), solution.complete());
    return new Verdict.Undecided(
        new Bounds(witness.operator().traceOfProduct(state.matrix()), terms.oneNorm()),
        terms,
        witness);
  }

  /** Judges the bounds. If the witness leaves part of the ball, a mixture may lie there. */
  private Verdict verdict(Verdict bounds) {
    Verdict verdict = rule.verdict(bounds.decomposition(), bounds.witness());
    if (verdict instanceof Verdict.Undecided && rule.mixtureRadius() > 0) {
      List<PackedPoint> start =
          bounds.decomposition().positivePart().packed().terms().stream()
              .map(PackedTerm::point)
              .toList();
      verdict =
          NearestMixture.within(state.coefficients(), rule.mixtureRadius(), start, settings)
              .map(mixture -> Decomposition.unpack(mixture, state.qudits()))
              .filter(rule::isInBall)
              .<Verdict>map(Verdict.Inside::new)
              .orElse(verdict);
    }
    return checked(verdict);
  }

  /** The solver has already searched every point against the witness; this checks the rest. */
  private Verdict checked(Verdict verdict) {
    List<String> problems = Verifier.checkAllButSearch(state, model, verdict, rule.tolerance());
    checkState(problems.isEmpty(), "the verdict failed its own check: %s", problems);
    return verdict;
  }
}
